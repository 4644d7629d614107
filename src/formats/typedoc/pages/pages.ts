import type { RootContent } from 'mdast'
import { Drawing } from '../../../api/drawing.js'
import { heading, summaryOf } from '../../../api/nodes.js'
import type { ReadContext } from '../../../compile/reader.js'
import type { Page, PageMeta } from '../../../model/page.js'
import { levelHeadings } from '../../../tree/headings.js'
import { plainText } from '../../../tree/text.js'
import { joinPath } from '../../../util/paths.js'
import type { Api } from '../api.js'
import type { TypedocDocument } from '../document.js'
import { hasPage, isKind } from '../json/reflections.js'
import type { Reflection } from '../json/shape.js'
import type { Places } from '../places.js'
import { groupsOf } from './groups.js'
import { Prose } from './prose.js'
import { Symbols } from './symbols.js'

/** A readme or a document. Its own first heading is its title, if it starts with one. */
function prosePage(name: string, nodes: RootContent[], route: string): Page {
  const [first] = nodes
  const isHeaded = first?.type === 'heading' && first.depth === 1
  const body = isHeaded ? nodes.slice(1) : nodes
  levelHeadings({ type: 'root', children: body }, 2)
  return {
    meta: { route, title: (isHeaded && plainText([first]).trim()) || name, description: summaryOf(body) },
    tree: { type: 'root', children: [isHeaded ? first : heading(1, name), ...body] },
  }
}

/** All pages of a project. The sidebar follows the modules, and not the folders of the addresses. */
export function pagesOf(api: Api, places: Places, context: ReadContext<TypedocDocument>): Page[] {
  const { project } = api
  const { home } = context.data
  const prose = new Prose(api, places, context)
  const symbols = new Symbols(api, places, prose, context)
  function textOf(own: Reflection): RootContent[] {
    const start = places.startOf(own)
    return prose.read(own.content ?? own.readme ?? [], { line: start ?? 1, isFile: start !== undefined })
  }
  const withMeta = (page: Page, meta: Partial<PageMeta>): Page => ({ ...page, meta: { ...page.meta, ...meta } })

  function pageOf(own: Reflection): Page {
    const { route } = api.of(own).target
    if (isKind(own, 'document')) return prosePage(own.name, textOf(own), route)
    const symbol = symbols.of(own)
    // A package of a monorepo has a readme too.
    if (own !== project && own.readme) symbol.declarations.push({ signatures: [], doc: [{ nodes: textOf(own) }] })
    return new Drawing(context).page(symbol, route)
  }

  function pagesUnder(owner: Reflection, folder: string): Page[] {
    const groupOf = new Map<Reflection, string | undefined>()
    for (const { title, members } of groupsOf(owner, context.strings))
      for (const member of members) if (hasPage(member) && !groupOf.has(member)) groupOf.set(member, title)
    // One heading over everything would only be a level more to open.
    const isGrouped = new Set(groupOf.values()).size > 1
    return [...groupOf].flatMap(([member, group], order) => {
      const place = joinPath(folder, api.of(member).target.route.replaceAll('/', '.'))
      const inner = pagesUnder(member, place)
      const position = { order, group: isGrouped ? group : undefined }
      return [withMeta(pageOf(member), { position, place: inner.length > 0 ? `${place}/index` : place }), ...inner]
    })
  }

  const overview = pageOf(project)
  if (!project.readme?.length) return [overview, ...pagesUnder(project, home)]
  return [
    prosePage(project.name, textOf(project), joinPath(home, 'index')),
    withMeta(overview, { position: { order: -1, label: context.strings.searchApi } }),
    ...pagesUnder(project, home),
  ]
}
