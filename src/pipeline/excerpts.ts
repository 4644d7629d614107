import type { Quotable } from '../compile/document-reader.js'
import { readWithin } from '../compile/files.js'
import type { Site } from '../link/site.js'
import type { Diagnostic } from '../model/diagnostic.js'
import type { Document } from '../model/document.js'
import type { Limits } from '../model/limits.js'
import { publicText } from '../privacy/public-text.js'
import { decodeText } from '../sources/decode.js'
import { digest } from '../util/hash.js'
import type { ProjectDocument } from './documents.js'

/** How to find a document's text again, and what of it is private. */
interface Quoted extends Quotable, Pick<Document, 'disk' | 'member' | 'part'> {
  encoding?: string
  limits: Limits
}

/** The documents that messages may quote, by `keyOf` their diagnostics. It is plain data, so it can go to another thread. */
export type Quotables = Map<string, Quoted>

const keyOf = (file: string, part: string | undefined): string => `${part ?? ''}:${file}`

/** Only a document that has passed the gate is quoted. Of any other file, nobody knows what is private. */
export function quotablesOf(
  documents: ProjectDocument[],
  { log, settings }: Pick<Site, 'log' | 'settings'>,
  diagnostics: Diagnostic[],
): Quotables {
  const { limits } = settings
  const quotables: Quotables = new Map()
  const names = new Set(diagnostics.map(({ file }) => file))
  if (names.size === 0) return quotables
  for (const { collection, job, summary } of documents) {
    const { file, disk, member, part, isListing } = job.document
    const { content, privateStretches } = summary
    const { encoding } = job.source
    const name = log.nameOf(collection, file)
    if (content !== undefined && !isListing && names.has(name))
      quotables.set(keyOf(name, part?.id), { disk, member, part, content, privateStretches, encoding, limits })
  }
  return quotables
}

const filler = '\0'
const widestLine = 110

/** None if the file has changed since, because its private parts may have moved. */
function publicLinesOf(quotable: Quoted): string[] {
  try {
    const bytes = readWithin(quotable, quotable.limits)
    if (digest(bytes) !== quotable.content) return []
    return publicText(decodeText(bytes, undefined, quotable.encoding), quotable.privateStretches ?? [], filler).split(
      '\n',
    )
  } catch {
    // It is gone, or too large.
    return []
  }
}

/** The part of the line around the column, with `…` for what is private. */
function around(line: string, column: number): string {
  const shortened = (text: string): string => text.replace(/\0+/g, '…')
  const [text, before] = [shortened(line), shortened(line.slice(0, column)).length]
  const start = text.length <= widestLine ? 0 : Math.max(0, before - 30)
  const excerpt = text.slice(start, start + widestLine).trimEnd()
  return excerpt.trim() === '…' ? '' : `${start > 0 ? '…' : ''}${excerpt}${text.length > start + widestLine ? '…' : ''}`
}

/** Gives the excerpt of the source that a diagnostic is about, or '' if it has none that may be shown. */
export function excerptFinder(quotables: Quotables): (diagnostic: Diagnostic) => string {
  let last: { quotable: Quoted; lines: string[] } | undefined
  return ({ file, part, line, column }) => {
    const quotable = quotables.get(keyOf(file, part))
    if (!quotable || (line === 1 && column === undefined)) return ''
    if (last?.quotable !== quotable) last = { quotable, lines: publicLinesOf(quotable) }
    return around(last.lines[line - (quotable.part?.line ?? 1)] ?? '', column ?? 1)
  }
}
