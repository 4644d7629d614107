import { slug } from 'github-slugger'
import type { Image, Link, RootContent } from 'mdast'
import { stringify } from 'yaml'
import { pageNamedBy } from '../formats/confluence/macros/page-parameter.js'
import { hrefTo, type SitePage } from '../link/page.js'
import type { Resolution } from '../link/resolution.js'
import type { Site } from '../link/site.js'
import type { Frame, Macro } from '../model/nodes.js'
import type { Page } from '../model/page.js'
import type { Reference } from '../model/reference.js'
import { element, text, textLink } from '../tree/builders.js'
import { elementOfComponent } from '../tree/component-elements.js'
import { isButton } from '../tree/components.js'
import { isPhrasing, splitParagraph } from '../tree/phrasing.js'
import { rewriteChildren } from '../tree/rewrite.js'
import { plainText } from '../tree/text.js'
import { nameOf, relativePath } from '../util/paths.js'
import { anyOf } from '../util/patterns.js'
import { playerOf } from '../util/players.js'
import { isUnsafeUrl, splitUrl, unopenableScheme } from '../util/urls.js'
import { inGitHubForm } from './github-forms.js'
import type { Destination } from './layout.js'
import { liveMacros } from './live-macros.js'
import { writeMarkdown } from './markdown.js'

/** Parameters that only styled a macro on the wiki, as `bgColor` does, or that a path now replaces. */
const noise = anyOf(
  {
    look: /^(?:border\w*|bgColor|background|title\w*Color|nopanel|width|theme)$/,
    display: /^(?:atlassian-macro-output-type|show(?:Labels|Space))$/,
    replacedByPath: /^(?:pageId|spaceKey)$/,
  },
  'i',
)

interface Conversion {
  site: Site
  page: SitePage
  destinations: ReadonlyMap<SitePage, Destination>
  /** Gathers the files that the pages link to. */
  linkedFiles: Set<string>
}

function addressOf(
  reference: Reference,
  { site, page, destinations, linkedFiles }: Conversion,
): { url?: string } & Pick<Resolution, 'title' | 'asText'> {
  const { page: target, file, external, anchor, title, asText } = site.resolver.resolve(reference, page)
  const here = { url: destinations.get(page)?.path ?? '' }
  if (file !== undefined) linkedFiles.add(file)
  if (!target) return { url: file === undefined ? external : hrefTo(here, file, anchor), title, asText }
  const path = destinations.get(target.original ?? target)?.path
  const id = anchor && (target.body().outline.find(({ aliases }) => aliases?.includes(anchor))?.id ?? anchor)
  // A folder without an index of its own is linked as a folder.
  const url = path && hrefTo(here, target.file === undefined ? path.replace(/index\.md$/, '') : path, id)
  return { url, title: title ?? target.summary.title }
}

function relink(node: Link | Image, conversion: Conversion): RootContent[] {
  const reference = node.data?.reference ?? { kind: 'url', url: node.url }
  const { url, title, asText } = isUnsafeUrl(node.url, node.type === 'link' ? 'link' : 'media')
    ? {}
    : addressOf(reference, conversion)
  // A missing picture stays, so that it shows as soon as its file is supplied.
  if (node.type === 'image') {
    const address = url ?? conversion.site.resolver.describe(reference)
    // GitHub plays no file of a repository.
    return [
      node.data?.hName ? textLink(address, node.alt || nameOf(splitUrl(address).path)) : { ...node, url: address },
    ]
  }
  const children = node.data?.untitled && title !== undefined ? [text(title)] : node.children
  if (asText) return [text(asText.before ?? ''), ...children, text(asText.after ?? '')]
  // A link such as pod:afIoc leads nowhere here, but says where it should.
  const address = url ?? (unopenableScheme(node.url) === undefined ? undefined : node.url)
  if (address === undefined) return children
  return [
    isButton(node)
      ? element('a', { href: address, ...node.data?.hProperties }, children)
      : { ...node, url: address, children },
  ]
}

/** A page of a spec is converted once, and a guide that embedded it links to it. */
function linkInPlaceOf(reference: Reference, conversion: Conversion): RootContent {
  const label = text(conversion.site.resolver.describe(reference))
  const link: Link = { type: 'link', url: '', children: [label], data: { reference, untitled: true } }
  return { type: 'paragraph', children: relink(link, conversion).filter(isPhrasing) }
}

/** One that cannot play is a link. In any other, Markdown would make a second link of a title that is an address. */
function respellFrame(frame: Frame, conversion: Conversion): RootContent[] {
  const { url } = frame
  const title = plainText(frame.children)
  if (playerOf(url, conversion.site.settings.frameHosts) === undefined) return relink(textLink(url, title), conversion)
  return [elementOfComponent({ ...frame, children: [text(title.replace(/^https?:\/\/(?:www\.)?/, ''))] })]
}

/** Markdown would link a bare address anyway, and take the backslashes of any escapes into it. */
function linkAddresses(value: string): RootContent[] {
  return value
    .split(/(https?:\/\/[^\s<>]*[\w/=])/)
    .map((part, index) => (index % 2 === 0 ? text(part) : { type: 'link', url: part, children: [text(part)] }))
}

function pageParameterOf({ name }: Macro): string {
  if (name.includes('include')) return ''
  return name.endsWith('tree') ? 'root' : 'page'
}

/** A macro names a page by its new file, which outlasts a change of title. */
function respell(macro: Macro, { site, page, destinations }: Conversion): RootContent[] {
  // An unknown macro leaves what stands in for it, and a comment. That would make HTML of a line that started with it.
  const comment = { ...macro, children: [] }
  if (!liveMacros.has(macro.name)) return macro.inline ? [...macro.children, comment] : [comment, ...macro.children]
  const key = pageParameterOf(macro)
  const reference =
    key === '' ? pageNamedBy(macro, key, 'page', 'pageTitle', 'PageWithExcerpt') : pageNamedBy(macro, key)
  const { page: target, isPrivate } = reference ? site.resolver.resolve(reference, page) : {}
  if (isPrivate) return []
  const path = target && destinations.get(target)?.path
  const { title, ...parameters } = Object.fromEntries(
    Object.entries(macro.parameters).filter(([name]) => !noise.test(name)),
  )
  if (path !== undefined) parameters[key] = relativePath(destinations.get(page)?.path ?? '', path)
  if (title !== undefined) parameters[macro.children.length > 0 ? '' : 'title'] = title
  // A directive cannot stand inside a line. What only includes is made a block; the rest gives way to its body.
  return macro.inline && macro.children.length > 0 ? macro.children : [{ ...macro, inline: false, parameters }]
}

const isDirective = (node: RootContent): boolean => node.type === 'macro' && !node.inline

export function pageAsMarkdown({ meta, tree }: Page, conversion: Conversion): string {
  const [{ strings }] = conversion.site.settings.languages

  rewriteChildren(tree, (children, parent) =>
    children.flatMap((node) => {
      if (node.type === 'link' || node.type === 'image') return relink(node, conversion)
      if (node.type === 'frame') return respellFrame(node, conversion)
      if (node.type === 'text' && parent.type !== 'link') return linkAddresses(node.value)
      // All that it held was a comment.
      if (node.type === 'html' && node.value.trim() === '') return []
      if (node.type === 'query' && node.query.kind === 'spec') return linkInPlaceOf(node.query.of, conversion)
      if (node.type === 'macro') return respell(node, conversion)
      const id = node.type === 'heading' ? node.data?.id : undefined
      if (node.type === 'heading' && id !== undefined && id !== slug(plainText(node.children)))
        node.children.unshift({ type: 'anchor', id })
      if (node.type === 'paragraph' && node.children.some(isDirective)) return splitParagraph(node)
      return node.type === 'anchor' && parent.type === 'heading' ? [] : inGitHubForm(node, strings.details)
    }),
  )
  const [first] = tree.children
  const isTitled = first?.type === 'heading' && first.depth === 1 && plainText(first.children).trim() === meta.title
  const { title, date, updated, authors, tags, layout } = meta
  const description = conversion.site.navigation.nodes.get(conversion.page)?.description
  const order = conversion.destinations.get(conversion.page)?.order
  return withFrontMatter(
    {
      title: isTitled ? undefined : title,
      description,
      order,
      layout,
      date,
      updated,
      authors,
      tags: tags?.length ? tags : undefined,
    },
    writeMarkdown(tree),
  )
}

export function withFrontMatter(values: object, body: string): string {
  if (Object.values(values).every((value) => value === undefined)) return body
  return `---\n${stringify(values, { lineWidth: 0 })}---\n${body && `\n${body}`}`
}
