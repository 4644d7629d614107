import { distance } from 'fastest-levenshtein'
import type { SitePage } from '../link/page.js'
import { unresolved, type LinkFailure, type Resolution } from '../link/resolution.js'
import type { ResolverRules } from '../link/resolver.js'
import type { MentionReference } from '../model/reference.js'
import type { PageSymbol } from '../model/symbol.js'
import type { Collection } from '../sources/collection.js'
import { getOrCreate, wordSet } from '../util/collections.js'
import { anyOf } from '../util/patterns.js'
import type { SymbolTable } from './table.js'

// What the formats share in checking the code of guides against their APIs.

/** The name in `orchard.prune()`. */
export const withoutCall = (code: string): string => code.replace(/\([^()]*\)$/, '')

const endsOfHostsAndFiles = wordSet(
  'ai app cloud co com de dev edu eu fr gov info internal io local me net org rs sh tech uk xyz ' +
    'bat c cfg cjs conf cpp css csv d db dll env exe gz h html ini inv ipynb jar jpg js json jsx lock log md mjs pdf pid ' +
    'png pth py pyc pyd pyi rst service so sock sql sqlite svg tar toml ts tsx txt vue whl xml yaml yml zip',
)

/** As in `orchard.dev` or `orchard.toml`. */
export const mayBeHostOrFile = (code: string): boolean => endsOfHostsAndFiles.has(code.slice(code.lastIndexOf('.') + 1))

/** As in `my_plugin`, `YourModel` or `feature_name`. */
const standIn = anyOf({
  owned: /^(?:[Mm]y|[Yy]our)[_A-Z]/,
  nonsense: /^(?:foo|bar|baz|xxx|xyz)$/,
  described: /^(?:class|feature|function|module|plugin|symbol)_?[Nn]ame$/,
})

/** Whether readers are to put a name of their own in its place. */
export const isStandIn = (name: string): boolean => standIn.test(name)

/** Whether two names differ in one letter, and are too long for that to be by chance. */
export const isSlipFor = (written: string, known: string): boolean =>
  known.length >= 10 && Math.abs(known.length - written.length) <= 1 && distance(written, known) === 1

export const stale = (message: string, hint?: LinkFailure['hint']): Resolution =>
  unresolved(message, hint, 'stale-mention')

export const deprecated = (name: string): LinkFailure => ({
  code: 'deprecated-mention',
  message: `${name} is deprecated`,
})

/** Whether the config asks for a guide to be checked against the symbols of a source. */
export const isCheckRequested = (home: Collection, from: SitePage): boolean =>
  (from.collection.source.checkMentions ?? home.source.checkMentions) === true

/** The symbol that inline code is the qualified name of. */
export function symbolNamedBy(
  { name, foundBy }: MentionReference,
  from: SitePage,
  symbols: SymbolTable,
): Resolution | undefined {
  return foundBy === undefined && /\.|::/.test(name) ? symbols.find(withoutCall(name), from.collection) : undefined
}

/** Gives the symbol that a link leads to, if it leads to one. */
export function symbolFinder(): (target: Resolution) => PageSymbol | undefined {
  const tables = new Map<SitePage, Map<string, PageSymbol>>()
  function tableOf({ summary: { symbols = [], symbol: subject } }: SitePage): Map<string, PageSymbol> {
    const own = symbols.filter(({ name }) => name === subject).map((symbol) => ['', symbol] as const)
    return new Map([...own, ...symbols.map((symbol) => [symbol.anchor ?? '', symbol] as const)])
  }
  return ({ page, anchor = '' }) => page?.summary.symbols && getOrCreate(tables, page, () => tableOf(page)).get(anchor)
}

export function deprecationRemarks(isCheckedOnRequest: (home: Collection) => boolean): ResolverRules['remarkOn'] {
  const symbolAt = symbolFinder()
  return (target, from) => {
    const [symbol, home] = [symbolAt(target), target.page?.collection]
    if (!symbol?.isDeprecated || !home) return undefined
    return isCheckedOnRequest(home) && !isCheckRequested(home, from) ? undefined : deprecated(symbol.name)
  }
}
