import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { bodyFileOf, isPage, type Mirror, type MirrorEntry } from '../formats/confluence/spaces/mirror-format.js'
import { compareText, getOrCreate } from '../util/collections.js'
import { namedIn } from './bodies.js'
import type { Item } from './edition.js'
import type { MirrorFolder } from './mirror-folder.js'

/** Takes pages out of the mirror as soon as it is known that they must go, so that no later failure can keep them online. */
export class Takedown {
  /** How many pages have left the mirror, or been marked as restricted in it. */
  count = 0
  private readonly seen = new Map<string, Item>()
  private readonly namesIn = new Map<string, string[]>()
  private holders: ReadonlySet<string | undefined>

  /** With `keepsRestricted`, such pages stay in the mirror and are marked, which keeps them out of the site. */
  constructor(
    private readonly folder: MirrorFolder,
    private readonly keepsRestricted = false,
  ) {
    this.holders = this.idsInMirror()
  }

  /** Is told of each item as the wiki describes it, and again when more is known of it. */
  readonly notice = (item: Item): void => {
    this.seen.set(item.id, item)
    if (item.isRestricted && this.holders.has(item.id)) this.sweep()
  }

  /** Takes down all that is under a restricted page, by what the wiki has said so far and else by the mirror. */
  sweep(): void {
    const entries = new Map(this.folder.last?.content.map((entry) => [entry.id, entry]))
    const isRestricted = (first: string): boolean => {
      const lineage = new Set([first])
      for (const id of lineage) lineage.add((this.seen.get(id) ?? entries.get(id))?.parent ?? first)
      return [...lineage].some((id) => this.seen.get(id)?.isRestricted)
    }
    this.restrict(new Set([...entries.keys(), ...this.seen.keys()].filter(isRestricted)))
  }

  restrict(ids: ReadonlySet<string>): void {
    const { last } = this.folder
    if (!this.keepsRestricted) this.folder.dropStaged(ids)
    const going = last?.content.filter(({ id, restricted }) => ids.has(id) && !(restricted && this.keepsRestricted))
    if (!last || !going?.length) return
    const pages = going.filter(isPage)
    this.count += pages.length
    if (this.keepsRestricted) {
      const marked = last.content.map((entry) => (ids.has(entry.id) ? { ...entry, restricted: true as const } : entry))
      this.save({ ...last, content: marked })
      return
    }
    const content = without(last.content, ids)
    // A link to a page that is known to be restricted is no fault.
    const referredTo = new Set(content.filter(isPage).flatMap((page) => this.namedBy(page)))
    const known = (names: string[]): string[] => names.filter((name) => referredTo.has(name)).sort(compareText)
    const restricted = {
      count: last.restricted.count + pages.length,
      titles: known([...last.restricted.titles, ...pages.map(({ title }) => title)]),
      ids: known([...last.restricted.ids, ...pages.map(({ id }) => id)]),
    }
    this.save({ ...last, restricted, content })
  }

  /** Takes out pages that the wiki no longer lists. That is how it shows a restriction to those whom it shuts out. */
  remove(ids: ReadonlySet<string>): void {
    const { last } = this.folder
    if (!last || ids.size === 0) return
    this.count += ids.size
    this.save({ ...last, content: without(last.content, ids) })
  }

  private save(mirror: Mirror): void {
    this.folder.shrinkTo(mirror)
    this.holders = this.idsInMirror()
  }

  private idsInMirror(): Set<string> {
    return new Set(this.folder.last?.content.map(({ id }) => id))
  }

  private namedBy(page: MirrorEntry): string[] {
    return getOrCreate(this.namesIn, page.id, () => {
      try {
        const { titles, ids } = namedIn(readFileSync(join(this.folder.path, bodyFileOf(page)), 'utf8'))
        return [...titles, ...ids]
      } catch {
        // A damaged mirror must not stand in the way. The pull fetches that page again.
        return []
      }
    })
  }
}

/** What was under a page that goes has been moved, or else goes too. Until the pull ends, it stands at the top. */
function without(content: MirrorEntry[], ids: ReadonlySet<string>): MirrorEntry[] {
  return content
    .filter(({ id }) => !ids.has(id))
    .map((entry) => (ids.has(entry.parent ?? '') ? { ...entry, parent: undefined } : entry))
}
