import type { Linker, LinkInput, LinkTargets, SiteExtension } from '../link/extension.js'
import { hrefOf } from '../link/fill.js'
import type { MadeOutput } from '../model/output.js'
import type { Collection } from '../sources/collection.js'
import { firstDefined } from '../util/collections.js'
import { isExternal } from '../util/urls.js'
import type { Comparable } from './changes.js'
import { contractsIn } from './contracts.js'
import { ApiHistory } from './history.js'
import { writeInventory } from './inventory.js'
import { SymbolLinks } from './links.js'
import { deprecationRemarks, symbolNamedBy } from './mentions.js'
import { readOtherSites } from './other-sites.js'
import { Previews } from './previews.js'
import { SymbolTable, type TableEntry } from './table.js'
import { Uses } from './uses.js'
import { answerVersionsQuery, changesPage } from './version-views.js'

/** What all of a site's references share. */
export interface SharedApi {
  history: ApiHistory
  /** Once every page has its address. */
  symbols: () => SymbolTable
}

/** A format's own rules for the APIs that it has read. */
export interface ApiRules {
  /** Only for a format that does not state contracts. */
  comparable?: Comparable
  /** What to call the outside package that a name belongs to, if not by the name's start. */
  packageOf?: (name: string) => string | undefined
  /** Whether guides are checked against a source's symbols only if the config says so. */
  isCheckedOnRequest?: (collection: Collection) => boolean
  extend?: (shared: SharedApi) => SiteExtension
}

export type FindApiRules = (input: LinkInput) => ApiRules

export function comparablesOf({ documents }: LinkInput, rules: ApiRules[]): Comparable[] {
  return [...rules.flatMap(({ comparable }) => comparable ?? []), contractsIn(documents)]
}

function entriesOf({ extraSymbols = [] }: LinkInput, { pages, paths, log }: LinkTargets): TableEntry[] {
  const entries: TableEntry[] = []
  for (const page of pages.all) {
    const { collection, summary } = page
    const anchors = summary.symbols && new Set(summary.anchors)
    for (const { name, role, anchor, listedAs, aliases = [] } of summary.symbols ?? []) {
      // A plugin or a macro may have taken it off the page.
      if (anchor && !anchors?.has(anchor)) continue
      const target = { page, anchor }
      entries.push({ name, role, listedAs, target, collection })
      for (const alias of aliases) entries.push({ name: alias, role, target, collection, isAlias: true })
    }
  }
  const from = pages.atRoute('index') ?? pages.all[0]
  for (const { name, url, role } of extraSymbols) {
    const target = isExternal(url) ? { external: url } : from && paths.resolveFromTop(url, from)
    if (target?.failure)
      log.addGeneral(target.failure.code, `a plugin's symbol ${name} leads nowhere: ${target.failure.message}`)
    else if (target) entries.push({ name, role, target })
  }
  return entries
}

function inventoryOf(symbols: SymbolTable, title: string, { collections }: LinkInput): MadeOutput {
  const version = firstDefined(collections, ({ source }) => source.version?.name) ?? ''
  const content = (): Buffer => {
    const entries = symbols
      .current()
      .filter(({ target }) => target.external === undefined)
      .map((entry) => ({
        ...entry,
        name: entry.listedAs ?? entry.name,
        address: hrefOf(entry.target, { url: '', top: '' }) ?? '',
      }))
    return writeInventory(title, version, entries)
  }
  return { path: 'objects.inv', content }
}

/** The link stage of every API: the table of symbols, links by name, the inventory, and what versions change. */
export function extendWithApis(input: LinkInput, finders: FindApiRules[]): SiteExtension[] {
  const { settings, collections, documents } = input
  const rules = finders.map((find) => find(input))
  const comparables = comparablesOf(input, rules)
  const history = new ApiHistory(comparables, collections)
  let symbols = new SymbolTable([], [])

  function linker(targets: LinkTargets): Linker {
    symbols = new SymbolTable(entriesOf(input, targets), documents)
    const links = new SymbolLinks(symbols, targets.pages, {
      ...readOtherSites(settings, targets.log),
      packageOf: (name) => firstDefined(rules, ({ packageOf }) => packageOf?.(name)),
    })
    const uses = new Uses(targets.pages, (reference, from) => links.resolve(reference, from))
    const previews = new Previews(symbols.isEmpty ? [] : targets.pages.all)
    return {
      references: {
        symbol: { resolve: (reference, from) => links.resolve(reference, from), describe: ({ name }) => name },
      },
      resolveMention: (mention, from) => symbolNamedBy(mention, from, symbols),
      remarkOn: deprecationRemarks((home) => rules.some(({ isCheckedOnRequest }) => isCheckedOnRequest?.(home))),
      queries: {
        uses: ({ names }, context) => uses.listsFor(names, context),
        versions: (query, context) => answerVersionsQuery(query, { ...context, history, symbols }),
      },
      files: symbols.isEmpty ? [] : [inventoryOf(symbols, targets.siteTitle, input), ...previews.files()],
      features: previews.isEmpty ? [] : ['previews'],
      previewOf: previews.isEmpty ? undefined : (target) => previews.idOf(target),
    }
  }

  const own: SiteExtension = {
    generatedPages: () =>
      collections
        .filter((collection) => comparables.some(({ holds }) => holds(collection)))
        .flatMap((collection) => changesPage(collection, history, settings.languages)),
    linker,
  }
  return [...rules.flatMap(({ extend }) => extend?.({ history, symbols: () => symbols }) ?? []), own]
}
