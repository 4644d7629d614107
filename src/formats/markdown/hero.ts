import type { PhrasingContent, RootContent } from 'mdast'
import type { Gate } from '../../privacy/gate.js'
import { shownOf } from '../../privacy/hidden.js'
import { box, text } from '../../tree/builders.js'
import { isRecord } from '../../util/collections.js'
import { textOfValue } from '../metadata.js'

function wordsOf(value: unknown, gate: Gate): string {
  const [shown] = shownOf([{ type: 'html', value: textOfValue(value) ?? '' }], gate)
  return (shown?.type === 'html' ? shown.value : '')
    .replace(/\s*<(?:br|\/?(?:p|div|li))\b[^<>]*>\s*/gi, ' ')
    .replace(/<[^<>]*>/g, '')
    .trim()
}

const records = (value: unknown): Record<string, unknown>[] => (Array.isArray(value) ? value.filter(isRecord) : [])

function labelled(label: string, url: unknown): PhrasingContent {
  return typeof url === 'string'
    ? { type: 'link', url, children: [text(label)] }
    : { type: 'strong', children: [text(label)] }
}

/** VitePress and Starlight keep the whole text of a home page in its front matter. */
export function heroOf(
  { hero, features }: Record<string, unknown>,
  gate: Gate,
): { title?: string; nodes: RootContent[] } {
  const words = (value: unknown): string => (value === undefined ? '' : wordsOf(value, gate))
  const { name, title, text: headline, tagline, actions } = isRecord(hero) ? hero : {}
  const lead = [headline, tagline]
    .map(words)
    .filter(Boolean)
    .map((line) => box('p', 'lead', [text(line)]))
  const links = records(actions).map((action) => labelled(words(action.text), action.link))
  const cards = records(features).map((feature) =>
    box('li', 'card', [
      labelled(words(feature.title), feature.link),
      box('span', 'description', [text(words(feature.details))]),
    ]),
  )
  return {
    title: words(name ?? title) || undefined,
    nodes: [
      ...lead,
      ...(links.length > 0 ? [box('p', 'actions', links)] : []),
      ...(cards.length > 0 ? [box('ul', 'cards', cards)] : []),
    ],
  }
}
