import { isAlias, isMap, isScalar, isSeq, LineCounter, parseDocument, type Scalar, type YAMLMap } from 'yaml'
import type { ReadContext } from '../../../compile/reader.js'
import { ContentError } from '../../../model/diagnostic.js'
import { limitExceeded, tooDeep } from '../../../model/limits.js'
import { isRecord, wordSet } from '../../../util/collections.js'
import { atLine, listOf, ObjectBuilder, type Lines, type Parsed } from './lines.js'
import { exactNumber } from './values.js'

/** Faults after which the parser still gives what the author meant. */
const harmless = wordSet('BAD_DQ_ESCAPE BAD_SCALAR_START BAD_DIRECTIVE KEY_OVER_1024_CHARS MULTIPLE_DOCS')

/** Their values are texts, though `1.10` looks like a number. */
const textKeys = wordSet('version openapi swagger')

/** Makes values of the library's nodes. Its own way to do that keeps no lines, and refuses more than 100 aliases. */
class ValueReader {
  private readonly anchors = new Map<string, Parsed & { size: number }>()
  /** In characters, as if every alias were written out. */
  private size = 0

  constructor(
    private readonly context: ReadContext<unknown>,
    private readonly counter: LineCounter,
  ) {}

  read(node: unknown, depth: number): Parsed {
    if (isAlias(node)) return this.aliased(node.source, this.lineOf(node))
    if (!isScalar(node) && !isMap(node) && !isSeq(node)) return { value: null, lines: 1 }
    const [line, before] = [this.lineOf(node), this.size]
    if (depth > this.context.limits.nesting) throw tooDeep(this.context.limits, { line })
    this.size += isScalar(node) ? (node.source?.length ?? 0) + 4 : 4
    let parsed: Parsed
    if (isScalar(node)) parsed = this.scalar(node, line)
    else if (isMap(node)) parsed = this.object(node, depth)
    else {
      const items = node.items.map((item) => this.read(item, depth + 1))
      parsed = listOf(line, items)
    }
    if (node.anchor !== undefined) this.anchors.set(node.anchor, { ...parsed, size: this.size - before })
    return parsed
  }

  private lineOf({ range }: { range?: number[] | null }): number {
    return this.counter.linePos(range?.[0] ?? 0).line
  }

  private aliased(name: string, line: number): Parsed {
    const { limits, report, text } = this.context
    const found = this.anchors.get(name)
    if (!found) report('unresolved-ref', `no anchor named ${name} is complete before this alias`, { at: { line } })
    this.size += found?.size ?? 0
    if (this.size > text.length * 2 + limits.includeSize)
      throw limitExceeded('includeSize', limits, 'the aliases in this file stand for too much text', { line })
    return found ?? { value: null, lines: line }
  }

  private scalar({ value, source = '', type }: Scalar, line: number): Parsed {
    if (typeof value === 'number') return { value: isFinite(value) ? exactNumber(value, source) : source, lines: line }
    // A tag such as !!timestamp or !!binary makes an object.
    if (typeof value === 'object' && value !== null) return { value: source, lines: line }
    return { value, lines: type === 'BLOCK_LITERAL' ? -(line + 1) : line }
  }

  private object(node: YAMLMap, depth: number): Parsed {
    const entries = new ObjectBuilder(this.lineOf(node))
    const stated = new Set<string>()
    for (const { key, value } of node.items) {
      const name = isScalar(key) ? (key.source ?? String(key.value)) : String(key)
      const line = isScalar(key) ? this.lineOf(key) : 1
      const parsed = this.read(value, depth + 1)
      if (name === '<<') {
        for (const [inner, entry] of mergedEntries(parsed))
          if (!entries.has(inner)) entries.set(inner, entry.value, entry.lines)
        continue
      }
      if (stated.has(name))
        this.context.report('invalid-spec', 'a key is given twice, and only its last value is used', { at: { line } })
      stated.add(name)
      const isText = textKeys.has(name) && isScalar(value) && typeof value.value === 'number' && depth < 2
      entries.set(name, isText ? value.source : parsed.value, atLine(parsed.lines, line))
    }
    return entries
  }
}

/** The entries of the object, or list of objects, that follows `<<`. */
function mergedEntries({ value, lines }: Parsed): [string, Parsed][] {
  const inner = (typeof lines === 'number' ? {} : lines[1]) as Record<string, Lines>
  const parts = Object.entries(value ?? {}).map(([key, one]): [string, Parsed] => [
    key,
    { value: one, lines: inner[key] ?? 1 },
  ])
  if (Array.isArray(value)) return parts.flatMap(([, part]) => mergedEntries(part))
  return isRecord(value) ? parts : []
}

export function parseYaml(context: ReadContext<unknown>): Parsed {
  const lineCounter = new LineCounter()
  const options = { lineCounter, logLevel: 'error', uniqueKeys: false, prettyErrors: false, schema: 'core' } as const
  const { contents, errors } = parseDocument(context.text, options)
  for (const { code, message, pos } of errors) {
    const { line, col: column } = lineCounter.linePos(pos[0])
    if (code === 'RESOURCE_EXHAUSTION') throw tooDeep(context.limits, { line })
    const fault = `this is not valid YAML: ${code === 'MULTIPLE_DOCS' ? 'only its first document is read' : message}`
    if (!harmless.has(code)) throw new ContentError('syntax-error', fault, { at: { line, column } })
    context.report('invalid-spec', fault, { at: { line, column } })
  }
  return new ValueReader(context, lineCounter).read(contents, 0)
}
