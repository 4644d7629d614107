import type { RegexEngine } from 'shiki/core'
import { getOrCreate } from '../util/collections.js'
import { hasNeeded, neededByPattern, type Needed } from './needed-text.js'

type Scanner = ReturnType<RegexEngine['createScanner']>
type Line = Parameters<Scanner['findNextMatchSync']>[0]
type Match = ReturnType<Scanner['findNextMatchSync']>

interface LineFacts {
  /** In lower case. */
  folded: string
  isAscii: boolean
}

/** As in `\w`, `\b` or `[:alpha:]`. */
const unicodeClass = /\\[bBdDpsSwW]|\[:/

/** One pattern, compiled when it is first tried. It remembers its last search, which mostly answers the next. */
class Pattern {
  private scanner: Scanner | undefined
  private asciiScanner: Scanner | undefined
  /** On a line of ASCII, classes can do without other scripts, and are then far quicker. Only punctuation would differ. */
  private readonly hasAsciiForm: boolean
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
    this.hasAsciiForm = unicodeClass.test(source) && !/punct/i.test(source)
    this.needed = neededByPattern(source)
  }

  search(line: Line, { folded, isAscii }: LineFacts, from: number, options: number): void {
    const isKnown =
      line === this.line && (from === this.from || (!this.dependsOnStart && from > this.from && from <= this.start))
    if (isKnown) return
    this.match = hasNeeded(folded, this.needed) ? this.scannerFor(isAscii).findNextMatchSync(line, from, options) : null
    this.start = this.match?.captureIndices[0]?.start ?? Infinity
    this.line = line
    this.from = from
  }

  private scannerFor(isAscii: boolean): Scanner {
    if (isAscii && this.hasAsciiForm) return (this.asciiScanner ??= this.engine.createScanner([`(?P)${this.source}`]))
    return (this.scanner ??= this.engine.createScanner([this.source]))
  }
}

/**
 * A grammar asks for a scanner for each of its rules, and most rules have most patterns in common. This engine compiles
 * each pattern once, whatever rules and grammars use it.
 */
export function sharingPatterns(engine: RegexEngine): RegexEngine {
  const known = new Map<string, Pattern>()
  let last: (LineFacts & { line: Line }) | undefined
  function factsOf(line: Line): LineFacts {
    if (line === last?.line) return last
    const text = typeof line === 'string' ? line : line.content
    // By way of upper case, ß becomes ss and ſ becomes s, as they do for a pattern that ignores case.
    last = { line, folded: text.toUpperCase().toLowerCase(), isAscii: !/[^\t\n -~]/.test(text) }
    return last
  }
  return {
    createString: (text) => engine.createString(text),
    createScanner(sources) {
      const patterns = sources
        .map((source) => (typeof source === 'string' ? source : source.source))
        .map((source) => getOrCreate(known, source, () => new Pattern(source, engine)))
      return {
        findNextMatchSync(line, from, options) {
          const facts = factsOf(line)
          let [best, start] = [-1, Infinity]
          for (let index = 0; index < patterns.length && start > from; index++) {
            const pattern = patterns[index] as Pattern
            pattern.search(line, facts, from, options)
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
