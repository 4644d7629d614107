import { holeMarks, type Hole, type LinkHole, type MediaHole } from '../model/compiled.js'
import type { Place } from '../model/diagnostic.js'
import type { QueryKinds } from '../model/reference.js'
import { getOrCreate, lookUp } from '../util/collections.js'
import { attributes, escapeHtml, html, unsafeHtml, type Html } from '../util/html.js'
import { fillIn } from '../util/placeholders.js'
import { vouchesFor, type OutLink } from './backlinks.js'
import { missingDimensions, type Size } from './image-sizes.js'
import { hrefTo, type Address, type SitePage } from './page.js'
import type { Resolution } from './resolution.js'
import { sectionOf } from './sections.js'
import type { FillContext, Site } from './site.js'
import { keptInLanguage } from './translations.js'

/** The markup for a hole's opening and closing marks; and where it leads, if it is a link or names a file. */
export type HoleMarkup = [open: string, close: string, target?: Resolution]

export function hrefOf(
  { page, file, external, anchor }: Resolution,
  base: Pick<Address, 'url' | 'top'>,
): string | undefined {
  const url = page?.url ?? file
  return url === undefined ? external : hrefTo(base, url, anchor)
}

/** A link, or just its label if the target has no address. */
export function linkTo(target: Resolution, label: string, { site, page, base }: FillContext): Html {
  const href = hrefOf(keptInLanguage(target, page.language, site.pages), base)
  return href === undefined ? html`${label}` : html`<a href="${href}">${label}</a>`
}

/** Only an id is worth keeping from a link that is shown as text: other links may lead to it. */
const idAmong = (markup = ''): string => /(?: [\w-]+(?:="[^"]*")?)*?( id="[^"]*")/y.exec(markup)?.[1] ?? ''

/** Whether the page's author wrote it, and it is not in a signature or a docstring that the page shows. */
export const isInOwnText = ({ at }: Hole): boolean => at !== undefined && at.file === undefined

function fillLink(hole: LinkHole, { site, page, base, complain, outLinks }: FillContext): HoleMarkup {
  const target = site.resolver.resolve(hole.reference, page)
  const problem = target.failure ?? (isInOwnText(hole) ? site.resolver.remarkOn(target, page) : undefined)
  if (problem) complain?.(problem, hole.at)
  const href = hrefOf(target, base)
  // Search counts only the links that an author chose to make.
  if (target.page && hole.reference.kind !== 'mention' && vouchesFor(page, target.page)) {
    // A link to a slot is named after the slot, which says nothing of its type.
    const isToSlot =
      target.anchor !== undefined &&
      (target.page.summary.symbol !== undefined || target.page.summary.symbols?.[0]?.anchor !== undefined)
    outLinks?.push({ target: target.page, text: isToSlot ? undefined : hole.text })
  }
  const title = target.title ?? (target.page === page ? undefined : target.page?.summary.title)
  const text = hole.standIn === undefined ? '' : escapeHtml(title ?? hole.standIn)
  const preview = site.previewOf?.(target)
  const others = (hole.attributes ?? '') + (preview === undefined ? '' : ` data-preview="${preview}"`)
  if (href !== undefined) return [`<a href="${escapeHtml(href)}"${others}>${text}`, '</a>', target]
  if (target.asText) {
    const { isCode, before = '', after = '' } = target.asText
    return isCode ? [`<code>${text}`, '</code>', target] : [escapeHtml(before) + text, escapeHtml(after), target]
  }
  if (!target.failure) return [text, '', target]
  const explanation = fillIn(page.language.strings.unresolvedLink, { target: site.resolver.describe(hole.reference) })
  return [
    `<span class="unresolved" title="${escapeHtml(explanation)}"${idAmong(hole.attributes)}>${text}`,
    '</span>',
    target,
  ]
}

function fillMedia(hole: MediaHole, { site, page, base, complain }: FillContext): HoleMarkup {
  const values: Record<string, string> = {}
  let missing = ''
  let size: Size | undefined
  let first: Resolution | undefined
  for (const { attribute, reference, descriptor } of hole.files) {
    const target = site.resolver.resolve(reference, page)
    first ??= target
    if (target.failure) complain?.(target.failure, hole.at)
    if (hole.tagName === 'img' && attribute === 'src' && target.file) size = site.assets.sizeOf(target.file)
    const href = hrefOf(target, base)
    if (href === undefined) missing = site.resolver.describe(reference)
    else values[attribute] = [values[attribute], descriptor ? `${href} ${descriptor}` : href].filter(Boolean).join(', ')
  }
  if (Object.keys(values).length > 0) {
    const dimensions = size && attributes(missingDimensions(hole.attributes ?? '', size))
    return [
      html`<${hole.tagName}${attributes(values)}${unsafeHtml(hole.attributes ?? '')}${dimensions}>`.markup,
      `</${hole.tagName}>`,
      first,
    ]
  }
  const explanation = fillIn(page.language.strings.missingFile, { target: missing })
  const id = unsafeHtml(idAmong(hole.attributes))
  return [
    html`<span class="unresolved missing-file" title="${explanation}"${id}>${hole.alt || missing}</span>`.markup,
    '',
    first,
  ]
}

function answer<Kind extends keyof QueryKinds>(
  kind: Kind,
  query: QueryKinds[Kind],
  context: FillContext,
  at?: Place,
): Html {
  const handler = context.site.queries[kind]
  if (handler) return handler(query, context, at)
  context.complain?.({ code: 'macro-problem', message: `no format answers a query of the kind "${kind}"` }, at)
  return html``
}

function fillHole(hole: Hole, context: FillContext): HoleMarkup {
  if (hole.kind === 'link') return fillLink(hole, context)
  if (hole.kind === 'media') return fillMedia(hole, context)
  return [answer(hole.query.kind, hole.query, context, hole.at).markup, '']
}

/** Resolves a page's holes, which reports those that lead nowhere and notes the files that they need. */
export function fillHoles(site: Site, page: SitePage): HoleMarkup[] {
  const report: FillContext['complain'] = ({ code, message, hint }, at) =>
    site.log.add(page, code, message, { at, hint: hint?.() })
  const complain = page.original ? undefined : report
  const outLinks: OutLink[] = []
  site.links.set(page, outLinks)
  return page.summary.holes.map((hole) => fillHole(hole, { site, page, base: page, complain, outLinks }))
}

/** Compiled HTML with its holes filled. */
export function filled(markup: string, markupOf: (hole: number) => HoleMarkup | undefined): string {
  return markup.replace(
    holeMarks,
    (_, slash: string, number: string) => markupOf(Number(number))?.[slash ? 1 : 0] ?? '',
  )
}

const openingTags = /<[a-z][^\s>]*(?: [^\s=>]+(?:="[^"]*")?)*>/g

/** Its faults are reported at its own page. */
function filledElsewhere(markup: string, page: SitePage, context: FillContext): string {
  const inner: FillContext = { ...context, page, complain: undefined, outLinks: undefined }
  const filledHoles = new Map<number, HoleMarkup | undefined>()
  return filled(markup, (number) => {
    const hole = page.summary.holes[number]
    return hole && getOrCreate(filledHoles, number, () => fillHole(hole, inner))
  })
}

/** All of another page below its title, for a page that shows nothing else. */
export function contentOf(page: SitePage, context: FillContext): Html {
  return unsafeHtml(filledElsewhere(page.body().html, page, context))
}

/** Another page's content, or one of its fragments, with its links rewritten for the page being written. */
export function fragmentOf(page: SitePage, name: string | undefined, context: FillContext): Html {
  const { heading, html: content, fragments } = page.body()
  // A title that its author wrote into the page, and so has an id, comes along as one more level of heading.
  const whole = heading.startsWith('<h1>')
    ? content
    : (heading + content).replace(
        /<(\/?)h([1-5])\b/g,
        (_, slash: string, depth: string) => `<${slash}h${Number(depth) + 1}`,
      )
  const section = name?.startsWith('#') ? (sectionOf(content, name.slice(1)) ?? whole) : ''
  const markup = filledElsewhere(name === undefined ? whole : (lookUp(fragments, name) ?? section), page, context)
  // Its ids could clash with this page's.
  return unsafeHtml(
    markup.replace(openingTags, (tag) =>
      tag.replace(/ ([^\s=>]+)="[^"]*"/g, (attribute, key) => (key === 'id' ? '' : attribute)),
    ),
  )
}
