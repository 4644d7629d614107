import { withoutCall } from '../../../api/mentions.js'
import type { DocumentSummary } from '../../../model/compiled.js'
import { isOldVersion, type Collection } from '../../../sources/collection.js'
import { getOrCreate } from '../../../util/collections.js'
import type { Derivation } from '../../format.js'
import type { PythonDocument } from '../document.js'
import type { CodeRoot } from '../modules.js'
import type { Inquiry } from './model.js'

/** The dotted names that a document's checked pages mention. */
export function namesAskedBy({ pages }: DocumentSummary): string[] {
  const names = new Set<string>()
  for (const { holes, mentions } of pages) {
    for (const hole of mentions === 'checked' ? holes : []) {
      if (hole.kind !== 'link' || hole.reference.kind !== 'mention') continue
      const { name, foundBy = 'python' } = hole.reference
      if (foundBy === 'python' && /^[^\s:/-]+\.[^\s:/-]+$/.test(name)) names.add(withoutCall(name))
    }
  }
  return [...names].sort()
}

/** The names that a document's links to symbols have. */
export function namesLinkedBy({ pages }: DocumentSummary): string[] {
  return pages.flatMap(({ holes }) =>
    holes.flatMap((hole) =>
      hole.kind === 'link' && hole.reference.kind === 'symbol' && ['link', 'guess'].includes(hole.reference.use)
        ? hole.reference.name
        : [],
    ),
  )
}

function namesShownBy({ pages, facts }: DocumentSummary): string[] {
  const symbols = pages.flatMap((page) => page.symbols ?? [])
  return [...symbols.flatMap(({ name, aliases = [] }) => [name, ...aliases]), ...Object.keys(facts?.aliases ?? {})]
}

/** Adds a document for each package of the site, which looks up what the guides name in it. */
export async function inquire({ documents, compile }: Derivation<PythonDocument | Inquiry>): Promise<void> {
  const current = documents.filter(({ collection }) => !isOldVersion(collection))
  // The translations of a source share its number, and its code.
  const homes = new Map<string, { collection: Collection; roots: CodeRoot[]; name: string }>()
  for (const { collection, summary } of current) {
    const { roots = [], packages = [] } = summary.facts?.pythonCode ?? {}
    const { number = 0 } = collection.source
    for (const name of packages) getOrCreate(homes, `${number} ${name}`, () => ({ collection, roots, name }))
  }
  if (homes.size === 0) return
  const asked = [...new Set(current.flatMap(({ summary }) => namesAskedBy(summary)))].sort()
  const shown = new Set(current.flatMap(({ summary }) => namesShownBy(summary)))
  const linked = [...new Set(current.flatMap(({ summary }) => namesLinkedBy(summary)))]
    .filter((one) => !shown.has(one))
    .sort()
  for (const { collection, roots, name } of homes.values()) {
    const isInside = (one: string): boolean => one.startsWith(`${name}.`)
    const data = { roots, package: name, names: asked.filter(isInside), linked: linked.filter(isInside) }
    await compile(collection, [{ file: '', disk: collection.folder, derived: `mentions of ${name}`, data }])
  }
}
