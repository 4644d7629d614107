import type { LinkTargets } from '../../link/extension.js'
import type { SitePage } from '../../link/page.js'
import { atAnchor, type Resolution } from '../../link/resolution.js'
import type { Collection } from '../../sources/collection.js'
import { firstDefined, getOrCreate } from '../../util/collections.js'
import { folderOf, joinPath, nameOf, relativePath } from '../../util/paths.js'
import { splitUrl } from '../../util/urls.js'
import type { NameReference } from './model.js'

/** Wikis ignore case and a page's extension, and write a space as a hyphen. */
const keyOf = (path: string): string =>
  path
    .normalize()
    .toLowerCase()
    .replace(/\.(mdx?|markdown)$/, '')
    .replaceAll(' ', '-')

interface Named {
  file: string
  key: string
}

function indexOf({ files }: Collection): Map<string, Named[]> {
  const index = new Map<string, Named[]>()
  for (const file of files.keys()) {
    const keys = [keyOf(file), ...(/\/_?index\.md$/.test(file) ? [keyOf(folderOf(file))] : [])]
    for (const key of keys) getOrCreate(index, nameOf(key), () => []).push({ file, key })
  }
  return index
}

/** Finds pages and files by the ends of their paths. */
export class NameResolver {
  private readonly indexes = new Map<Collection, Map<string, Named[]>>()

  constructor(private readonly targets: LinkTargets) {}

  resolve({ url, otherwise }: NameReference, from: SitePage): Resolution {
    const found = this.named(url, from) ?? this.targets.paths.resolve(url, from)
    return otherwise !== undefined && !found.page ? { external: otherwise } : found
  }

  /** For a path that leads nowhere, on a page whose generator would have looked further. */
  rescue(url: string, from: SitePage): Resolution | undefined {
    const { findsByName } = from.summary
    if (!findsByName) return undefined
    const inFolders = findsByName.under.map((folder) => this.targets.paths.resolve(`/${folder}/${url}`, from))
    return this.named(url, from) ?? inFolders.find(({ failure }) => !failure)
  }

  private named(url: string, from: SitePage): Resolution | undefined {
    const { path, fragment } = splitUrl(url)
    if (path === '' || /^\.{0,2}\//.test(path)) return undefined
    const found = firstDefined([from.collection, ...from.collection.originals], (one) => this.find(path, one, from))
    return found?.page ? atAnchor(found.page, fragment, from) : found && { ...found, anchor: fragment }
  }

  /** Of several, the one beside the page comes first, then the one at the top, then the nearest. */
  private find(path: string, collection: Collection, from: SitePage): Resolution | undefined {
    const { pages, assets } = this.targets
    const wanted = keyOf(joinPath(path))
    const folder = keyOf(folderOf(from.file ?? ''))
    const distance = ({ key }: Named): number => {
      if (key === joinPath(folder, wanted)) return 0
      return key === wanted ? 1 : 1 + relativePath(`${folder}/`, key).split('/').length
    }
    const named = getOrCreate(this.indexes, collection, () => indexOf(collection)).get(nameOf(wanted)) ?? []
    const fitting = named
      .filter(({ key }) => `/${key}`.endsWith(`/${wanted}`))
      .sort((a, b) => distance(a) - distance(b))
    return firstDefined(fitting, ({ file }) => {
      const page = pages.ofFile(collection, file)
      return page ? { page } : assets.publish(collection, file)
    })
  }
}
