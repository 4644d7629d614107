import { slug } from 'github-slugger'
import type { PageTable } from '../link/page-table.js'
import type { SitePage } from '../link/page.js'
import { unresolved, type Resolution } from '../link/resolution.js'
import { firstDefined, getOrCreate, lazy } from '../util/collections.js'
import { didYouMean } from '../util/suggest.js'
import type { SymbolReference } from './model.js'
import type { OtherSites } from './other-sites.js'
import { nearest, topOf, type SymbolTable } from './table.js'

export interface Elsewhere extends OtherSites {
  /** What to call the outside package that a name belongs to, if not by the name's start. */
  packageOf: (name: string) => string | undefined
}

/** How many folders one has to climb from a page to be above another. */
function stepsUp(from: SitePage, to: SitePage): number {
  const [ours, theirs] = [from.route.split('/'), to.route.split('/')]
  const shared = ours.findIndex((name, index) => name !== theirs[index])
  return shared < 0 ? 0 : ours.length - shared
}

/** Resolves a name: to a symbol of the site, a heading of it, or a symbol of another site. */
export class SymbolLinks {
  private readonly pagesByAnchor = lazy(() => {
    const table = new Map<string, SitePage[]>()
    for (const page of this.pages.all)
      for (const anchor of page.summary.anchors) getOrCreate(table, anchor, () => []).push(page)
    return table
  })

  constructor(
    private readonly symbols: SymbolTable,
    private readonly pages: PageTable,
    private readonly elsewhere: Elsewhere,
  ) {}

  resolve(reference: SymbolReference, from: SitePage): Resolution {
    const { name, candidates = [], use, showsName, label = '' } = reference
    const names = [...candidates, name]
    const origin = this.symbols.originOf(name, from.collection)
    const isToHeading = use === 'link' || (use === 'guess' && !this.symbols.isEmpty)
    const found =
      firstDefined(names, (one) => this.symbols.find(one, from.collection)) ??
      (isToHeading ? this.heading(name, from) : undefined) ??
      firstDefined([...names, origin], (one) => this.outside(one)) ??
      (use === 'mention' && this.elsewhere.packageOf(name) === undefined
        ? this.symbols.findByEnd(name, from.collection)
        : undefined)
    if (found || use === 'type') return found ?? {}
    if (use === 'guess' && !(name.includes('.') && this.symbols.covers(name)))
      return { asText: { before: '[', after: `][${label}]` } }
    return { ...this.failure({ ...reference, candidates: [...candidates, origin] }), asText: { isCode: showsName } }
  }

  private outside(name: string): Resolution | undefined {
    const external = this.elsewhere.addresses.get(name)
    return external === undefined ? undefined : { external }
  }

  /** The nearest page of the same version that has the id, or a heading with these words. */
  private heading(name: string, from: SitePage): Resolution | undefined {
    const version = from.collection.source.version
    const distanceTo = (page: SitePage): number => {
      const theirs = page.collection.source.version
      return theirs?.name === version?.name || (theirs?.rank ?? 0) === 0
        ? stepsUp(from, page) + (page.collection === from.collection ? 0 : 100)
        : Infinity
    }
    return firstDefined(/\s/.test(name) || !name.includes('.') ? [name, slug(name)] : [name], (anchor) => {
      const page = nearest(this.pagesByAnchor().get(anchor) ?? [], distanceTo)
      return page && { page, anchor }
    })
  }

  private failure({ name, candidates = [], use }: SymbolReference): Resolution {
    const imported = candidates.find((one) => one !== name && !this.symbols.covers(one))
    const full = imported ?? name
    // The `tree` of a mention such as `tree.prune` is as likely a variable.
    const isOutside = full.includes('.') && !this.symbols.covers(full) && (use !== 'mention' || imported !== undefined)
    const outside = this.elsewhere.packageOf(full) ?? (isOutside ? `the package ${topOf(full)}` : undefined)
    const code = use === 'mention' ? 'unlinked-name' : 'unknown-package'
    if (this.symbols.isEmpty && (outside !== undefined || !name.includes('-'))) {
      const hint = (): string => 'document them in a page, or name the site that does under "inventories" in the config'
      return unresolved('the site has no API reference, so links to symbols are shown as text', hint, code)
    }
    if (outside !== undefined) {
      const hint = (): string => 'name its site under "inventories" in the config, and run fanfold inventories'
      return unresolved(`${outside} is not in this site, so links to it are shown as code`, hint, code)
    }
    if (use === 'mention') return unresolved('a name that no page documents is shown as code', undefined, code)
    if (!this.elsewhere.isWhole && !this.symbols.covers(name))
      return unresolved(
        'a name that may be in a missing inventory is shown as text',
        () => 'fetch it with: fanfold inventories',
        code,
      )
    const hint = (): string | undefined => didYouMean(name, this.symbols.siblingsOf(name))
    return unresolved(`no symbol or heading of the site is named ${name}`, hint, 'unresolved-symbol')
  }
}
