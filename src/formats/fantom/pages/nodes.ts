import type { RootContent } from 'mdast'
import type { ApiQuery } from '../model.js'

export function ask(about: ApiQuery['about'], slot?: string): RootContent {
  return { type: 'query', query: { kind: 'api', about, slot } }
}
