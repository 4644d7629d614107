import type { WithTree } from './grammar.js'

// After a fault, the parser may take all the rest of a file for one error. So each statement is tried alone, and those
// that do not parse are blanked. Every character keeps its offset.

/** As in `class Box[T = int]`, with brackets up to three deep. */
const typeParameters = /\b(?:class|def|type)\s+\w+\s*\[(?:[^[\]]|\[(?:[^[\]]|\[[^[\]]*\])*\])*\]/g

/** The grammar does not know the defaults of type parameters, but takes a union in their place. */
export function withoutTypeDefaults(source: string): string {
  return source.replace(typeParameters, (list) =>
    list.replace(/=(\s*)(\*?)/g, (whole) => '|'.padEnd(whole.length, ' ')),
  )
}

const marginOf = (line: string): number => line.search(/[^ \t]/)
const isCode = (line: string): boolean => /^\s*[^\s#]/.test(line)
const hasOpenString = (lines: string[]): boolean => (lines.join('\n').match(/"""|'''/g)?.length ?? 0) % 2 === 1
const mostLinesInHeader = 2000

class Mender {
  readonly faults: number[] = []

  constructor(
    readonly lines: string[],
    private readonly withTree: WithTree,
  ) {}

  /** Mends the statements of a block, from the line `start` up to `end`. */
  block(start: number, end: number): void {
    const starts = this.startsIn(start, end)
    for (let index = 0; index < starts.length; index++) {
      const [first = start, next = end] = [starts[index], starts[index + 1]]
      if (this.parses(first, next)) continue
      // What looked like the next statement may be a line of a string.
      const closing = hasOpenString(this.lines.slice(first, next))
        ? [...starts.slice(index + 2), end].findIndex((later) => !hasOpenString(this.lines.slice(first, later)))
        : -1
      if (closing >= 0 && this.parses(first, starts[index + 2 + closing] ?? end)) index += closing + 1
      else this.statement(first, next)
    }
  }

  private statement(start: number, end: number): void {
    const last = Math.min(end - 1, start + mostLinesInHeader)
    for (let body = start + 1; body <= last; body++) {
      if (!/:\s*(?:#.*)?$/.test(this.lines[body - 1] ?? '') || !this.parses(start, body, ' pass')) continue
      this.block(body, end)
      return
    }
    this.faults.push(start + 1)
    for (let index = start; index < end; index++) {
      const line = this.lines[index] ?? ''
      // A block must not be left empty.
      this.lines[index] = (index === start ? `${line.slice(0, marginOf(line))}0` : '').padEnd(line.length)
    }
  }

  /** The lines at the block's margin, apart from those that close a bracket or follow a decorator. */
  private startsIn(start: number, end: number): number[] {
    const margin = marginOf(this.lines.slice(start, end).find(isCode) ?? '')
    const starts: number[] = []
    let isDecorated = false
    for (let index = start; index < end; index++) {
      const line = this.lines[index] ?? ''
      if (!isCode(line) || marginOf(line) > margin || /^\s*[)\]}]/.test(line)) continue
      if (!isDecorated) starts.push(index)
      isDecorated = line.trimStart().startsWith('@')
    }
    return starts
  }

  /** A clause is given the others that it needs. */
  private parses(start: number, end: number, body = ''): boolean {
    const [first = '', ...rest] = this.lines.slice(start, end)
    const margin = first.slice(0, marginOf(first))
    const own = [first, ...rest].map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line))
    const before =
      (/^\s*(?:else|elif)\b/.test(first) && 'if 0: pass') ||
      (/^\s*(?:except|finally)\b/.test(first) && 'try: pass') ||
      ''
    const after = /^\s*try\b/.test(first) ? 'finally: pass' : ''
    return this.withTree([before, ...own, body, after].join('\n'), ({ hasError }) => !hasError)
  }
}

/** The text without the statements that do not parse, and their lines. */
export function mended(source: string, withTree: WithTree): { text: string; faults: number[] } {
  const mender = new Mender(source.split('\n'), withTree)
  mender.block(0, mender.lines.length)
  return { text: mender.lines.join('\n'), faults: mender.faults }
}
