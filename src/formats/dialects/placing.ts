import type { ReadContext } from '../../compile/reader.js'
import type { FrontMatter } from '../../model/page.js'
import { firstDefined } from '../../util/collections.js'
import { decodeLeniently, folderOf, isPlainPath, joinPath, nameOf, withoutExtension } from '../../util/paths.js'
import type { SplitText } from '../markdown/front-matter.js'
import type { Dialect, DialectFile, NamedDialect } from './dialect.js'
import type { DialectData, FolderFacts } from './model.js'

export interface DialectContext extends ReadContext<DialectData> {
  dialects: NamedDialect[]
}

function namer({ dialects, data }: DialectContext): (name: string, isFolder: boolean) => string {
  const { name: key, dialect } = dialects.find((one) => one.dialect.nameInAddress) ?? {}
  return (name, isFolder) => {
    const renamed = dialect?.nameInAddress?.(name, isFolder, (key && data.configs[key]) ?? { values: {} }) ?? name
    return isPlainPath(renamed) ? renamed : name
  }
}

/** The folders above a file, outermost first. */
export function foldersOf(context: DialectContext): FolderFacts[] {
  const rename = namer(context)
  const describe = firstDefined(context.dialects, ({ dialect }) => dialect.describeFolder)
  let place = ''
  const names = context.file.split('/').slice(0, -1)
  return names.map((name) => ({ place: (place = joinPath(place, rename(name, true))), ...describe?.(name) }))
}

function placeOfFile(context: DialectContext): string {
  const { file, data, dialects, findFile } = context
  const isIndex =
    firstDefined(dialects, ({ dialect }) => dialect.isIndex?.(file, findFile)) ?? nameOf(data.route ?? '') === 'index'
  const name = withoutExtension(nameOf(file))
  const own = name === 'SUMMARY' ? name : namer(context)(name, false)
  return joinPath(foldersOf(context).at(-1)?.place ?? '', isIndex ? 'index' : own)
}

/** A file as each of its source's dialects sees it, with the front matter that they make of its own. */
export function filesOf(
  context: DialectContext,
  { values: written, body }: SplitText,
): { files: [Dialect, DialectFile][]; frontMatter: FrontMatter } {
  const { file, source, report, findFile, data, dialects } = context
  const shared = { file, source, report, findFile, place: placeOfFile(context), heading: /^# +(.*)/m.exec(body)?.[1] }
  const all = dialects.map(({ name, dialect }) => ({ dialect, config: data.configs[name] ?? { values: {} } }))
  const frontMatter = all.reduce(
    (sofar, { dialect, config }) => dialect.frontMatter?.({ ...shared, config, frontMatter: sofar }) ?? sofar,
    written,
  )
  return { files: all.map(({ dialect, config }) => [dialect, { ...shared, config, frontMatter }]), frontMatter }
}

/** The route for an address that a page states. A slash at its end makes it a folder's index. */
function routeAt(address: string, place: string): string {
  const path = joinPath(decodeLeniently(address).normalize()).replace(/\.html?$/, '')
  const isFolder = path === '' || address.endsWith('/') || (nameOf(place) === 'index' && path === folderOf(place))
  return isFolder ? joinPath(path, 'index') : path
}

export function routeOf(files: [Dialect, DialectFile][]): string | undefined {
  return firstDefined(files, ([dialect, file]) => {
    const address = dialect.address?.(file)
    const route = address === undefined ? file.place : routeAt(address, file.place)
    if (route === file.place) return undefined
    if (isPlainPath(route) && !/(^|\/)_fanfold\//.test(route)) return route
    file.report(
      'invalid-metadata',
      `${address ?? ''} is no address in the site, so the page is published by its file's name`,
    )
    return undefined
  })
}
