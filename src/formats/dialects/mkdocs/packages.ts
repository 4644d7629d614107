import { groupBy, lazy } from '../../../util/collections.js'
import type { OldSite } from '../moving-in/old-site.js'

// mkdocstrings finds an installed package wherever its code is, so its config need not say.

/** What the pages' `:::` lines name. */
export function namesInTags(docs: string, site: OldSite): string[] {
  const texts = site.filesIn(docs).flatMap((file) => (file.endsWith('.md') ? site.text(docs, file) : []))
  const prose = texts.map((text) => text.replace(/^([ \t]*)(```|~~~)[^]*?^\1\2/gm, ''))
  return prose.flatMap((text) =>
    Array.from(text.matchAll(/^[ \t#]*:::(?: +|(?=\w+\.))([A-Za-z_][\w.]*)[ \t]*$/gm), ([, name = '']) => name),
  )
}

/** The folders that hold the packages of these qualified names, and the packages that none holds. `paths` are tried first. */
export function findPackages(
  names: string[],
  paths: string[],
  site: OldSite,
): { folders: string[]; missing: string[] } {
  const files = lazy(() =>
    site
      .filesIn(site.project)
      .filter((file) => /\.pyi?$/.test(file) && !/(?:^|\/)(?:build|tests?)\//.test(file))
      .sort((a, b) => a.length - b.length),
  )

  /** A file of just that name could be anyone's, unless its folder is one of `paths` or has the package's name. */
  function folderOfModule(path: string): string | undefined {
    const [packages, modules] = [
      [`${path}/__init__.py`, `${path}/__init__.pyi`],
      [`${path}.py`, `${path}.pyi`],
    ]
    const stated = paths.find((folder) =>
      [...packages, ...modules].some((file) => site.has(site.project, folder, file)),
    )
    if (stated !== undefined) return stated
    for (const ending of path.includes('/') ? [...packages, ...modules] : packages) {
      const file = files().find((one) => `/${one}`.endsWith(`/${ending}`))
      if (file !== undefined) return file.slice(0, -ending.length).replace(/\/$/, '') || '.'
    }
    return undefined
  }

  /** A namespace package has no file of its own, and each of its parts may be in another folder. */
  function foldersOf(own: string[][], length = 1): string[] {
    const longer = own.filter((parts) => parts.length >= length)
    return [...groupBy(longer, (parts) => parts.slice(0, length).join('/'))].flatMap(
      ([path, same]) => folderOfModule(path) ?? foldersOf(same, length + 1),
    )
  }

  const byPackage = groupBy(
    names.map((name) => name.split('.')),
    ([name = '']) => name,
  )
  const found = [...byPackage].map(([name, own]) => {
    const folders = foldersOf(own)
    return { name, folders: folders.length > 0 ? folders : paths.filter((path) => site.has(site.project, path, name)) }
  })
  return {
    folders: found.flatMap(({ folders }) => folders),
    missing: found.flatMap(({ name, folders }) => (folders.length === 0 ? name : [])),
  }
}
