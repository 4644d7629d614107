import picomatch from 'picomatch'
import type { FrontMatter } from '../../../model/page.js'
import { lookUp } from '../../../util/collections.js'
import { folderOf, joinPath, nameOf, withoutExtension } from '../../../util/paths.js'
import { splitFrontMatter } from '../../markdown/front-matter.js'
import { parseDate } from '../../metadata.js'
import { newestFirst, timeOf } from '../dates.js'
import type { Dialect, DialectFile } from '../dialect.js'
import type { GeneratorConfig } from '../model.js'
import { listAt, textAt, textsAt, valueAt } from '../values.js'
import { configRules } from './config.js'

// Which of a Hugo site's files are pages, and where they go.

/** A name as Hugo puts it in an address. */
function urlize(name: string, { values }: GeneratorConfig): string {
  const plain = name
    .trim()
    .replace(/\s+/g, '-')
    .replace(/[^\p{L}\p{N}\p{M}._/#+~@-]/gu, '')
  return valueAt(values, 'disablePathToLower') === true ? plain : plain.toLowerCase()
}

const isSection = (file: string): boolean => nameOf(file).startsWith('_index.')
const isBundle = (file: string): boolean => nameOf(file).startsWith('index.')

function foldersAbove(file: string): string[] {
  const folder = folderOf(file)
  return file === '' ? [] : [...foldersAbove(folder), folder]
}

/** What the config and the sections above a page pass down to it, the nearest last. */
function cascadeOf({ file, place, config, findFile, source: { translation } }: DialectFile): FrontMatter[] {
  const sections = foldersAbove(file).map((folder) => {
    const names = [...(translation === undefined ? [] : [`_index.${translation}.md`]), '_index.md']
    const found = findFile(names.map((name) => `/${joinPath(folder, name)}`))
    try {
      return found?.text.includes('cascade') ? splitFrontMatter(found.text).values : {}
    } catch {
      // That is an error of the section's own page, and fails the build.
      return {}
    }
  })
  const own = isSection(file) ? 'section' : 'page'
  const facts = {
    path: `/${place.replace(/(^|\/)index$/, '')}`,
    kind: place === 'index' ? 'home' : own,
    environment: 'production',
  }
  const applies = (entry: unknown): boolean =>
    Object.entries(facts).every(([key, value]) => {
      const glob = textAt(entry, `target.${key}`, `_target.${key}`)?.replace(/^\{([^,]*)\}$/, '$1')
      return glob === undefined || picomatch(glob, { nocase: true })(value)
    })
  return [config.values, ...sections].flatMap((values) =>
    listAt(values, 'cascade').filter(applies).reverse(),
  ) as FrontMatter[]
}

function byPattern(pattern: string, { file, place, frontMatter, config, report }: DialectFile): string {
  const [year = '', month = '', day = ''] = (parseDate(textAt(frontMatter, 'date') ?? '') ?? '').split('-')
  const path = place.replace(/(^|\/)index$/, '')
  const [name, slug, title = name] = [nameOf(path), textAt(frontMatter, 'slug'), textAt(frontMatter, 'title')]
  const sections = isSection(file) ? path : folderOf(path)
  const values = {
    year,
    month,
    day,
    title,
    sections,
    2006: year,
    '01': month,
    '02': day,
    section: path.split('/')[0] ?? '',
    slug: slug ?? title,
    filename: name,
    contentbasename: name,
    slugorfilename: slug ?? name,
    slugorcontentbasename: slug ?? name,
  }
  return pattern.replace(/:(\w+)(?:\[(\d*):(last|\d*)\])?/g, (written, key: string, from?: string, to?: string) => {
    const value = lookUp(values, key)
    if (value === undefined)
      report('invalid-metadata', `Fanfold does not know the ${written} of a permalink, so the page's address lacks it`)
    return urlize(value ?? '', config)
      .split('/')
      .slice(Number(from ?? 0), to === 'last' ? -1 : Number(to) || undefined)
      .join('/')
  })
}

function addressOf(file: DialectFile): string | undefined {
  const {
    frontMatter,
    place,
    config,
    source: { translation = '' },
  } = file
  const url = textAt(frontMatter, 'url')
  if (url !== undefined)
    return joinPath(translation !== '' && url.startsWith(`/${translation}/`) ? url.slice(translation.length + 1) : url)
  const section = place.split('/')[0] ?? ''
  const keys = isSection(file.file)
    ? [`permalinks.section.${section}`]
    : [`permalinks.page.${section}`, `permalinks.${section}`]
  const pattern = textAt(config.values, ...keys.map((key) => `languages.${translation}.${key}`), ...keys)
  if (pattern !== undefined) return joinPath(byPattern(pattern, file))
  const slug = isSection(file.file) ? undefined : textAt(frontMatter, 'slug')
  return slug && joinPath(folderOf(place.replace(/\/index$/, '')), urlize(slug, config))
}

/** The words that the site's own render hook for links looks for, as in `if eq .Destination "glossary"`. */
function hookAddresses({ config: { folder }, findFile }: DialectFile): string[] | undefined {
  const paths = ['_markup', '_default/_markup'].map(
    (inner) => `/${joinPath(folder ?? '', 'layouts', inner, 'render-link.html')}`,
  )
  const hook = folder === undefined ? undefined : findFile(paths)
  return hook && Array.from(hook.text.matchAll(/\beq \S*(?:Destination|String) "([^"]+)"/g), ([, word = '']) => word)
}

export const hugoPages: Dialect = {
  ...configRules,
  refusals:
    ({ collection: { files }, config }) =>
    (file) => {
      const isResource = foldersAbove(isBundle(file) ? folderOf(file) : file).some(
        (folder) => folder !== '' && files.has(`${folder}/index.md`),
      )
      return isResource && config.folder !== undefined
        ? { reason: 'it is part of a bundle, which is one page' }
        : undefined
    },
  nameInAddress: (name, _, config) => urlize(name, config),
  isIndex: (file) => isSection(file) || isBundle(file),
  describeFolder: (name) => (name === name.toLowerCase() ? {} : { title: name }),
  frontMatter(file) {
    const values = Object.assign({}, ...cascadeOf(file), file.frontMatter) as FrontMatter
    const isListed =
      ['toc_hide', 'bookHidden', 'sidebar.exclude'].every((key) => valueAt(values, key) !== true) &&
      textAt(values, 'build.list', '_build.list') !== 'never'
    const { mount } = file.source
    const aliases = textsAt(values, 'aliases').map((alias) =>
      alias.startsWith('/') && !alias.startsWith(`/${mount}/`) ? `/${joinPath(mount, alias)}` : alias,
    )
    // A weight of 0 is none.
    const weight = Number(textAt(values, 'weight')) || undefined
    return {
      hidden: !isListed,
      ...values,
      aliases,
      weight,
      linkTitle: textAt(values, 'linkTitle'),
      date: textAt(values, 'date', 'publishDate'),
    }
  },
  address: addressOf,
  describe(own) {
    const { file, frontMatter, config } = own
    const from =
      valueAt(config.values, 'buildFuture') === true ? undefined : timeOf(valueAt(frontMatter, 'publishDate', 'date'))
    const until =
      valueAt(config.values, 'buildExpired') === true ? undefined : timeOf(valueAt(frontMatter, 'expiryDate'))
    const name = textAt(frontMatter, 'linkTitle', 'title') ?? withoutExtension(nameOf(file))
    return {
      templateAddresses: hookAddresses(own),
      findsByName: { under: [joinPath(config.folder ?? '..', 'assets')] },
      published: (from ?? until) ? { from, until } : undefined,
      position: { sortKey: `${newestFirst(parseDate(textAt(frontMatter, 'date') ?? ''))} ${name}` },
    }
  },
}
