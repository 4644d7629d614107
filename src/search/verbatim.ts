// What a page has just as it was typed or pasted: a name, a few words, or a stretch of a message.
import type { WeighedWord } from './evidence.js'
import type { PageText } from './format.js'
import type { Name } from './names.js'
import { weights } from './weights.js'

export interface Verbatim {
  /** By which it raises the page's score. */
  factor: number
  /** The section that has most of it. */
  section: number
  /** Whether the page has one of the query's names. */
  hasName: boolean
}

/** So many words in a row are seldom shared by chance, and so many such runs leave no doubt. */
const [runLength, enoughRuns] = [4, 4]
const mostRuns = 50

const spaced = (text: string): string => ` ${text.toLowerCase()} `.replace(/[^\p{L}\p{N}]+/gu, ' ')
const countOf = ({ pattern }: Name, text: string): number => text.match(pattern)?.length ?? 0
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0)

/** The query's words with a space around each, and its runs likewise. */
function wordingOf(query: string): { phrase?: string; runs: string[] } {
  const phrase = spaced(query)
  const words = phrase.trim().split(' ')
  const runs = words.slice(runLength - 1, mostRuns).map((_, at) => ` ${words.slice(at, at + runLength).join(' ')} `)
  return { phrase: words.length > 1 ? phrase : undefined, runs }
}

/** A name decides where it is all of the query, and counts for little as one word of a question. */
function importanceOf({ key, words: own, isConstant }: Name, words: WeighedWord[]): number {
  const worthOf = (some: WeighedWord[]): number => sum(some.map(({ worth, pages }) => (pages.size > 0 ? worth : 0)))
  const isOwn = ({ text, isDoubtful }: WeighedWord): boolean => (isDoubtful ? key.includes(text) : own.includes(text))
  const share = worthOf(words.filter(isOwn)) / (worthOf(words) || 1)
  return Math.max(share ** weights.namePower, isConstant ? weights.constant : 0)
}

function nameScore(name: Name, { sections }: PageText): number {
  const inHeadings = sum(sections.map(([, heading]) => countOf(name, heading)))
  const count = inHeadings + sum(sections.map(([, , text]) => countOf(name, text)))
  const weight = name.isCode ? weights.name : weights.hyphenatedName
  if (count > 0)
    return weight + (inHeadings > 0 ? weights.nameInHeading : 0) + (weights.nameRepeated * (count - 1)) / (count + 1)
  // A reference explains `theme.logo` under the heading `logo`.
  const last = name.isCode && name.words.length > 1 ? name.words.at(-1) : undefined
  return sections.some(([, heading]) => heading.toLowerCase() === last) ? weight * weights.lastPartOfName : 0
}

/** Gives a function from a page, and the section that would be shown, to what the page has verbatim. */
export function verbatimFor(
  query: string,
  names: Name[],
  words: WeighedWord[],
): (page: PageText, shown: number) => Verbatim {
  const { phrase, runs } = wordingOf(query)
  const importances = names.map((name) => importanceOf(name, words))
  const overNames = (valueOf: (name: Name) => number): number =>
    sum(names.map((name, index) => (importances[index] ?? 0) * valueOf(name)))

  function wordingScore(heading: string, text: string): number {
    if (phrase === undefined) return 0
    const whole = spaced(`${heading} ${text}`)
    return (
      (whole.includes(phrase) ? weights.phrase : 0) +
      (spaced(heading).includes(phrase) ? weights.phraseInHeading : 0) +
      weights.passage * Math.min(1, runs.filter((run) => whole.includes(run)).length / enoughRuns)
    )
  }

  return (page, shown) => {
    const scores = page.sections.map(([, heading, text]) => ({
      wording: wordingScore(heading, text),
      names: overNames((name) => (countOf(name, heading) > 0 ? 2 : Math.min(1, countOf(name, text)))),
    }))
    const totals = scores.map(({ wording, names }) => wording + names)
    const most = totals.reduce((a, b) => Math.max(a, b), 0)
    const wording = scores.reduce((best, score) => Math.max(best, score.wording), 0)
    return {
      factor: Math.exp(wording + overNames((name) => nameScore(name, page))),
      section: most - (totals[shown] ?? 0) > weights.otherSection ? totals.indexOf(most) : shown,
      hasName: scores.some((score) => score.names > 0),
    }
  }
}
