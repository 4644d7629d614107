// A section that many pages repeat, as every release's notes say how to report a bug, is one result.
import type { WeighedWord } from './evidence.js'
import { isApiPage, traitsOf, type IndexHead, type LoadPage, type PageText } from './format.js'
import type { Hit } from './rank.js'

/** To know a repeat takes a download of its page, so only this many are looked for. */
const mostRepeats = 40

/** What a hit shares with its repeats. Undefined for one that always stands for itself. */
function keyOf(hit: Hit, { sections }: PageText, words: WeighedWord[], head: IndexHead): string | undefined {
  const [, heading = '', text] = sections[hit.section] ?? []
  if (hit.exactness > 0 || isApiPage(hit.page) || !text) return undefined
  // A page whose title has other words of the query is another answer.
  const inTitle = words.map(({ pages }) => Number(Boolean(pages.get(hit.page)?.title))).join('')
  const section = `${heading}\n${text}`
  // Release notes repeat a section with only the version changed.
  return inTitle + (traitsOf(head, hit.page).standing === 0 ? section.replace(/\d[\d.]*/g, '') : section)
}

/** Gives a function that drops repeats from hits, until the first `count` of them differ. */
export function repeatFilter(
  words: WeighedWord[],
  head: IndexHead,
  loadPage: LoadPage,
): (hits: Hit[], count: number) => Promise<Hit[]> {
  return async (hits, count) => {
    const kept: Hit[] = []
    const seen = new Set<string | undefined>()
    let next = 0
    while (kept.length < count && next < hits.length && next - kept.length < mostRepeats) {
      // Where there are repeats there are more, and each round is a wait for the network.
      const round = hits.slice(next, next + Math.max(count - kept.length, Math.ceil((next - kept.length) / 2)))
      const keys = await Promise.all(round.map(async (hit) => keyOf(hit, await loadPage(hit.page), words, head)))
      for (const [index, hit] of round.entries()) {
        if (keys[index] === undefined || !seen.has(keys[index])) kept.push(hit)
        seen.add(keys[index])
      }
      next += round.length
    }
    return [...kept, ...hits.slice(next)]
  }
}
