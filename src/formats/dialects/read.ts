import type { Reader, ReaderResult } from '../../compile/reader.js'
import type { PageMeta, Placement, Reading } from '../../model/page.js'
import { firstDefined, isRecord } from '../../util/collections.js'
import { nameOf } from '../../util/paths.js'
import { placementsOf } from '../contents.js'
import { splitFrontMatter } from '../markdown/front-matter.js'
import { metaFrom } from '../markdown/meta.js'
import { readingOf, readingWithApi } from '../markdown/page.js'
import { titleFromRoute } from '../metadata.js'
import { DialectContent } from './content.js'
import type { Dialect } from './dialect.js'
import { dialectsOf } from './index.js'
import type { DialectData } from './model.js'
import { filesOf, foldersOf, routeOf, type DialectContext } from './placing.js'
import { listChildren } from './tree.js'
import { parseDataOfSource } from './values.js'

function readFolderFile(context: DialectContext): Reading {
  const { text, file, dialects } = context
  const reader = dialects.find(({ dialect }) => dialect.folderFiles?.names.includes(nameOf(file)))
  const values = parseDataOfSource({ text, path: file })
  const placements = reader?.dialect.folderFiles?.read(
    isRecord(values) ? values : {},
    foldersOf(context).at(-1)?.place ?? '',
  )
  return { pages: [], placements, facts: {} }
}

const defined = <T extends object>(values: T = {} as T): Partial<T> =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<T>

/** In a book, the home page is a chapter like any other. */
const withHome = (placements: Placement[] | undefined): Placement[] | undefined =>
  placements?.map((placement) => ({ ...placement, isAlwaysListed: true }))

function readPage(context: DialectContext): ReaderResult | Promise<ReaderResult> {
  const { text, file, data, report } = context
  if (data.route === undefined) return readFolderFile(context)
  const split = splitFrontMatter(text)
  const { files, frontMatter } = filesOf(context, split)
  const place = files[0]?.[1].place ?? data.route
  const route = routeOf(files) ?? place

  let stated: Partial<PageMeta> & { name?: string } = metaFrom({ ...split, values: frontMatter }, report)
  for (const more of files.toReversed().map(([dialect, own]) => dialect.describe?.(own) ?? {})) {
    const aliases = [...(stated.aliases ?? []), ...(more.aliases ?? [])]
    const position = { ...defined(more.position), ...defined(stated.position) }
    stated = {
      ...stated,
      ...defined(more),
      aliases,
      position: { ...position, hidden: more.position?.hidden || position.hidden },
    }
  }
  const { name = titleFromRoute(data.route), ...meta } = stated
  if (route !== place) meta.place = place
  meta.position = { sortKey: nameOf(data.route.replace(/\/index$/, '')), ...meta.position }

  const content = new DialectContent(files, context)
  const tree = content.readPage(split.body)
  if (files.some(([dialect]) => dialect.isContents?.(file)))
    return { pages: [], placements: withHome(placementsOf(tree.children, { hasLabels: true })), facts: {} }
  const isEmpty =
    tree.children.every((node) => node.type === 'heading' && node.depth === 1) && split.values.hero === undefined
  if (isEmpty && nameOf(place) === 'index') listChildren(tree)
  const oldAddresses =
    nameOf(route) === 'SUMMARY' ? firstDefined(files, ([dialect]) => dialect.oldAddresses?.(tree)) : undefined
  const folders = foldersOf(context).filter(({ title, order }) => title !== undefined || order !== undefined)
  const withoutAlias = (path: string): string =>
    firstDefined(files, ([dialect, own]) => dialect.withoutAlias?.(path, own)) ?? path
  const parsed = {
    route,
    stated: meta,
    frontMatter: split.values,
    tree,
    name,
    written: content.rewritten,
    withoutAlias,
  }
  const completed = ({ pages, placements, facts }: Reading): ReaderResult => ({
    pages,
    placements: withHome(placements),
    facts: { ...facts, folders, oldAddresses },
    tagMacros: Object.assign({}, ...files.toReversed().map(([{ macros }]) => macros)) as Dialect['macros'],
  })
  if (!content.includer.hasApiTags) return completed(readingOf(parsed, context))
  const defaults = firstDefined(files, ([dialect, { config }]) => dialect.tagDefaults?.(config))
  return readingWithApi(parsed, context, (markdown, inner) => content.readDocstring(markdown, inner), defaults).then(
    completed,
  )
}

export const readDialect: Reader<DialectData> = async (context) => {
  const { text, source, deadline } = context
  const plain = await dialectsOf(source)
  const dialects = await Promise.all(
    plain.map(async ({ name, dialect }) => ({
      name,
      dialect: (await dialect.withTemplates?.(text, source)) ?? dialect,
    })),
  )
  // A short template can take any time, and make any amount of text.
  const hasTemplates = dialects.some(({ dialect }, index) => dialect !== plain[index]?.dialect)
  // The deadline that a reader starts under ends at its first await.
  return deadline.run(hasTemplates ? Infinity : text.length, () => readPage({ ...context, dialects }))
}
