import type { ReadContext } from '../../compile/reader.js'
import type { FrontMatter } from '../../model/page.js'
import { firstDefined } from '../../util/collections.js'
import { decodeLeniently, folderOf, isPlainPath, joinPath, nameOf, withoutExtension } from '../../util/paths.js'
import type { SplitText } from '../markdown/front-matter.js'
import type { Dialect, DialectFile } from './dialect.js'
import { dialectsOf } from './index.js'
import type { DialectData, FolderFacts } from './model.js'

type Context = Pick<ReadContext<DialectData>, 'file' | 'data' | 'source' | 'report' | 'findFile'>

function namer({ source, data }: Context): (name: string, isFolder: boolean) => string {
  const [key, dialect] = dialectsOf(source).find(([, { nameInAddress }]) => nameInAddress) ?? []
  return (name, isFolder) => {
    const renamed = dialect?.nameInAddress?.(name, isFolder, (key && data.configs[key]) ?? { values: {} }) ?? name
    return isPlainPath(renamed) ? renamed : name
  }
}

/** The folders above a file, outermost first. */
export function foldersOf(context: Context): FolderFacts[] {
  const rename = namer(context)
  const describe = firstDefined(dialectsOf(context.source), ([, { describeFolder }]) => describeFolder)
  let place = ''
  const names = context.file.split('/').slice(0, -1)
  return names.map((name) => ({ place: (place = joinPath(place, rename(name, true))), ...describe?.(name) }))
}

function placeOfFile(context: Context): string {
  const { file, data, source, findFile } = context
  const isIndex =
    firstDefined(dialectsOf(source), ([, dialect]) => dialect.isIndex?.(file, findFile)) ??
    nameOf(data.route ?? '') === 'index'
  const name = withoutExtension(nameOf(file))
  const own = name === 'SUMMARY' ? name : namer(context)(name, false)
  return joinPath(foldersOf(context).at(-1)?.place ?? '', isIndex ? 'index' : own)
}

/** A file as each of its source's dialects sees it, with the front matter that they make of its own. */
export function filesOf(
  context: Context,
  { values: written, body }: SplitText,
): { files: [Dialect, DialectFile][]; frontMatter: FrontMatter } {
  const { file, source, report, findFile, data } = context
  const shared = { file, source, report, findFile, place: placeOfFile(context), heading: /^# +(.*)/m.exec(body)?.[1] }
  const all = dialectsOf(source).map(([name, dialect]) => ({ dialect, config: data.configs[name] ?? { values: {} } }))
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
