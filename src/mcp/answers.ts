import type { InventoryEntry } from '../api/inventory.js'
import { UsageError } from '../model/diagnostic.js'
import type { SearchOptions } from '../search/engine.js'
import { languageFolderIn, searchEngineFor } from '../search/folder.js'
import { didYouMean } from '../util/suggest.js'
import type { BuiltSite } from './built-site.js'
import { textOf } from './page-text.js'

// What each tool says. A question that has no answer throws a UsageError.

/** In characters. Assistants cut off an answer that is much longer. */
const longestAnswer = 40_000
const mostNamesakes = 30

export async function searchAnswer(
  site: BuiltSite,
  query: string,
  { lang, ...options }: SearchOptions & { lang?: string },
): Promise<string> {
  const folder = lang === undefined ? site.folder : await languageFolderIn(site.folder, lang)
  const results = await searchEngineFor(folder).search(query, options)
  const entries = results.map(({ url, title, path, excerpt }) =>
    [[...path, title.join('')].join(' › '), `url: ${url}`, excerpt.join('')].join('\n').trimEnd(),
  )
  return entries.join('\n\n') || 'Nothing found.'
}

/** A long text is given in parts, which end at the end of a line. */
export function pageAnswer(site: BuiltSite, address: string, offset = 0): string {
  const page = site.page(address)
  if (!page) throw new UsageError(`the site has no page ${address}`, 'search gives the addresses of pages')
  const text = textOf(page)
  if (text === undefined)
    throw new UsageError(`the page has no anchor #${page.anchor}`, 'leave the anchor out to get the whole page')
  if (offset >= text.length) throw new UsageError(`the text has only ${text.length} characters`)
  const part = text.slice(offset, offset + longestAnswer)
  if (offset + part.length === text.length) return part
  const length = part.lastIndexOf('\n') + 1 || part.length
  return `${part.slice(0, length)}\n[There is more. Call the tool "page" with the url ${address} and the offset ${offset + length}.]`
}

/** An inventory lists an operation by its path, with its method in its role. */
const nameOf = ({ name, role }: InventoryEntry): string =>
  role.startsWith('http:') ? `${role.slice('http:'.length).toUpperCase()} ${name}` : name

/** By its qualified name, or by the end of that. */
export function symbolAnswer(site: BuiltSite, written: string): string {
  const all = site.symbols()
  if (all.length === 0) throw new UsageError('the site has no API reference', 'use search')
  const name = written.trim().replace(/\(\)$/, '')
  const exact = all.filter((entry) => nameOf(entry) === name || entry.name === name)
  const ending = (): InventoryEntry[] =>
    all.filter((entry) => entry.name.endsWith(`.${name}`) || entry.name.endsWith(`::${name}`))
  // One symbol can have many names. The one that its page shows comes last, and so wins.
  const named = (exact.length > 0 ? exact : ending()).toSorted((a, b) => Number(!a.isAlias) - Number(!b.isAlias))
  const [only, ...others] = new Map(named.map((entry) => [entry.address, entry])).values()
  if (!only) throw new UsageError(`the site has no symbol ${name}`, didYouMean(name, all.map(nameOf)) ?? 'use search')
  if (others.length === 0) return `${nameOf(only)}\nurl: ${only.address}\n\n${pageAnswer(site, only.address)}`
  const lines = [only, ...others].slice(0, mostNamesakes).map((entry) => `- ${nameOf(entry)} (url: ${entry.address})`)
  return `${others.length + 1} symbols have that name. Ask for one by its full name or its url:\n${lines.join('\n')}`
}
