import type { Element, ElementContent, Root } from 'hast'
import { closeMark, openMark, type Hole, type MediaHole } from '../model/compiled.js'
import type { Place, Report } from '../model/diagnostic.js'
import type { Reference } from '../model/reference.js'
import { isExternal, isUnsafeUrl, unopenableScheme } from '../util/urls.js'
import type { ElementNotes } from './element-notes.js'
import { elementOf, isPermalink, raw, replaceElements, textIn } from './hast.js'
import type { Mentions } from './mentions.js'
import { stringify } from './stringify.js'

const mediaTags = new Set('img source track video audio iframe embed object script link'.split(' '))
const mediaAttributes = { src: 'src', poster: 'poster', srcSet: 'srcset', data: 'data', href: 'href' }
const otherAddresses = ['href', 'xLinkHref', 'action', 'formAction']
const voidTags = new Set(['img', 'source', 'track', 'embed', 'link'])

function placeOf({ position }: Element): Place | undefined {
  return position && { line: position.start.line, column: position.start.column }
}

const longestLinkText = 80

function linkText(link: Element): string | undefined {
  const text = textIn(link).replace(/\s+/g, ' ').trim()
  return text.length > 0 && text.length <= longestLinkText ? text : undefined
}

/** The element's attributes as markup, without those named. */
function attributesOf({ properties }: Element, ...without: string[]): string | undefined {
  let kept: Element['properties'] | undefined
  for (const name in properties)
    if (properties[name] !== undefined && !without.includes(name)) (kept ??= {})[name] = properties[name]
  return kept && stringify([elementOf('a', [], kept)]).slice('<a'.length, -'></a>'.length)
}

export interface HoleOptions {
  notes: ElementNotes
  report: Report
  /** Makes holes of the addresses that leave the site too, so that a plugin can resolve them. */
  cutsAllLinks: boolean
}

/** Replaces whatever depends on other pages with marks, and gives the holes that they stand for. */
export function cutHoles(tree: Root, { notes, report, cutsAllLinks }: HoleOptions, mentions?: Mentions): Hole[] {
  const holes: Hole[] = []
  const numbers = new Map<string, number>()
  function numberOf(hole: Hole): number {
    const key = JSON.stringify(hole)
    if (!numbers.has(key)) numbers.set(key, holes.push(hole) - 1)
    return numbers.get(key) ?? 0
  }

  // An address that holds its own data is large, and names nothing.
  const isSettled = (url: string): boolean =>
    cutsAllLinks ? /^data:/i.test(url) : isExternal(url) && unopenableScheme(url) === undefined

  function isRefused(url: string, use: 'link' | 'media', element: Element): boolean {
    if (!isUnsafeUrl(url, use)) return false
    const hint = 'use an http, https or mailto address, or a path'
    report('unsafe-link', `the address ${url.slice(0, 40)} could run script, so it was removed`, {
      at: placeOf(element),
      hint,
    })
    return true
  }

  function link(element: Element, url: string): ElementContent[] | undefined {
    const { reference: given, untitled, section } = notes.of(element) ?? {}
    const reference: Reference = given ?? { kind: 'url', url }
    if (reference.kind === 'url' && isRefused(url, 'link', element)) {
      return [{ ...element, tagName: 'span', properties: { id: element.properties.id, className: ['unresolved'] } }]
    }
    if (reference.kind === 'url' && isSettled(url)) return undefined
    const isBareAddress =
      reference.kind === 'url' &&
      isExternal(url) &&
      element.children.length === 1 &&
      element.children[0]?.type === 'text' &&
      textIn(element) === url
    const standIn = untitled || isBareAddress ? textIn(element) : undefined
    const number = numberOf({
      kind: 'link',
      reference,
      attributes: attributesOf(element, 'href'),
      standIn,
      text: standIn === undefined ? linkText(element) : undefined,
      section,
      at: placeOf(element),
    })
    return [raw(openMark(number)), ...(standIn === undefined ? element.children : []), raw(closeMark(number))]
  }

  function media(element: Element): ElementContent[] | undefined {
    const { tagName, properties, children } = element
    const given = notes.of(element)?.reference
    const files: MediaHole['files'] = []
    for (const [property, attribute] of Object.entries(mediaAttributes)) {
      const value = String(properties[property] ?? '')
      if (isRefused(value, 'media', element)) properties[property] = undefined
      else if (given && property === 'src') files.push({ attribute, reference: given })
      else if (property === 'srcSet') files.push(...candidatesIn(value))
      else if (value !== '') files.push({ attribute, reference: { kind: 'url', url: value } })
    }
    if (tagName === 'img') {
      properties.alt ??= ''
      properties.loading ??= 'lazy'
    }
    if (files.every(({ reference }) => reference.kind === 'url' && isSettled(reference.url))) return undefined
    const attributes = attributesOf(element, ...Object.keys(mediaAttributes))
    const alt = typeof properties.alt === 'string' ? properties.alt : undefined
    const number = numberOf({ kind: 'media', tagName, files, attributes, alt, at: placeOf(element) })
    return voidTags.has(tagName)
      ? [raw(openMark(number))]
      : [raw(openMark(number)), ...children, raw(closeMark(number))]
  }

  replaceElements(tree, (element) => {
    const { tagName, properties } = element
    const mention = mentions?.inline.get(element)
    if (mention) {
      const number = numberOf(mention)
      return [raw(openMark(number)), element, raw(closeMark(number))]
    }
    const query = notes.of(element)?.query
    if (query) return [raw(openMark(numberOf({ kind: 'query', query, at: placeOf(element) })))]
    if (isPermalink(element) && properties.href?.startsWith('#')) return undefined
    if (tagName === 'a' && typeof properties.href === 'string') return link(element, properties.href.trim())
    if (mediaTags.has(tagName)) return media(element)
    for (const name of otherAddresses) {
      if (typeof properties[name] === 'string' && isRefused(properties[name], 'link', element))
        properties[name] = undefined
    }
    return undefined
  })
  for (const mention of mentions?.inBlocks ?? []) numberOf(mention)
  return holes
}

function candidatesIn(srcset: string): MediaHole['files'] {
  return [...srcset.matchAll(/([^\s,]\S*[^\s,]|[^\s,])(?:\s+([\d.]+[wx]))?/g)].map(([, url = '', descriptor]) => {
    const reference: Reference = { kind: 'url', url }
    return { attribute: 'srcset', reference, descriptor }
  })
}
