import type { Language } from '../config/languages.js'
import type { LabelledEntry, NavigationEntry } from '../config/navigation-config.js'
import type { Settings } from '../config/settings.js'
import { mountIn } from '../config/sources.js'
import { listsChildren } from '../model/compiled.js'
import { lookUp } from '../util/collections.js'
import { decodeLeniently, encodeSegment, folderOf, joinPath, nameOf, withoutExtension } from '../util/paths.js'
import { didYouMean } from '../util/suggest.js'
import type { DiagnosticLog } from './diagnostic-log.js'
import { isAbove, type Navigation, type NavNode } from './navigation.js'
import type { PageTable } from './page-table.js'
import type { PathResolver } from './paths.js'
import { findAnchor } from './resolution.js'

interface Parts {
  navigation: Navigation
  pages: PageTable
  paths: PathResolver
  log: DiagnosticLog
}

/** Where a list of entries applies. */
interface Scope extends Parts {
  language: Language
  /** The folder of the site that its paths start from. */
  folder: string
  /** Set where the list was written for another language or version, which may have other pages. */
  isBorrowed: boolean
}

function reportMissing(path: string, { pages, log, folder, isBorrowed }: Scope): void {
  if (isBorrowed) return
  const inner = folderOf(path)
  const hint = didYouMean(withoutExtension(nameOf(path)), pages.namesIn(joinPath(folder, inner)), inner && `${inner}/`)
  log.addGeneral('unresolved-navigation', `"navigation" names ${joinPath(folder, path)}, but there is no such page`, {
    hint: hint ?? 'add the page, or take its entry out of the config',
  })
}

function nodeAt(path: string, scope: Scope): NavNode | undefined {
  const page = scope.paths.pageIn(scope.folder, path)
  if (!page) reportMissing(joinPath(path), scope)
  return page && scope.navigation.nodes.get(page)
}

/** A folder's own page, if it has one, and then all that is under it. */
function contentsOf(folder: string, scope: Scope): NavNode[] {
  const index = scope.pages.indexOfFiles(joinPath(scope.folder, folder))
  const node = index ? scope.navigation.nodes.get(index) : nodeAt(folder, scope)
  return node ? [...(node.page?.file === undefined ? [] : [node]), ...node.children] : []
}

/** The node that an entry stands for. `id` is for one that has to be made. */
function nodeOf({ page: path, url }: LabelledEntry, id: string, scope: Scope): NavNode | undefined {
  if (path === undefined) return { id, label: '', url, children: [], index: -1 }
  const hash = scope.paths.pageIn(scope.folder, path) ? -1 : path.indexOf('#')
  if (hash < 0) return nodeAt(path, scope)
  const { page, label = '' } = nodeAt(path.slice(0, hash), scope) ?? {}
  const anchor = page && findAnchor(page, decodeLeniently(path.slice(hash + 1)))
  return page && { id, label, within: page, url: anchor ? `#${encodeSegment(anchor)}` : '', children: [], index: -1 }
}

/** A translated page's own title is better than a label in another language. */
function labelOf({ label, labels = {} }: LabelledEntry, node: NavNode, { language, isBorrowed }: Scope): string {
  const isTranslated = isBorrowed && language.folder !== '' && node.page?.file !== undefined && !node.page.original
  return lookUp(labels, language.code) ?? (isTranslated ? undefined : label) ?? node.label
}

/** What the entries name comes first under `parent`, and the rest stays where it was. */
function place(entries: NavigationEntry[], parent: NavNode, scope: Scope): void {
  const placed = new Set<NavNode>()
  function take(node: NavNode, id: string, isHidden = false): NavNode {
    // The home page is above everything, so it can be listed only as a link.
    const listed = isAbove(node, parent) ? { ...node, id, children: [] } : node
    if (node.parent && listed === node) node.parent.children = node.parent.children.filter((child) => child !== node)
    if (isHidden) return listed
    listed.parent = parent
    placed.add(listed)
    return listed
  }
  for (const [index, written] of entries.entries()) {
    const entry = typeof written === 'string' ? { page: written } : written
    const id = `${parent.id}#${index}`
    if (entry.folder !== undefined) {
      for (const node of contentsOf(entry.folder, scope))
        if (!placed.has(node) && !isAbove(node, parent)) take(node, id, entry.hidden)
      continue
    }
    const node = nodeOf(entry, id, scope)
    if (!node) continue
    node.label = labelOf(entry, node, scope)
    const listed = take(node, id, entry.hidden)
    if (entry.items) place(entry.items, listed, scope)
  }
  parent.children = [...new Set([...placed, ...parent.children])].filter((node) => node.parent === parent)
}

/** Applies the `navigation` of each source, and then that of the config, in each language. */
export function overrideNavigation({ languages, sources, navigation: shared }: Settings, parts: Parts): void {
  for (const language of languages) {
    function apply(entries: NavigationEntry[] | undefined, folder: string, isBorrowed: boolean): void {
      const index = entries && parts.pages.indexOf(folder)
      const parent = index && parts.navigation.nodes.get(index)
      if (parent) place(entries, parent, { ...parts, language, folder, isBorrowed })
    }
    const own = sources.filter(({ translation = '', navigation }) => navigation && translation === language.folder)
    for (const source of sources) {
      const mount = mountIn(language, source)
      const isOwn = own.includes(source)
      if (!isOwn && (source.translation !== undefined || own.some((other) => other.mount === mount))) continue
      const isShared = sources.some(
        (other) => other.navigation === source.navigation && (other.number ?? 0) < (source.number ?? 0),
      )
      apply(source.navigation, mount, !isOwn || isShared)
    }
    apply(language.navigation ?? shared, language.folder, !language.navigation && language.folder !== '')
  }
}

/** A folder's listing, or a group, whose pages have all moved elsewhere is of no more use in the sidebar. */
export function pruneEmpty(node: NavNode): void {
  for (const child of node.children) pruneEmpty(child)
  const isContainer = ({ page, url }: NavNode): boolean =>
    page ? page.file === undefined && page.summary.holes.some(listsChildren) : url === undefined
  node.children = node.children.filter((child) => child.children.length > 0 || !isContainer(child))
}
