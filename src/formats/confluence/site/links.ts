import type { Assets } from '../../../link/assets.js'
import type { PageTable } from '../../../link/page-table.js'
import type { SitePage } from '../../../link/page.js'
import type { PathResolver } from '../../../link/paths.js'
import { atAnchor, findAnchor, loosely, unresolved, type Resolution } from '../../../link/resolution.js'
import { isOldVersion, type Collection } from '../../../sources/collection.js'
import { getOrCreate, groupBy, lazy } from '../../../util/collections.js'
import { folderOf, joinPath, nameOf, withoutExtension } from '../../../util/paths.js'
import { didYouMean } from '../../../util/suggest.js'
import { isExternal } from '../../../util/urls.js'
import { describeWikiReference, type RestrictedPage, type WikiReference } from '../model.js'

const sameKey = (a: string | undefined, b: string | undefined): boolean => a?.toLowerCase() === b?.toLowerCase()

/** An attachment's name is its author's text, and becomes a file name. */
function fileNameFor(name: string): string {
  const safe = name
    .normalize()
    .replace(/[\p{Cc}/\\:*?"<>|]/gu, '_')
    .replace(/^[. ]+|[. ]+$/g, '_')
  return Buffer.byteLength(safe) <= 200 ? safe || '_' : Array.from(safe).slice(-50).join('')
}

/** The hosts that links to the page's wiki have, as the config and its mirror give them. Empty if neither does. */
function hostsOf({ collection, summary }: SitePage): string[] {
  const stated = collection.source.confluence?.url
  return [...(stated === undefined ? [] : [new URL(stated).hostname]), ...(summary.wiki?.hosts ?? [])]
}

/** Of a full address. A path alone is on the wiki of the page that holds it. */
const hostOf = (url = ''): string | undefined =>
  isExternal(url) && URL.canParse(url, 'https://wiki/') ? new URL(url, 'https://wiki/').hostname : undefined

function isOnAnotherHost(url: string | undefined, page: SitePage): boolean {
  const [host, own] = [hostOf(url), hostsOf(page)]
  return host !== undefined && own.length > 0 && !own.includes(host)
}

/** Resolves pages and attachments as Confluence names them. */
export class WikiLinks {
  private readonly byId = lazy(() => groupBy(this.pages.all, ({ summary }) => summary.wiki?.id))
  private readonly byTitle = lazy(() =>
    groupBy(this.pages.all, ({ summary }) => loosely(summary.title) || summary.title),
  )
  private readonly byName = lazy(() => groupBy(this.pages.all, ({ route }) => loosely(nameOf(route))))
  private readonly compounds = lazy(() =>
    this.pages.all.map((page) => [page, ...this.includedIn(page)]).filter((parts) => parts.length > 1),
  )
  private readonly filesByName = new Map<Collection, Map<string, string[]>>()

  constructor(
    private readonly pages: PageTable,
    private readonly assets: Assets,
    private readonly paths: PathResolver,
    private readonly restricted: RestrictedPage[],
  ) {
    // Exports store attachments under numbers; they are published under their names.
    for (const { summary, collection } of pages.all) {
      for (const { name, file } of summary.wiki?.attachments ?? []) {
        collection.renamed.set(
          file,
          joinPath(/^(.*?attachments\/[^/]+)\//.exec(file)?.[1] ?? folderOf(file), fileNameFor(name)),
        )
      }
    }
  }

  resolve(reference: WikiReference, from: SitePage): Resolution {
    const { anchor = '', attachment, title, url } = reference
    const page = this.pageOf(reference, from)
    if (!page && isOnAnotherHost(url, from)) return { external: url }
    const found =
      attachment === undefined
        ? page && this.atAnchor(page, anchor, from)
        : this.attachment(page ?? from, attachment, page !== undefined)
    const local =
      found ??
      (attachment === undefined && url === undefined && title?.includes('.')
        ? this.attachment(from, title, true)
        : undefined)
    if (local) return local.file === undefined ? local : { ...local, title: describeWikiReference(reference) }

    const external = this.addressOnWiki(reference, from)
    const restricted = this.restrictedPageOf(reference, from)
    if (restricted && (attachment === undefined || restricted.isLive)) {
      const hint = (): string => "take the link or macro out, or publish the page with include: ['restricted']"
      const message = `the ${attachment === undefined ? 'page' : 'page of the attachment'} "${describeWikiReference(reference)}" is restricted`
      const refusal = unresolved(message, hint, restricted.isLive ? 'left-out' : 'unresolved-link')
      return { ...(external === undefined ? refusal : { external }), isPrivate: true }
    }
    if (external !== undefined) return { external }
    if (attachment !== undefined)
      return unresolved(`the attachment ${attachment} is not in the export`, undefined, 'missing-file')
    const hint = (): string =>
      didYouMean(
        title ?? '',
        this.pages.all.slice(0, 2000).map(({ summary }) => summary.title),
      ) ?? 'if it is still on the wiki, set confluence.url of the source in site.config.ts'
    return unresolved(`there is no page "${describeWikiReference(reference)}"`, hint)
  }

  private restrictedPageOf({ id, title, space }: WikiReference, from: SitePage): RestrictedPage | undefined {
    const wantedSpace = space ?? from.summary.wiki?.space
    return this.restricted.find((page) =>
      id === undefined
        ? sameKey(page.title, title) && sameKey(page.space ?? wantedSpace, wantedSpace ?? page.space)
        : page.id === id,
    )
  }

  private pageOf({ id, title, space, url }: WikiReference, from: SitePage): SitePage | undefined {
    const wantedSpace = space ?? from.summary.wiki?.space
    // Another wiki's ids and titles mean nothing here. Where either page's host is known, it decides.
    const isOnHost = (page: SitePage): boolean =>
      !isOnAnotherHost(url, page) && (hostsOf(page).length > 0 || !isOnAnotherHost(url, from))
    const fits = ({ summary, collection, file, language }: SitePage): boolean =>
      file !== undefined &&
      (language === from.language || language.folder === '') &&
      (collection === from.collection || !isOldVersion(collection)) &&
      (id !== undefined || wantedSpace === undefined || sameKey(summary.wiki?.space ?? wantedSpace, wantedSpace)) &&
      // A full address could be another wiki's, so only a page that is known to be from one can match it.
      (url === undefined || summary.wiki !== undefined)
    const fitness = ({ summary, collection }: SitePage): number =>
      Number(summary.title === title) * 4 +
      Number(sameKey(summary.wiki?.space, wantedSpace)) * 8 +
      Number(collection === from.collection) * 2
    const best = (candidates: SitePage[] = []): SitePage | undefined =>
      candidates.filter((page) => fits(page) && isOnHost(page)).sort((a, b) => fitness(b) - fitness(a))[0]

    if (id !== undefined) return best(this.byId().get(id))
    if (title === undefined)
      return space === undefined
        ? from
        : best(this.pages.all.filter(({ summary }) => summary.wiki?.isHome && sameKey(summary.wiki.space, space)))
    // Wiki markup kept in files names its pages by path.
    const isInFiles = space === undefined && from.summary.wiki?.space === undefined
    const beside = isInFiles
      ? this.paths.pageAt(joinPath(title.startsWith('/') ? from.collection.mount : folderOf(from.route), title))
      : undefined
    const key = loosely(title) || title
    return (
      beside ??
      best(this.byTitle().get(key)) ??
      (from.summary.wiki?.space === undefined || url !== undefined ? best(this.byName().get(key)) : undefined)
    )
  }

  /** Pages that are shown as one through includes share their anchors. */
  private atAnchor(page: SitePage, anchor: string, from: SitePage): Resolution {
    const title = page === from ? anchor || page.summary.title : undefined
    const find = (owner: SitePage): Resolution | undefined => {
      const id = findAnchor(owner, anchor) ?? findAnchor(owner, `${owner.summary.title}-${anchor}`)
      return id === undefined ? undefined : { page: owner, anchor: id, title }
    }
    const found =
      anchor === ''
        ? undefined
        : (find(page) ??
          this.compounds()
            .filter((parts) => parts.includes(page))
            .flat()
            .map(find)
            .find(Boolean))
    return found ?? { ...atAnchor(page, anchor, from), title }
  }

  private includedIn(page: SitePage): SitePage[] {
    return page.summary.holes.flatMap((hole) => {
      const reference = hole.kind === 'query' && hole.query.kind === 'include' ? hole.query.of : undefined
      return (reference?.kind === 'wiki' && this.pageOf(reference, page)) || []
    })
  }

  /** By the export's own list; failing that, where people put the attachments of pages that they saved themselves. */
  private attachment(
    { summary: { wiki }, collection, file = '' }: SitePage,
    name: string,
    isOwner: boolean,
  ): Resolution | undefined {
    const listed =
      wiki?.attachments?.find((entry) => entry.name === name) ??
      wiki?.attachments?.find((entry) => sameKey(entry.name.normalize(), name.normalize()))
    if (listed) return isOwner ? this.assets.publish(collection, listed.file) : undefined
    const [folder, stem] = [folderOf(file), withoutExtension(file)]
    const places = [
      `${stem}.data`,
      stem,
      joinPath(folder, 'attachments', wiki?.id ?? nameOf(stem)),
      folder,
      joinPath(folder, 'attachments'),
      joinPath(folder, 'images'),
    ]
    const byName = getOrCreate(this.filesByName, collection, () =>
      groupBy(collection.files.keys(), (path) => nameOf(path).toLowerCase()),
    )
    const namesakes = byName.get(nameOf(name).normalize().toLowerCase()) ?? []
    const ownPlaces = name.startsWith('/') ? [''] : places
    const paths = [
      ...(isOwner ? ownPlaces.map((place) => joinPath(place, name)) : []),
      ...(namesakes.length === 1 ? namesakes : []),
    ]
    for (const path of paths) {
      const found = this.assets.publish(collection, path.normalize())
      if (found) return found
    }
    return undefined
  }

  private addressOnWiki({ id, title, space, url, attachment }: WikiReference, from: SitePage): string | undefined {
    const base = from.collection.source.confluence?.url?.replace(/\/?$/, '/')
    if (url !== undefined) return isExternal(url) ? url : base && new URL(url, base).href
    const key = space ?? from.summary.wiki?.space
    if (base === undefined || attachment !== undefined) return undefined
    if (id !== undefined) return `${base}pages/viewpage.action?pageId=${encodeURIComponent(id)}`
    return key && `${base}display/${encodeURIComponent(key)}/${encodeURIComponent(title ?? '')}`
  }
}
