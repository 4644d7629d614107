import type { ExtendSite, LinkTargets } from '../../link/extension.js'
import type { SitePage, StoredDocument } from '../../link/page.js'
import { unresolved, type Resolution } from '../../link/resolution.js'
import { getOrCreate, lazy } from '../../util/collections.js'
import { decodeLeniently, folderOf, isWithin, joinPath } from '../../util/paths.js'
import type { FolderFacts } from './model.js'
import { NameResolver } from './names.js'
import { arrangeByTitles } from './parents.js'

/** What is known of folders, by their paths in the site. A file that orders a folder wins over its name. */
function foldersIn(documents: StoredDocument[]): Map<string, Omit<FolderFacts, 'place'>> {
  const folders = new Map<string, Omit<FolderFacts, 'place'>>()
  for (const { collection, summary } of documents)
    for (const folder of summary.facts?.folders ?? []) folders.set(joinPath(collection.mount, folder.place), folder)
  for (const { collection, summary } of documents) {
    for (const { page, label } of summary.placements ?? []) {
      const path = page.kind === 'folder' && label !== undefined && joinPath(collection.mount, page.place)
      if (path) folders.set(path, { ...folders.get(path), title: label })
    }
  }
  return folders
}

function oldAddressesIn(documents: StoredDocument[], { pages }: LinkTargets): Map<SitePage, string[]> {
  const addresses = new Map<SitePage, string[]>()
  for (const { collection, file, summary } of documents) {
    for (const [url, address] of summary.facts?.oldAddresses ?? []) {
      const page = pages.ofFile(collection, joinPath(folderOf(file), decodeLeniently(url)))
      if (page) getOrCreate(addresses, page, () => []).push(joinPath(collection.mount, folderOf(file), address))
    }
  }
  return addresses
}

/** A template that is not run is one fault, however many links it would have made. */
function explainTemplate(url: string, { collection, summary }: SitePage): Resolution | undefined {
  const tag = /\{\{[<%]?\s*[\w.-]*|\{%\s*[\w-]*/.exec(decodeLeniently(url))?.[0]
  const isTemplates =
    summary.templateAddresses?.includes(url) === true || (tag !== undefined && collection.source.dialect !== undefined)
  if (!isTemplates) return undefined
  const message = `a link to ${tag === undefined ? url : `${tag} …`} needs a template of the old site, so it leads nowhere`
  return unresolved(
    message,
    () => "write the address out, or give it a meaning with a plugin's resolveLink",
    'macro-problem',
  )
}

export const extendWithDialects: ExtendSite = ({ documents: all, settings }) => {
  const documents = all.filter(({ collection }) => collection.source.dialect !== undefined)
  if (documents.length === 0) return {}
  const folders = foldersIn(documents)
  const inDefault = (folder: string): string =>
    settings.languages
      .slice(1)
      .reduce((path, { folder: top }) => (isWithin(top, path) ? path.slice(top.length + 1) : path), folder)
  return {
    folderTitle: (folder) => (folders.get(folder) ?? folders.get(inDefault(folder)))?.title,
    linker(targets) {
      const { pages, log } = targets
      const names = new NameResolver(targets)
      const oldAddresses = lazy(() => oldAddressesIn(documents, targets))
      return {
        references: {
          name: {
            resolve: (reference, from) => names.resolve(reference, from),
            describe: ({ url }) => decodeLeniently(url),
          },
          folder: {
            resolve({ place }, from) {
              const page = pages.indexOf(joinPath(from.mount, place))
              return page ? { page } : unresolved(`the folder ${place} has no pages`)
            },
            describe: ({ place }) => place,
          },
        },
        explainUrl: (url, from) => names.rescue(url, from) ?? explainTemplate(url, from),
        arrange(positions) {
          for (const [folder, { order }] of folders) {
            const page = pages.indexOf(folder)
            if (page) positions.set(page, { ...positions.get(page), order: positions.get(page)?.order ?? order })
          }
          arrangeByTitles(positions, pages, (page, title) =>
            log.add(page, 'unresolved-navigation', `its parent is "${title}", but no page has that title`),
          )
        },
        oldAddresses: (page) => oldAddresses().get(page) ?? [],
      }
    },
  }
}
