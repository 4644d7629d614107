// The one tokeniser: the index writer, the browser and the command line must agree on what a word is.

const unspaced =
  '\\p{scx=Han}\\p{scx=Hiragana}\\p{scx=Katakana}\\p{sc=Hangul}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}'
const wordRuns = /[\p{L}\p{N}\p{M}_]+/gu
const scriptRuns = new RegExp(`[${unspaced}]{1,500}|[^${unspaced}]+`, 'gu')
const hasUnspaced = new RegExp(`[${unspaced}]`, 'u')
const nonAscii = /[^\s -~]/
/** What could be a letter beyond ASCII. Dashes, curly quotes and arrows cannot. */
const otherLetters = /[^\0-\xa0\u2000-\u206f\u2190-\u245f\u2500-\u26ff]/
/** Where a name falls into parts, as in `snake_case`, `camelCase` and `XMLParser`. */
const partBorder = /_+|(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/u
const ligatures: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ı: 'i', ς: 'σ' }
const longestWord = 64

let segmenter: Intl.Segmenter | undefined
const segmented = new Map<string, string[]>()

/** The segmenter is slow to start on each text, and Korean, which spaces its words, repeats the same short ones. */
function segmentsOf(run: string): string[] {
  if (segmented.size > 50_000) segmented.clear()
  segmenter ??= new Intl.Segmenter('zh', { granularity: 'word' })
  const segments = segmented.get(run) ?? Array.from(segmenter.segment(run), ({ segment }) => segment)
  if (run.length < 12) segmented.set(run, segments)
  return segments
}

/** In lower case, without accents or underscores. */
export function fold(text: string): string {
  const lower = text.toLowerCase().replaceAll('_', '')
  if (!nonAscii.test(lower)) return lower
  // The mark of й makes another letter, on which Russian endings depend.
  const bare = lower
    .normalize('NFKD')
    .replace(/(?!(?<=и)\u0306)[\u0300-\u036f\s]/g, '')
    .normalize()
    .toLowerCase()
  return bare.replace(/[ßæœøłđıς]/g, (letter) => ligatures[letter] ?? letter)
}

/** Whether the word is in a script whose words carry endings or are not spaced, so that prefixes must match. */
export function isUnspaced(word: string): boolean {
  return hasUnspaced.test(word)
}

function eachAsciiWord(text: string, visit: (word: string, offset: number) => void): void {
  for (let start = 0, at = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : 0
    if ((code >= 97 && code <= 122) || (code >= 65 && code <= 90) || (code >= 48 && code <= 57) || code === 95) continue
    if (at > start && at - start <= longestWord) visit(text.slice(start, at), start)
    start = at + 1
  }
}

/** Calls `visit` with each word as written, and its offset. */
export function eachWord(text: string, visit: (word: string, offset: number) => void): void {
  if (!otherLetters.test(text)) {
    eachAsciiWord(text, visit)
    return
  }
  for (const { 0: run, index } of text.matchAll(wordRuns)) {
    if (!isUnspaced(run)) {
      if (run.length <= longestWord) visit(run, index)
      continue
    }
    for (const { 0: piece, index: start } of run.matchAll(scriptRuns)) {
      let offset = index + start
      for (const word of isUnspaced(piece) ? segmentsOf(piece) : [piece.slice(0, longestWord)]) {
        visit(word, offset)
        offset += word.length
      }
    }
  }
}

/** Whether a word is in plain lower case, as most are, and so is its only term. */
export function isOwnTerm(word: string): boolean {
  for (let at = 0; at < word.length; at++) if (word.charCodeAt(at) < 97 || word.charCodeAt(at) > 122) return false
  return true
}

const termsOfNames = new Map<string, readonly string[]>()

/** The terms that a word is found by: itself, then the parts of `toDisplayName` or `snake_case`. */
export function termsOf(word: string): readonly string[] {
  if (/^[A-Z]?[a-z\d]*$/.test(word)) return [word.toLowerCase()]
  let terms = termsOfNames.get(word)
  if (terms) return terms
  const parts = word.split(partBorder)
  terms = (parts.length > 1 ? [word, ...parts] : [word]).map(fold).filter(Boolean)
  if (termsOfNames.size > 5000) termsOfNames.clear()
  termsOfNames.set(word, terms)
  return terms
}

export function foldedWords(text: string): string[] {
  const words: string[] = []
  eachWord(text, (word) => words.push(fold(word)))
  return words.filter(Boolean)
}

/** The term for a whole title or symbol. The `=` keeps it apart from words. */
export function exactTerm(name: string): string {
  return `=${foldedWords(name).join('').slice(0, 100)}`
}
