import type { MacroHandler } from '../model/macro.js'
import { box } from '../tree/builders.js'
import { numberIn } from './parameters.js'

export const toc: MacroHandler = (macro) => ({
  type: 'contents',
  levels: Math.max(1, (numberIn(macro, 'maxLevel', 'depth') ?? 6) - (numberIn(macro, 'minLevel') ?? 1) + 1),
})

export const tocZone: MacroHandler = (macro) =>
  box('div', 'contents-zone', [{ type: 'contents', levels: 6 }, ...macro.children])

export const posts: MacroHandler = (macro) => ({
  type: 'query',
  query: { kind: 'posts', limit: numberIn(macro, 'limit') },
})
