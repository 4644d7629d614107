import type { RegexEngine } from 'shiki/core'
import { getOrCreate } from '../util/collections.js'
import { hasNeeded, neededByPattern, type Needed } from './needed-text.js'

type Scanner = ReturnType<RegexEngine['createScanner']>
type Line = Parameters<Scanner['findNextMatchSync']>[0]
type Match = ReturnType<Scanner['findNextMatchSync']>

/** One pattern, compiled when it is first tried. It remembers its last search, which mostly answers the next. */
class Pattern {
  private scanner: Scanner | undefined
  /** `\G` matches where the search starts, so such a pattern must search anew from each place. */
  private readonly dependsOnStart: boolean
  private readonly needed: Needed
  private line: Line | undefined
  private from = 0
  match: Match = null
  /** Where `match` starts. */
  start = Infinity

  constructor(
    private readonly source: string,
    private readonly engine: RegexEngine,
  ) {
    this.dependsOnStart = source.includes('\\G')
    this.needed = neededByPattern(source)
  }

  /** `folded` is the line in lower case. */
  search(line: Line, folded: string, from: number, options: number): void {
    const isKnown =
      line === this.line && (from === this.from || (!this.dependsOnStart && from > this.from && from <= this.start))
    if (isKnown) return
    this.match = hasNeeded(folded, this.needed)
      ? (this.scanner ??= this.engine.createScanner([this.source])).findNextMatchSync(line, from, options)
      : null
    this.start = this.match?.captureIndices[0]?.start ?? Infinity
    this.line = line
    this.from = from
  }
}

/**
 * A grammar asks for a scanner for each of its rules, and most rules have most patterns in common. This engine compiles
 * each pattern once, whatever rules and grammars use it.
 */
export function sharingPatterns(engine: RegexEngine): RegexEngine {
  const known = new Map<string, Pattern>()
  let last: { line: Line; folded: string } | undefined
  function foldedText(line: Line): string {
    if (line === last?.line) return last.folded
    const text = typeof line === 'string' ? line : line.content
    // By way of upper case, ß becomes ss and ſ becomes s, as they do for a pattern that ignores case.
    last = { line, folded: text.toUpperCase().toLowerCase() }
    return last.folded
  }
  return {
    createString: (text) => engine.createString(text),
    createScanner(sources) {
      const patterns = sources
        .map((source) => (typeof source === 'string' ? source : source.source))
        .map((source) => getOrCreate(known, source, () => new Pattern(source, engine)))
      return {
        findNextMatchSync(line, from, options) {
          const folded = foldedText(line)
          let [best, start] = [-1, Infinity]
          for (let index = 0; index < patterns.length && start > from; index++) {
            const pattern = patterns[index] as Pattern
            pattern.search(line, folded, from, options)
            if (pattern.start >= start) continue
            best = index
            start = pattern.start
          }
          const match = best < 0 ? null : patterns[best]?.match
          return match ? { index: best, captureIndices: match.captureIndices } : null
        },
      }
    },
  }
}
