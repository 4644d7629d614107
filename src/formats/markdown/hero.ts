import { decodeHTML } from 'entities'
import { htmlTagNames } from 'html-tag-names'
import type { Image, PhrasingContent, RootContent } from 'mdast'
import { lookOf, markOf } from '../../macros/components.js'
import type { Gate } from '../../privacy/gate.js'
import { shownOf } from '../../privacy/hidden.js'
import { box, text } from '../../tree/builders.js'
import { asButton, card, onlyIn } from '../../tree/components.js'
import { isRecord } from '../../util/collections.js'
import { textOfValue } from '../metadata.js'

// VitePress and Starlight keep the whole text of a home page in its front matter.

function shownHtml(value: unknown, gate: Gate): string {
  const [shown] = value === undefined ? [] : shownOf([{ type: 'html', value: textOfValue(value) ?? '' }], gate)
  return shown?.type === 'html' ? shown.value : ''
}

const htmlNames = new Set(htmlTagNames)

/** Its words without their HTML. What only looks like a tag stays, as in `Vec<T>`. */
function wordsOf(value: unknown, gate: Gate): string {
  const words = shownHtml(value, gate)
    .replace(/\s*<(?:br|\/?(?:p|div|li))\b[^<>]*>\s*/gi, ' ')
    .replace(/<svg\b[^]*<\/svg>/g, '')
    .replace(/<\/?([\w-]+)[^<>]*>/g, (tag, name: string) => (htmlNames.has(name) || name.includes('-') ? '' : tag))
  return decodeHTML(words).trim()
}

const records = (value: unknown): Record<string, unknown>[] => (Array.isArray(value) ? value.filter(isRecord) : [])
const asText = (value: unknown): string | undefined => (typeof value === 'string' && value !== '' ? value : undefined)

/** A path, or an object with one in `src` or `file`, or with one each in `light` and `dark`. */
function picturesOf(value: unknown, addressOf: (path: string) => string): Image[] {
  const { src = value, file = src, light, dark, alt } = isRecord(value) ? value : {}
  const at = (path: unknown): Image[] =>
    typeof path === 'string' ? [{ type: 'image', url: addressOf(path), alt: asText(alt) ?? '' }] : []
  if (light === undefined || dark === undefined) return at(light ?? dark ?? file)
  return [...at(light).map((image) => onlyIn('light', image)), ...at(dark).map((image) => onlyIn('dark', image))]
}

function buttonOf(action: Record<string, unknown>, isFirst: boolean, gate: Gate): PhrasingContent {
  const [label, url] = [text(wordsOf(action.text, gate)), asText(action.link)]
  if (url === undefined) return { type: 'strong', children: [label] }
  const mark = asText(action.icon)?.includes('<') ? undefined : markOf(asText(action.icon))
  const look = lookOf(asText(action.variant ?? action.theme), isFirst ? 'primary' : 'secondary')
  return asButton({ type: 'link', url, children: mark ? [label, mark] : [label] }, look)
}

/** A feature's icon may be HTML that only the old theme's CSS filled, as in `<span class="rocket"></span>`. */
function markOfFeature(value: unknown, gate: Gate, addressOf: (path: string) => string): PhrasingContent | undefined {
  if (isRecord(value)) return box('span', 'card-picture', picturesOf(value, addressOf))
  return markOf(wordsOf(value, gate) || /^<(?:span|i) class="([\w -]+)"/.exec(shownHtml(value, gate))?.[1])
}

export interface HeroParts {
  /** What its top heading says. */
  title?: string
  nodes: RootContent[]
}

/** `addressOf` gives the path that one with a generator's alias stands for. */
export function heroOf(
  { hero, features }: Record<string, unknown>,
  gate: Gate,
  addressOf = (path: string): string => path,
): HeroParts {
  if (hero === undefined && features === undefined) return { nodes: [] }
  const words = (value: unknown): string => wordsOf(value, gate)
  const { name, title, text: headline, tagline, actions, image } = isRecord(hero) ? hero : {}
  const line = (classNames: string, value: unknown): RootContent[] =>
    words(value) ? [box('p', classNames, [text(words(value))])] : []
  const buttons = records(actions).flatMap((action, index) => [buttonOf(action, index === 0, gate), text(' ')])
  const markup = isRecord(image) ? shownHtml(image.html, gate) : ''
  const children: RootContent[] = [
    ...line('lead headline', headline),
    ...line('lead', tagline),
    ...(buttons.length > 0 ? [box('p', 'actions', buttons)] : []),
    ...picturesOf(markup ? /<img\s[^<>]*src="([^"]+)"/.exec(markup)?.[1] : image, addressOf),
  ]
  const cards = records(features).map((feature) => {
    const [url, more] = [asText(feature.link), words(feature.linkText)]
    const head = { title: words(feature.title) || undefined, url, mark: markOfFeature(feature.icon, gate, addressOf) }
    return card(head, [...line('description', feature.details), ...(url === undefined ? [] : line('card-more', more))])
  })
  return {
    title: words(name ?? title) || undefined,
    nodes: [
      ...(isRecord(hero) ? [{ type: 'hero' as const, children }] : []),
      ...(cards.length > 0 ? [{ type: 'grid' as const, children: cards }] : []),
    ],
  }
}
