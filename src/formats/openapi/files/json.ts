import { printParseErrorCode, visit } from 'jsonc-parser'
import type { ReadContext } from '../../../compile/reader.js'
import { ContentError } from '../../../model/diagnostic.js'
import { tooDeep } from '../../../model/limits.js'
import { atLine, listOf, ObjectBuilder, type Parsed } from './lines.js'
import { exactNumber } from './values.js'

/** An object or a list that is being read. */
interface Open {
  line: number
  entries?: ObjectBuilder
  items: Parsed[]
  key: string
  keyLine: number
}

/** Comments and a comma at the end are passed over, since they leave no doubt. */
export function parseJson({ text, limits, report }: ReadContext<unknown>): Parsed {
  const top: Open = { line: 1, items: [], key: '', keyLine: 1 }
  const outer: Open[] = []
  let open = top

  function add(parsed: Parsed): void {
    if (open.entries) open.entries.set(open.key, parsed.value, atLine(parsed.lines, open.keyLine))
    else open.items.push(parsed)
  }
  function begin(line: number, entries?: Open['entries']): void {
    if (outer.push(open) > limits.nesting) throw tooDeep(limits, { line })
    open = { line, entries, items: [], key: '', keyLine: line }
  }
  function end(): void {
    const { line, entries, items } = open
    open = outer.pop() ?? top
    add(entries ?? listOf(line, items))
  }

  visit(
    text,
    {
      onObjectBegin: (_offset, _length, row) => begin(row + 1, new ObjectBuilder(row + 1)),
      onArrayBegin: (_offset, _length, row) => begin(row + 1),
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty(key, _offset, _length, row) {
        if (open.entries?.has(key))
          report('invalid-spec', 'a key is given twice, and only its last value is used', { at: { line: row + 1 } })
        open.key = key
        open.keyLine = row + 1
      },
      onLiteralValue(value: unknown, offset, length, row) {
        const exact = typeof value === 'number' ? exactNumber(value, text.slice(offset, offset + length)) : value
        add({ value: exact, lines: row + 1 })
      },
      onError(code, _offset, _length, row, column) {
        const fault = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&')
        throw new ContentError('syntax-error', `this is not valid JSON: ${fault.toLowerCase()}`, {
          at: { line: row + 1, column: column + 1 },
        })
      },
    },
    { allowTrailingComma: true },
  )
  return top.items[0] ?? { value: null, lines: 1 }
}
