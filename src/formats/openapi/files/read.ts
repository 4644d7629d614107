import type { ReadContext } from '../../../compile/reader.js'
import { ContentError } from '../../../model/diagnostic.js'
import type { Reading } from '../../../model/page.js'
import { isRecord } from '../../../util/collections.js'
import { isDataFile, type FileDocument } from '../document.js'
import type { Parsed } from './lines.js'

/** What is before the `#` of each reference. Some are only part of an example, and are never followed. */
function filesNamedIn(value: unknown, found = new Set<string>()): Set<string> {
  if (typeof value !== 'object' || value === null) return found
  const { $ref, discriminator } = value as Record<string, unknown>
  const mapped = isRecord(discriminator) && isRecord(discriminator.mapping) ? Object.values(discriminator.mapping) : []
  for (const reference of $ref === undefined ? mapped : [$ref, ...mapped])
    if (typeof reference === 'string' && !reference.startsWith('#')) found.add(reference.split('#', 1)[0] ?? '')
  for (const inner of Object.values(value)) filesNamedIn(inner, found)
  return found
}

async function parse(context: ReadContext<FileDocument>): Promise<Parsed> {
  const { text, file, data, deadline } = context
  if (!data.isRoot && !isDataFile(file)) return { value: text, lines: -1 }
  // JSON is YAML too, but its own parser is many times quicker.
  const isJson = /\.json$/i.test(file) ? /^\s*[[{/]/.test(text) : /^\s*\{\s*"/.test(text)
  const parser = isJson ? (await import('./json.js')).parseJson : (await import('./yaml.js')).parseYaml
  return deadline.run(text.length / 10, () => parser(context))
}

/** A file of a spec gives no page by itself. Its values are kept in the cache, so an edit to another file spares it. */
export async function readSpecFile(context: ReadContext<FileDocument>): Promise<Reading> {
  // What is private shows only once the references are followed, so no message may quote such a file.
  const mayBePrivate = context.data.mayBePrivate ?? (context.text.includes('x-internal') || undefined)
  if (mayBePrivate) context.gate.note({ position: undefined })
  try {
    const parsed = await parse(context)
    return {
      pages: [],
      facts: { isShownElsewhere: true, mayBePrivate, specFile: { ...parsed, named: [...filesNamedIn(parsed.value)] } },
    }
  } catch (error) {
    const isNeeded = context.data.isRoot && !context.data.isOptional
    if (isNeeded || !(error instanceof ContentError) || error.code !== 'syntax-error') throw error
    context.report('invalid-spec', error.message, error.detail)
    return { pages: [], facts: { isShownElsewhere: true } }
  }
}
