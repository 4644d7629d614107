import { decodeLeniently } from '../../../util/paths.js'
import { keyOfStep } from '../bundle/spots.js'
import type { SpecReference } from '../spec.js'

/**
 * What a fragment meant on the one page that Redoc, Swagger UI or Stoplight made of a spec, as `operation/listPears`,
 * `tag/Pears`, `/Pears/listPears` and `/components/schemas/Pear` do. `section` is a heading of the page that it names.
 */
export function meaningOf(fragment: string): (Omit<SpecReference, 'kind'> & { section?: string }) | undefined {
  const steps = fragment.replace(/^!?\//, '').split('/')
  const after = (...words: string[]): string[] | undefined => {
    const index = steps.findIndex((step) => words.includes(step))
    return index < 0 || index === steps.length - 1 ? undefined : steps.slice(index + 1)
  }
  const [path, method] = after('paths') ?? []
  if (path !== undefined && method !== undefined)
    return { operation: `${method} ${keyOfStep(path).replaceAll('--', '/')}` }
  const id = after('operation', 'operations')
  if (id) return { operation: decodeLeniently(id.join('/')) }
  const [schema] = after('schemas', 'definitions', 'schema', 'model') ?? []
  if (schema !== undefined) return { schema: keyOfStep(schema) }
  const [tag, ...below] = after('tag') ?? []
  if (tag !== undefined) return { tag: decodeLeniently(tag), section: below.at(-1) }
  const section = after('section')?.at(-1)
  if (section !== undefined) return { section }
  if (!/^!?\//.test(fragment) || steps.length > 2) return undefined
  return steps.length === 2 ? { operation: decodeLeniently(steps[1] ?? '') } : { tag: decodeLeniently(steps[0] ?? '') }
}
