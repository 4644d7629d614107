import type { Element, Parents } from 'hast'
import type { PageSummary } from '../model/compiled.js'
import type { PageMeta } from '../model/page.js'
import { isNews } from '../search/news.js'
import { anyOf } from '../util/patterns.js'
import { textIn } from './hast.js'

/** As in `Migration guide` or `Upgrading to 2.0`. `Database migrations` is about something else. */
const movingOn = /\b(?:migrat(?:e|ing|ion)|upgrad(?:e|ing)|breaking changes|deprecations|change ?log|release notes)\b/i
/** A title, or the name of a file or folder, that is only a word such as `History`. */
const pastAlone = /^(?:changes|history|releases?|news|posts|migrations|upgrades|whats ?new)$/i
/** As in `2024-03-09-harvest` or `2024/03/09/harvest`. */
const dayInPath = /(?:^|\/)\d{4}[-/]\d\d[-/]\d\d\b/

function tellsOfThePast({ title, route, place = route, date }: PageMeta): boolean {
  const names = [title, ...place.split('/')].map((name) => name.replace(/[-_]/g, ' ').trim())
  return (
    date !== undefined || dayInPath.test(place) || names.some((name) => movingOn.test(name) || pastAlone.test(name))
  )
}

/** As in `previously` or `was removed`. */
const saysGone = anyOf(
  {
    then: /\b(?:previously|formerly|used to be|no longer)\b/,
    renamed: /\brenamed (?:from|to)\b/,
    done: /\b(?:was|were|been) (?:removed|renamed|replaced|dropped)\b/,
  },
  'i',
)
const endOfSentence = /[.!?]\s/
/** How many nodes on each side of a name are taken for its sentence at most. */
const reach = 8

/** Whether the sentence around some code says that something is gone, as in "`prune` was renamed". */
export function isToldAsGone(code: Element, { children }: Parents): boolean {
  const at = children.indexOf(code)
  const proseOf = (from: number, to: number): string[] =>
    children
      .slice(Math.max(0, from), to)
      .map((node) => (node.type === 'element' && node.tagName === 'code' ? ' ' : textIn(node)))
      .join('')
      .split(endOfSentence)
  const sentence = `${proseOf(at - reach, at).at(-1) ?? ''} ${proseOf(at + 1, at + 1 + reach)[0] ?? ''}`
  return saysGone.test(sentence.replace(/\s+/g, ' '))
}

/** Release notes, posts and guides to upgrading name what is gone on purpose. */
export function checkOf(meta: PageMeta, sections: { title: string }[]): PageSummary['mentions'] {
  return (meta.checkMentions ?? !(tellsOfThePast(meta) || isNews(meta, sections))) ? 'checked' : 'unchecked'
}
