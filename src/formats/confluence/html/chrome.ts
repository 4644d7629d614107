import type { PageMeta } from '../../../model/page.js'
import type { Reference } from '../../../model/reference.js'
import { folderOf, joinPath, nameOf, withoutExtension } from '../../../util/paths.js'
import { isExternal, splitUrl } from '../../../util/urls.js'
import { parseDate, titleFromRoute } from '../../metadata.js'
import type { ExportedDocument } from '../document.js'
import type { WikiAttachment } from '../model.js'
import { asName } from '../users.js'
import { childTags, find, findAll, hasClass, isTag, matches, textOf, type Tag } from './dom.js'

// What an exported page says of itself, outside its body.

export interface Regions {
  body?: Tag
  attachments?: Tag
  comments?: Tag
}

/** The section that a heading or anchor with this name opens. */
function sectionOf(document: Tag, body: Tag | undefined, name: string): Tag | undefined {
  const outside = (tag: Tag): boolean =>
    tag === body || ((tag.attributes.id === name || tag.attributes.name === name) && tag.name !== 'input')
  const mark = findAll(document, outside).find((tag) => tag !== body)
  return mark?.parent && hasClass(mark.parent, 'pageSectionHeader') ? mark.parent.parent : undefined
}

/** Before 2012 one cell held the title, the body, and then the attachments and comments, each under a title bar. */
function oldRegions(cell: Tag): Regions {
  const parts: Record<string, Tag> = { body: { ...cell, children: [] } }
  let current = parts.body
  for (const node of cell.children) {
    const name = isTag(node) && hasClass(node, 'tabletitle') ? find(node, 'a')?.attributes.name : undefined
    if (name === 'attachments' || name === 'comments') current = parts[name] = { ...cell, children: [] }
    else if (!isTag(node) || !hasClass(node, 'pageheader', 'pagesubheading')) current?.children.push(node)
  }
  return parts
}

const namesOf = ({ attributes }: Tag): string => `${attributes.id ?? ''} ${attributes.class ?? ''}`
const isTrail = (tag: Tag): boolean => /breadcrumb/i.test(namesOf(tag))

/** The trail of links belongs to the old site's layout, even where it puts it among the content. */
function withoutTrail(body: Tag): Tag {
  return { ...body, children: body.children.filter((child) => !isTag(child) || !isTrail(child)) }
}

export function regionsOf(document: Tag, selector: string | undefined): Regions {
  const chosen = selector === undefined ? undefined : find(document, selector)
  if (chosen) return { body: withoutTrail(chosen) }
  const regions = standardRegionsOf(document)
  // A page that is not laid out like the rest of its site is taken whole.
  return selector !== undefined && !regions.body && !find(document, '#title-heading')
    ? { body: find(document, 'body') ?? document }
    : regions
}

function standardRegionsOf(document: Tag): Regions {
  const modern = find(document, '#ConfluenceContent') ?? find(document, '#main-content')
  const cell = modern ? undefined : find(document, '.pagebody')
  if (cell && !find(cell, '.wiki-content')) return oldRegions(cell)
  // An empty page of a space export has no body, and the first .wiki-content would be a comment's.
  const body = modern ?? (find(document, '#title-heading') ? undefined : find(cell ?? document, '.wiki-content'))
  return {
    body,
    attachments: sectionOf(document, body, 'attachments'),
    comments: sectionOf(document, body, 'comments'),
  }
}

const hrefOf = (link: Tag): string => link.attributes.href ?? ''

/** The links that lead down to the page: those in its breadcrumbs, or else a row of them that ends at the page itself. */
function trailOf(document: Tag, body: Tag | undefined, file: string): Tag[] {
  const isSelf = (link: Tag): boolean => splitUrl(hrefOf(link)).path === nameOf(file)
  const isRow = (tag: Tag): boolean =>
    tag.children.some((node) => !isTag(node) && /[>»›]/.test(node)) && childTags(tag, 'a').slice(-1).some(isSelf)
  const holder = findAll(document, (tag) => tag === body || isTrail(tag) || isRow(tag)).find((tag) => tag !== body)
  return findAll(holder, 'a').filter((link) => hrefOf(link) !== '' && !isExternal(hrefOf(link)) && !isSelf(link))
}

function attachmentsOf({ body, attachments }: Regions, file: string): WikiAttachment[] {
  const aliased = findAll(body, (tag) => tag.attributes['data-linked-resource-type'] === 'attachment')
  const found = new Map<string, string>()
  for (const tag of [...findAll(attachments, 'a'), ...aliased]) {
    const url = tag.attributes.href ?? tag.attributes.src ?? ''
    const name = tag.attributes['data-linked-resource-default-alias'] ?? textOf(tag)
    const path = joinPath(folderOf(file), splitUrl(url).path)
    if (url.startsWith('attachments/') && name !== '' && !found.has(path)) found.set(path, name)
  }
  return [...found].map(([path, name]) => ({ name, file: path }))
}

function titlesOf(document: Tag, trail: Tag[]): { title: string; spaceName?: string } {
  const whole = textOf(find(document, 'title'))
  const heading = textOf(find(document, '#title-text') ?? find(document, '.pagetitle')) || whole
  if (find(document, '#title-heading, .pagebody')) {
    // The name of the space, which the first breadcrumb has, may hold " : " too.
    const space = textOf(trail[0])
    const cut = heading.startsWith(`${space} : `) ? space.length : heading.indexOf(' : ')
    if (cut > 0) return { title: heading.slice(cut + 3), spaceName: heading.slice(0, cut) }
  }
  const [title = '', suffix] = heading.split(' -- ')
  return { title, spaceName: suffix ?? (textOf(find(find(document, '.pageheader'), '.smalltext')) || undefined) }
}

function reskinnedTitlesOf(
  document: Tag,
  trail: Tag[],
  [prefix, suffix]: [string, string],
): { title: string; spaceName?: string } {
  const whole = textOf(find(document, 'title'))
  const heading = textOf(find(document, 'h1'))
  // One page alone shows what its site adds only by a heading that lacks it.
  if (prefix + suffix === '')
    return heading !== '' && (whole === '' || whole.endsWith(` ${heading}`))
      ? { title: heading }
      : titlesOf(document, trail)
  const title = whole.slice(
    whole.startsWith(prefix) ? prefix.length : 0,
    whole.endsWith(suffix) ? whole.length - suffix.length : undefined,
  )
  return { title, spaceName: (prefix || suffix).replace(/^[\s:|»–—-]+|[\s:|»–—-]+$/g, '') }
}

export function metaOf(
  document: Tag,
  regions: Regions,
  file: string,
  { space, titleAffixes }: ExportedDocument,
): PageMeta {
  const route = withoutExtension(file).replace(/(^|\/)index$/i, '$1index')
  const trail = trailOf(document, regions.body, file)
  const { title, spaceName } = titleAffixes
    ? reskinnedTitlesOf(document, trail, titleAffixes)
    : titlesOf(document, trail)
  const addresses = findAll(document, (tag) => tag === regions.body || tag.name === 'a')
    .map(hrefOf)
    .join(' ')
  const byline = find(document, '.page-metadata, .pagesubheading')
  const author = asName(textOf(find(byline, '.author')))
  return {
    route,
    title: title || titleFromRoute(route),
    authors: author === undefined ? undefined : [author],
    updated: parseDate(/.* on (.*)/.exec(textOf(byline))?.[1] ?? ''),
    tags: findAll(find(regions.body?.parent, '#labels-section'), '.aui-label-split-main').map(textOf),
    position: {
      parents: trail.map((link): Reference => ({ kind: 'url', url: hrefOf(link) })).reverse(),
      sortKey: title,
    },
    wiki: {
      id: /(?:^|[_/])(\d{3,})$/.exec(route)?.[1] ?? /editpage\.action\?pageId=(\d+)/.exec(addresses)?.[1],
      space: space ?? /\.action\?(?:spaceKey|key)=([\w~]+)/.exec(addresses)?.[1],
      spaceName,
      attachments: attachmentsOf(regions, file),
    },
  }
}

/** The parts outside the body that say who wrote the page and when, and what is attached to it. They differ from page to page. */
export function metadataParts(document: Tag, { body, attachments, comments }: Regions): (Tag | undefined)[] {
  const selector = '#title-heading, .pagetitle, .pageheader, .page-metadata, .pagesubheading, #labels-section'
  const isAround = (tag: Tag): boolean => isTrail(tag) || /footer/i.test(namesOf(tag))
  const found = findAll(document, (tag) => tag === body || matches(tag, selector) || isAround(tag))
  return [...found.filter((tag) => tag !== body), attachments, comments]
}
