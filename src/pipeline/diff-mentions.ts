import { resolve } from 'node:path'
import { ownerOf, type Change } from '../api/changes.js'
import { symbolFinder, withoutCall } from '../api/mentions.js'
import { typeNamed } from '../api/model.js'
import { findConfigFile } from '../config/load.js'
import { resolveSettings, type Settings } from '../config/settings.js'
import type { Source } from '../config/sources.js'
import { isInOwnText } from '../link/fill.js'
import type { SitePage } from '../link/page.js'
import type { Resolution } from '../link/resolution.js'
import type { Site } from '../link/site.js'
import type { Hole } from '../model/compiled.js'
import type { Reference } from '../model/reference.js'
import { isOldVersion } from '../sources/collection.js'
import type { Scratch } from '../sources/scratch.js'
import { compareText, groupBy } from '../util/collections.js'
import { decodeLeniently } from '../util/paths.js'
import { Project } from './project.js'

interface MentionPlace {
  /** From the working folder. */
  file: string
  line: number
}

/** A breaking change has `mentions` if a project was given. */
export type MentionedChange = Change & { mentions?: MentionPlace[] }

/** A folder of the site that no project uses. */
const oldMount = 'fanfold-old-api'

const keyOf = ({ page, anchor = '' }: Resolution): string | undefined => page && `${page.route}#${anchor}`

function referenceIn(hole: Hole): Reference | undefined {
  if (hole.kind === 'link') return hole.reference
  return hole.kind === 'query' && 'of' in hole.query && typeof hole.query.of === 'object' ? hole.query.of : undefined
}

/** The name, and that of all that it is a member of. An operation is a member of nothing. */
const withOwners = (name: string): string[] =>
  name === '' ? [] : [name, ...(name.includes(' ') ? [] : withOwners(ownerOf(name)))]

/** Finds the changes that a site's guides mention. Names are compared by where they lead, since one thing has many. */
class MentionFinder {
  private readonly symbolAt = symbolFinder()

  constructor(private readonly site: Site) {}

  placesOf(changes: Change[], guides: SitePage[]): Map<Change, MentionPlace[]> {
    const places = new Map(changes.map((change): [Change, MentionPlace[]] => [change, []]))
    for (const pages of groupBy(guides, ({ collection }) => collection).values()) {
      // What a name leads to depends only on the source that it is written in.
      const byKey = groupBy(changes, ({ name }) => pages[0] && this.keyOfName(name, pages[0]))
      for (const page of pages) {
        const file = this.site.log.nameOf(page.collection, page.file ?? '')
        for (const hole of page.summary.holes) {
          const reference = referenceIn(hole)
          if (!reference || !(isInOwnText(hole) || !page.summary.symbols?.length)) continue
          const line = page.part ? (page.part.line ?? 1) : (hole.at?.line ?? 1)
          for (const change of this.keysOf(reference, page).flatMap((key) => byKey.get(key) ?? []))
            places.get(change)?.push({ file, line })
        }
      }
    }
    return places
  }

  /** A name that leads nowhere stands for itself. */
  private keyOfName(name: string, from: SitePage): string {
    const { resolver } = this.site
    return (
      keyOf(resolver.resolve({ kind: 'mention', name }, from)) ?? keyOf(resolver.resolve(typeNamed(name), from)) ?? name
    )
  }

  private keysOf(reference: Reference, from: SitePage): string[] {
    const target = this.site.resolver.resolve(reference, from)
    const written = withoutCall(this.site.resolver.describe(reference))
    // A link to an anchor that has gone still has the symbol's name.
    const isLostAnchor = reference.kind === 'url' && target.failure?.code === 'unresolved-anchor'
    const isName = (reference.kind === 'mention' || reference.kind === 'symbol') && written.includes('.')
    const names = [
      (isLostAnchor ? decodeLeniently(written.replace(/^[^#]*#/, '')) : this.symbolAt(target)?.name) ?? '',
      isName ? written : '',
    ]
    return names.flatMap(withOwners).map((name) => this.keyOfName(name, from))
  }
}

function sorted(places: MentionPlace[]): MentionPlace[] {
  const distinct = new Map(places.map((place) => [`${place.line}:${place.file}`, place]))
  return [...distinct.values()].sort((a, b) => compareText(a.file, b.file) || a.line - b.line)
}

/** A folder with no config is built as it is. */
function settingsIn(folder: string): Promise<Settings> {
  const config = findConfigFile(resolve(folder))
  return resolveSettings(config === undefined ? { input: folder } : { config })
}

/** Adds to each breaking change the places where the guides of the project in `folder` mention it. */
export async function withMentions(
  changes: Change[],
  older: Source,
  folder: string,
  scratch: Scratch,
): Promise<MentionedChange[]> {
  const own = await settingsIn(folder)
  const breaking = changes.filter((change) => change.breaking)
  if (breaking.length === 0) return changes
  // What the new version has lost is found in the old one, which joins the site as its last source.
  const sources = [...own.sources, { ...older, mount: oldMount, version: undefined, number: own.sources.length }]
  const settings = { ...own, sources, lastUpdated: false }
  const places = await new Project(settings, { cache: false, scratch }).use(async (project) => {
    const site = project.link(await project.withGenerated(await project.read()))
    const guides = site.pages.all.filter(
      ({ summary, collection }) =>
        summary.mentions && !isOldVersion(collection) && collection.source.number !== own.sources.length,
    )
    return new MentionFinder(site).placesOf(breaking, guides)
  })
  return changes.map((change) => (change.breaking ? { ...change, mentions: sorted(places.get(change) ?? []) } : change))
}
