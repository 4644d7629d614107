import type { Element, ElementContent, Root, RootContent } from 'hast'
import { defaultSchema, sanitize, type Schema } from 'hast-util-sanitize'
import { h } from 'hastscript'
import type { Source } from '../config/sources.js'
import type { Place, Report } from '../model/diagnostic.js'
import { getOrCreate, lookUp } from '../util/collections.js'
import { playerOf } from '../util/players.js'

const names = (list: string): string[] => list.split(/\s+/)

// GitHub's rules, widened by what documentation uses.
const schema: Schema = {
  // Elements are cleaned one at a time, so `sanitise` itself looks at what is around and inside them.
  ancestors: {},
  required: defaultSchema.required,
  strip: [],
  // Ids are kept as written, or links to them would break. Addresses are checked later, for trusted HTML too.
  clobber: [],
  protocols: {},
  tagNames: [
    ...(defaultSchema.tagNames ?? []),
    ...names(
      'abbr address article aside audio bdi big caption center cite col colgroup dfn figcaption figure iframe mark small time track u video wbr',
    ),
  ],
  attributes: {
    '*': names(
      'align ariaDescribedBy ariaHidden ariaLabel ariaLabelledBy className data* dir id lang title width height',
    ),
    a: names('href name rel target download hrefLang'),
    img: names('src srcSet sizes alt loading border referrerPolicy'),
    iframe: names('src loading sandbox allowFullScreen'),
    source: names('src srcSet sizes media type'),
    track: names('src kind label srcLang default'),
    video: names('src poster controls loop muted autoPlay playsInline preload'),
    audio: names('src controls loop muted preload'),
    input: [['type', 'checkbox'], ['disabled', true], 'checked'],
    ol: names('start type reversed'),
    li: ['value'],
    details: ['open'],
    time: ['dateTime'],
    table: names('border cellPadding cellSpacing summary'),
    td: names('colSpan rowSpan vAlign headers'),
    th: names('colSpan rowSpan vAlign headers scope'),
    col: ['span'],
    br: ['clear'],
  },
}

const removedWithContent = ['script', 'style']
/** Hints to other generators, which change nothing that a reader sees. */
const removedQuietly = ['markdown', 'v-pre']

export interface SanitiseOptions {
  /** The elements that are not the author's HTML. They are left as they are, but what they hold may not be. */
  madeByCode: ReadonlySet<Element>
  source: Source
  frameHosts?: string[]
  report: Report
}

const isPresent = (value: unknown): boolean => value !== undefined && value !== null && value !== false

function isAllowedFrame({ properties: { src = '' } }: Element, embedHosts: string[]): boolean {
  return /^https?:\/\//.test(src) && URL.canParse(src) && embedHosts.includes(new URL(src).hostname)
}

/** Removes from the author's HTML what could run script or restyle the site, and reports each kind of removal once. */
export function sanitise(tree: Root, { madeByCode, source, frameHosts, report }: SanitiseOptions): void {
  const { embedHosts = [] } = source
  const removals = new Map<string, (Place | undefined)[]>()
  const noteRemoval = (what: string, { position }: Element): unknown =>
    getOrCreate(removals, what, () => []).push(position?.start)

  function cleanElement(element: Element, isInTable: boolean): ElementContent[] {
    const { tagName, properties, position } = element
    const children = cleanAll(element.children, isInTable || tagName === 'table')
    if (madeByCode.has(element)) return [{ ...element, children }]

    const clean = sanitize({ type: 'element', tagName, properties, children: [], position }, schema)
    const isStray = !isInTable && lookUp(defaultSchema.ancestors ?? {}, tagName) !== undefined
    if (clean.type !== 'element' || isStray) {
      noteRemoval(`the element <${tagName}>`, element)
      return removedWithContent.includes(tagName) ? [] : children
    }
    // A frame becomes a link, which plays in the page if its host is allowed.
    if (tagName === 'iframe' && !isAllowedFrame(clean, embedHosts)) {
      const { src = '', title = src } = clean.properties
      if (playerOf(src, frameHosts) === undefined) noteRemoval('the element <iframe>', element)
      return src === '' ? [] : [{ ...h('a.frame', { href: src }, title || src), position }]
    }
    for (const [name, value] of Object.entries(properties)) {
      if (isPresent(value) && !isPresent(clean.properties[name]) && !removedQuietly.includes(name))
        noteRemoval(`the attribute ${name.toLowerCase()} of <${tagName}>`, element)
    }
    return [{ ...clean, children }]
  }

  function cleanAll(nodes: RootContent[], isInTable: boolean): ElementContent[] {
    return nodes.flatMap((node) => {
      if (node.type === 'element') return cleanElement(node, isInTable)
      return node.type === 'text' ? node : []
    })
  }

  tree.children = cleanAll(tree.children, false)
  for (const [what, places] of removals) {
    report('removed-html', `${what} was removed${places.length > 1 ? ` ${places.length} times` : ''}`, {
      at: places.toSorted((a, b) => (a?.line ?? 0) - (b?.line ?? 0))[0],
      hint: 'if you trust this source, set trustHtml for it in site.config.ts; to show a tag as text, put it in `code`',
    })
  }
}
