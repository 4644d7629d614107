import { linkTo } from '../link/fill.js'
import type { NavNode } from '../link/navigation.js'
import type { PageTable } from '../link/page-table.js'
import type { SitePage } from '../link/page.js'
import type { Resolution } from '../link/resolution.js'
import type { FillContext } from '../link/site.js'
import { getOrCreate, groupBy, lazy } from '../util/collections.js'
import { html, type Html } from '../util/html.js'
import { typeNamed, type SymbolReference } from './model.js'

const relations = ['subclassedBy', 'returnedBy', 'usedBy', 'referencedBy'] as const

/** A section of a page that has a link to a symbol. */
interface Use {
  page: SitePage
  id: string
  title: string
  relation: (typeof relations)[number]
}

const trailOf = (node: NavNode | undefined): string[] => (node?.parent ? [...trailOf(node.parent), node.label] : [])

/** Where each symbol is used, among the pages whose links know their sections. */
export class Uses {
  private readonly byTarget = lazy(() => {
    const table = new Map<string, Map<string, Use>>()
    for (const page of this.pages.all) {
      for (const hole of page.summary.holes) {
        if (hole.kind !== 'link' || hole.reference.kind !== 'symbol' || !hole.section) continue
        const { page: target, anchor = '' } = this.resolve(hole.reference, page)
        const [id, title] = hole.section
        // That a class's own members use it is no news.
        if (!target || (target === page && `${id}.`.startsWith(`${anchor}.`))) continue
        const relation = hole.reference.relation ?? (hole.reference.use === 'type' ? 'usedBy' : 'referencedBy')
        getOrCreate(table, `${target.route}#${anchor}`, () => new Map()).set(`${relation} ${page.route}#${id}`, {
          page,
          id,
          title,
          relation,
        })
      }
    }
    return table
  })

  constructor(
    private readonly pages: PageTable,
    private readonly resolve: (reference: SymbolReference, from: SitePage) => Resolution,
  ) {}

  /** Folded lists of the signatures and the prose that lead to any of the symbols. */
  listsFor(names: string[], context: FillContext): Html {
    const { page, site } = context
    const targets = names.map((name) => this.resolve(typeNamed(name), page.original ?? page))
    const uses = [
      ...new Map(
        targets.flatMap(({ page: home, anchor = '' }) => [
          ...(this.byTarget().get(`${home?.route ?? ''}#${anchor}`) ?? []),
        ]),
      ).values(),
    ]
    const lists = relations.map((relation) => {
      const own = uses.filter((use) => use.relation === relation)
      const rows = [...groupBy(own, (use) => use.page)].map(([from, sections]) => {
        const trail = trailOf(site.navigation.nodes.get(from)).join(' › ') || from.summary.title
        return html`<dt>${trail}</dt><dd>${sections.map(({ id, title }) => html`${linkTo({ page: from, anchor: id }, title, context)}<br>`)}</dd>`
      })
      const title = page.language.strings[relation]
      return (
        own.length > 0 &&
        html`<details class="aside"><summary>${title} (${own.length})</summary><dl class="other-slots">${rows}</dl></details>`
      )
    })
    return html`${lists}`
  }
}
