// The index holds no positions, so the few best hits are ranked again by their pages' text.
import type { WeighedWord } from './evidence.js'
import { isApiPage, type LoadPage, type PageText } from './format.js'
import type { SearchQuery } from './query.js'
import { bestFirst, type Hit } from './rank.js'
import { textFactorFor } from './rerank.js'
import { verbatimFor, type Verbatim } from './verbatim.js'

/** More results then only follow these. */
export const shortlistLength = 10
/** So many more are read in search of a name or a message that none of the shortlist has. */
const mostLatecomers = 10
/** A query of so many words may be a pasted message, and a section with this share of it may quote it. */
const [shortestMessage, shareOfMessage] = [6, 0.85]

/** The index ignores case and punctuation, so it cannot tell `Date.time` from `DateTime`. */
function spellingFit(query: string, { section }: Hit, page: PageText): number {
  const typed = query.trim().replace(/^\w+::/, '')
  const title = page.sections[section]?.[1] ?? page.title
  const signs = [title === typed, title.toLowerCase() === typed.toLowerCase(), `.${title}`.endsWith(`.${typed}`)]
  return signs.filter(Boolean).length
}

export async function reranked(
  hits: Hit[],
  { text, names }: SearchQuery,
  words: WeighedWord[],
  loadPage: LoadPage,
): Promise<Hit[]> {
  // A page's text is read word by word, which finds no symbol and no name.
  const spelt = words.filter(({ kind }) => kind !== 'symbol' && kind !== 'name')
  const [factorOf, verbatimOf] = [textFactorFor(spelt), verbatimFor(text, names, spelt)]
  async function read(hit: Hit): Promise<{ hit: Hit; page: PageText; verbatim: Verbatim }> {
    const page = await loadPage(hit.page)
    return { hit, page, verbatim: verbatimOf(page, hit.section) }
  }

  const shortlist = await Promise.all(hits.slice(0, shortlistLength).map(read))
  const hasCode = names.some(({ isCode }) => isCode)
  const isNameFound = (): boolean => shortlist.some(({ verbatim }) => verbatim.hasName)
  const isAnswered = shortlist.some(({ hit }) => hit.exactness > 0 && (isApiPage(hit.page) || !hasCode))
  if (!isAnswered && ((hasCode && !isNameFound()) || spelt.length >= shortestMessage)) {
    const others = hits.slice(shortlistLength).filter(({ coverage }) => coverage >= shareOfMessage)
    others.sort((a, b) => b.coverage - a.coverage)
    shortlist.push(...(await Promise.all(others.slice(0, mostLatecomers).map(read))))
  }

  // The title "Kettle path" is not what `kettle.path` asks for, if another page has that name.
  const asksForName = hasCode && !/\s/.test(text.trim()) && isNameFound()
  const best = shortlist.map(({ hit, page, verbatim }): Hit => {
    const isExact = hit.exactness > 0 && (!asksForName || verbatim.hasName || isApiPage(hit.page))
    if (isExact) return { ...hit, exactness: hit.exactness + spellingFit(text, hit, page) }
    const section = isApiPage(hit.page) ? hit.section : verbatim.section
    return { ...hit, section, exactness: 0, score: hit.score * factorOf(page, section) * verbatim.factor }
  })
  const listed = new Set(shortlist.map(({ hit }) => hit))
  return [...best.sort(bestFirst), ...hits.filter((hit) => !listed.has(hit))]
}
