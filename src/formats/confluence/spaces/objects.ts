import { isUtf8 } from 'node:buffer'
import { createReadStream } from 'node:fs'
import { createInterface } from 'node:readline'
import { Parser } from 'htmlparser2'
import iconv from 'iconv-lite'
import { ContentError } from '../../../model/diagnostic.js'
import { limitExceeded, type Limits } from '../../../model/limits.js'
import { readRange } from '../../../sources/read.js'
import { detectEncoding } from '../../../util/encodings.js'
import { indexesOf } from '../../../util/lines.js'

/** An `<object>` of entities.xml. A property that refers to another object has that object's id as its value. */
export interface ExportObject {
  kind: string
  /** The id is under 'id'. The values are slices of large strings: `own` copies one that is to be kept. */
  values: Map<string, string>
  /** The line at which its `body` starts. */
  bodyLine: number
}

export const own = <Value extends string | undefined>(value: Value): Value =>
  (value && Buffer.from(value).toString()) as Value

/** The first line with a byte that is not UTF-8. A replacement character that the file itself holds is not one. */
async function damagedLineOf(file: string): Promise<number | undefined> {
  let line = 1
  for await (const bytes of createInterface({ input: createReadStream(file, 'latin1'), crlfDelay: Infinity })) {
    if (!isUtf8(Buffer.from(bytes, 'latin1'))) return line
    line++
  }
  return undefined
}

/**
 * Streams the objects, and gives the first line that has damaged bytes.
 * The parser is not strict, because real exports hold characters that XML forbids.
 */
export async function eachObject(
  file: string,
  limits: Limits,
  visit: (object: ExportObject) => void,
): Promise<number | undefined> {
  const state = { depth: 0, line: 1, isComplete: false, root: '' }
  let object: ExportObject | undefined
  let property: { name: string; text: string } | undefined
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        if (++state.depth > limits.nesting)
          throw limitExceeded('nesting', limits, 'elements are nested too deeply', { line: state.line })
        if (state.depth === 1) state.root = name
        else if (state.depth === 2 && name === 'object')
          object = { kind: attributes.class ?? '', values: new Map(), bodyLine: state.line }
        else if (state.depth === 3 && name !== 'collection')
          property = { name: name === 'id' ? 'id' : (attributes.name ?? ''), text: '' }
        if (object && state.depth === 3 && attributes.name === 'body') object.bodyLine = state.line
      },
      ontext(text) {
        state.line += indexesOf('\n', text).length
        if (property) property.text += text
      },
      onclosetag(_, isImplied) {
        if (state.depth === 3 && property) {
          object?.values.set(property.name, property.name === 'body' ? property.text : property.text.trim())
          property = undefined
        } else if (state.depth === 2 && object) {
          visit(object)
          object = undefined
        } else if (state.depth === 1) state.isComplete = !isImplied
        state.depth--
      },
    },
    { xmlMode: true },
  )
  const head = readRange(file, 0, 1_000_000)
  // A character that is cut in two would make UTF-8 look like something else.
  const { name, guessed } = detectEncoding(head.subarray(0, head.lastIndexOf('>') + 1))
  // Confluence writes UTF-8, so a few bad bytes are damage.
  const isUnicode = name === 'utf-8' || (guessed === true && (head.toString().match(/\uFFFD/g)?.length ?? 0) < 4)
  const decoder = iconv.getDecoder(isUnicode ? 'utf-8' : name)
  let mayBeDamaged = false
  for await (const chunk of createReadStream(file, { highWaterMark: 1 << 18 })) {
    const text = decoder.write(chunk as Buffer)
    mayBeDamaged ||= text.includes('\uFFFD')
    parser.write(text)
  }
  parser.end(decoder.end())
  if (state.root !== 'hibernate-generic')
    throw new ContentError('unreadable-page', 'this is not a Confluence export: its root is not <hibernate-generic>')
  // What is missing could be the restriction that keeps a page private.
  if (!state.isComplete) {
    throw new ContentError('unreadable-page', 'the export is cut short: </hibernate-generic> is missing', {
      at: { line: state.line },
      hint: 'export or download it again',
    })
  }
  return isUnicode && mayBeDamaged ? damagedLineOf(file) : undefined
}
