import type { Link, RootContent } from 'mdast'
import { text as textNode } from '../../../tree/builders.js'
import { encodePath, encodeSegment, extensionOf } from '../../../util/paths.js'
import { isExternal } from '../../../util/urls.js'
import type { DialectPage } from '../dialect.js'
import type { NameReference } from '../model.js'

/** As in `[[Pears]]`, `[[Pears#Care|caring]]` or `![[pear.png|200]]`. In a table the bar is escaped. */
const wikiLink = /(?<!\\)(?<mark>!?)\[\[(?<first>[^[\]|\n]+?)(?:\\?\|(?<second>(?:[^[\]\n]|\[[^[\]\n]*\])*))?\]\]/g

export interface WikiLink {
  isEmbed: boolean
  /** What comes before the first bar, and after it. */
  first: string
  second?: string
}

export const isPicture = (target: string): boolean =>
  /^\.(avif|bmp|gif|jpe?g|png|svg|webp)$/.test(extensionOf(target.replace(/#.*/, '')))

/** Of a path of headings, as in `Pears#Care#Water`, the last is enough. */
export function referenceTo(target: string): NameReference {
  const [path = '', ...headings] = target.trim().split('#')
  const anchor = headings.at(-1)
  return { kind: 'name', url: encodePath(path) + (anchor ? `#${encodeSegment(anchor)}` : '') }
}

export function linkTo(target: string, label: string | undefined): Link {
  const children = [textNode(label?.trim() || target.replace(/^#/, '').replaceAll('#', ' > '))]
  if (/^[a-z]+:\/\/|^mailto:/i.test(target) && isExternal(target)) return { type: 'link', url: target, children }
  const reference = referenceTo(target)
  return { type: 'link', url: reference.url, children, data: { reference } }
}

export function pictureOf(target: string, alt: string, size: { width?: number; height?: number } = {}): RootContent {
  if (/^https?:\/\//.test(target)) return { type: 'image', url: target, alt, data: size }
  const reference = referenceTo(target.replace(/#.*/, ''))
  return { type: 'image', url: reference.url, alt, data: { reference, ...size } }
}

export function readWikiLinks(
  text: string,
  { tokens, code }: DialectPage,
  nodeOf: (link: WikiLink) => RootContent,
): string {
  if (!text.includes('[[')) return text
  return code.replaceOutside(text, wikiLink, ({ mark, first = '', second }, written) =>
    /^_?toc_?$/i.test(first) && !mark
      ? written
      : tokens.nodes(written, () => [nodeOf({ isEmbed: mark === '!', first, second })]),
  )
}
