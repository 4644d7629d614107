import { locateFile } from '../config/files.js'
import { logoOf } from '../config/logo.js'
import type { Settings } from '../config/settings.js'
import { listsChildren, openMark, type Hole, type PageBody, type PageSummary } from '../model/compiled.js'
import { html, unsafeHtml, type Html } from '../util/html.js'
import { joinPath } from '../util/paths.js'
import { sizeOfImage } from './image-sizes.js'
import { firstPageOf, hrefOfNode, type NavNode } from './navigation.js'
import type { PageTable } from './page-table.js'
import { hrefTo, type Address, type SitePage } from './page.js'
import type { FillContext, QueryHandlers } from './site.js'

function isEmpty({ textLength, description = '', holes, features }: PageSummary): boolean {
  return textLength !== undefined && textLength <= description.length && holes.length === 0 && !features
}

/** The rest of a body is read only when it is asked for, so it is not copied. */
function changeBody(page: SitePage, change: (body: PageBody) => Partial<PageBody>): void {
  const { body } = page
  page.body = () => {
    const own = body()
    return Object.create(own, Object.getOwnPropertyDescriptors(change(own))) as PageBody
  }
  page.key += ' completed'
}

function listChildren(page: SitePage): void {
  page.summary = { ...page.summary, holes: [{ kind: 'query', query: { kind: 'children', depth: 1, summaries: true } }] }
  changeBody(page, ({ html: own }) => ({ html: own + openMark(0) }))
}

/** What the page's author wrote stays, between the two parts that are made. */
function makeLanding(page: SitePage): void {
  const { summary, shows } = page
  const made: Hole[] = [
    { kind: 'query', query: { kind: 'welcome', id: /^<h1 id="([^"]*)"/.exec(page.body().heading)?.[1] } },
    { kind: 'query', query: { kind: 'sections' } },
  ]
  const isReplaced = (hole: Hole): boolean => listsChildren(hole) || (shows !== undefined && hole.kind === 'query')
  const own = summary.holes.map((hole): Hole =>
    isReplaced(hole) ? { kind: 'query', query: { kind: 'nothing' } } : hole,
  )
  const features = [...(summary.features ?? []), 'components' as const]
  page.summary = { ...summary, holes: [...own, ...made], features, layout: 'landing' }
  page.shows = undefined
  changeBody(page, ({ heading, html: text }) => ({
    // A hero that its author wrote is better.
    heading: heading.startsWith('<h1') ? openMark(own.length) : heading,
    html: text + openMark(own.length + 1),
  }))
}

/** Makes each language's front page a landing page if the config asks for that, and else has an empty one list what is under it. */
export function completeFrontPages(pages: PageTable, { languages, landing }: Settings): void {
  for (const { folder } of languages) {
    const page = pages.atRoute(joinPath(folder, 'index'))
    if (page && landing) makeLanding(page)
    else if (page && page.summary.searchable !== false && isEmpty(page.summary)) listChildren(page)
  }
}

const sizeOf = ({ children }: NavNode): number => children.reduce((sum, child) => sum + sizeOf(child), 1)

const fewestSections = 4

/** The top of the navigation. Where that is only "Docs" and "Blog", say, the larger part stands for what is in it. */
function sectionsUnder({ children, page }: NavNode): NavNode[] {
  const isBlank = (node: NavNode): boolean =>
    node.children.length === 0 && node.page !== undefined && isEmpty(node.page.summary)
  let sections = children.filter((child) => (child.page ?? child.within) !== page && !isBlank(child))
  while (sections.length < fewestSections) {
    const [largest] = sections.toSorted((a, b) => sizeOf(b) - sizeOf(a))
    const total = sections.reduce((sum, node) => sum + sizeOf(node), 0)
    if (!largest || largest.children.length === 0 || sizeOf(largest) * 3 < total * 2) break
    sections = sections.flatMap((node) => (node === largest ? node.children.filter((child) => !isBlank(child)) : node))
  }
  return sections
}

/** A folder's own listing is no place to start reading. */
function firstTextOf(node: NavNode | undefined): Address | undefined {
  return node?.page?.file === undefined && node?.children[0] ? firstTextOf(node.children[0]) : firstPageOf(node)
}

const mostLinksInCard = 4

function sectionCard(node: NavNode, base: Address): Html {
  const first = firstPageOf(node)
  const linkTo = (one: NavNode, href = hrefOfNode(one, base)): Html =>
    href === undefined ? html`${one.label}` : html`<a href="${href}">${one.label}</a>`
  const description = node.description ?? (node.children.length === 0 ? node.page?.body().opening : undefined)
  const links = node.children.slice(0, mostLinksInCard).map((child) => {
    const target = firstPageOf(child)
    return html`<li>${linkTo(child, target && hrefTo(base, target.url))}</li>`
  })
  return html`<li class="card"><p class="card-title">${linkTo(node, first && hrefTo(base, first.url))}</p>${description && html`<p class="description card-summary">${description}</p>`}${links.length > 0 && html`<ul class="card-links">${links}</ul>`}</li>`
}

function sectionsOf({ site, page }: FillContext): NavNode[] {
  const node = site.navigation.nodes.get(page)
  return node ? sectionsUnder(node) : []
}

const leastLogoWidth = 160

/** A small bitmap would blur, and one that spells the title would say it twice. */
function hasLargeLogo({ logo, root }: Settings): boolean {
  const { src, replacesTitle } = logoOf(logo) ?? {}
  if (src === undefined || replacesTitle) return false
  return /\.svg$/i.test(src) || (sizeOfImage(locateFile(src, root))?.width ?? 0) >= leastLogoWidth
}

/** As in `getting-started`, `quickstart` or `intro`. */
const startingName = /getting.?started|quick.?start|\bintro(?:duction)?\b/i

export const frontPageQueries: QueryHandlers = {
  welcome({ id }, context) {
    const { site, page, base } = context
    const { language, summary } = page
    const description = summary.description ?? language.description ?? site.settings.description
    const sections = sectionsOf(context)
    const start = firstTextOf(sections.find(({ id, label }) => startingName.test(`${id} ${label}`)) ?? sections[0])
    const repository = site.headerLinks.find(({ target }) =>
      /^https:\/\/(github|gitlab)\.com\//.test(target.external ?? ''),
    )
    const buttons = [
      start &&
        html`<a class="button button-primary" href="${hrefTo(base, start.url)}">${language.strings.getStarted}</a> `,
      repository &&
        html`<a class="button button-secondary" href="${repository.target.external}">${repository.label}</a>`,
    ]
    // The theme's style sheet knows where the logo is.
    const picture = hasLargeLogo(site.settings) && html`<div class="hero-picture hero-logo"></div>`
    return html`<div class="hero"><div class="hero-text"><h1${id && html` id="${unsafeHtml(id)}"`}>${language.title ?? site.title}</h1>${description && html`<p class="lead">${description}</p>`}<p class="actions">${buttons}</p></div>${picture}</div>`
  },
  sections: (_, context) =>
    html`<ul class="cards">${sectionsOf(context).map((node) => sectionCard(node, context.base))}</ul>`,
  nothing: () => html``,
}
