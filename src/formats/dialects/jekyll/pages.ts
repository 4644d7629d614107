import picomatch from 'picomatch'
import type { FrontMatter } from '../../../model/page.js'
import { lookUp } from '../../../util/collections.js'
import { slugOf, titleFromName } from '../../../util/names.js'
import { folderOf, joinPath, nameOf, withoutExtension } from '../../../util/paths.js'
import { parseDate } from '../../metadata.js'
import { dayIn, newestFirst, splitDate, timeOf } from '../dates.js'
import type { Dialect, DialectFile } from '../dialect.js'
import { listAt, recordAt, textAt, textsAt, valueAt } from '../values.js'

// Which of a Jekyll site's files are pages, and where they go.

const styles = {
  date: '/:categories/:year/:month/:day/:title:output_ext',
  pretty: '/:categories/:year/:month/:day/:title/',
  ordinal: '/:categories/:year/:y_day/:title:output_ext',
  none: '/:categories/:title:output_ext',
}

/** The pattern of a site's posts. Its end also decides that of every other address. */
export function permalinkStyle(config: unknown): string {
  const style = textAt(config, 'permalink') ?? 'date'
  return lookUp(styles, style) ?? style
}

/** The collection that a file is in, with the folders above that and the file's path inside it. */
function collectionOf(file: string, config: unknown): { name: string; above: string; path: string } | undefined {
  const [, above = '', name, path = ''] = /^((?:[^_][^/]*\/)*)_([^/]+)\/(.*)$/.exec(file) ?? []
  const top = textAt(config, 'collections_dir')
  return name === undefined ? undefined : { name, above: above === `${top ?? ''}/` ? '' : above, path }
}

function isPublished(file: string, config: unknown): boolean {
  const { name, path = file } = collectionOf(file, config) ?? {}
  const isIncluded = textsAt(config, 'include').some((entry) => `/${file}/`.includes(`/${joinPath(entry)}/`))
  const hasOutput =
    name === undefined ||
    name === 'posts' ||
    name === 'drafts' ||
    valueAt(config, `collections.${name}.output`) === true
  return isIncluded || (hasOutput && !/(^|\/)[_#~]/.test(path))
}

function withDefaults({ file, frontMatter, config }: DialectFile): FrontMatter {
  const type = collectionOf(file, config.values)?.name ?? 'pages'
  const pathOf = (entry: unknown): string => joinPath(textAt(entry, 'scope.path') ?? '')
  const fits = (entry: unknown): boolean =>
    (textAt(entry, 'scope.type') ?? type) === type &&
    (pathOf(entry) === '' || picomatch([pathOf(entry), `${pathOf(entry)}/**`])(file))
  const defaults = listAt(config.values, 'defaults')
    .filter(fits)
    .sort((a, b) => pathOf(a).length - pathOf(b).length)
  return Object.assign({}, ...defaults.map((entry) => recordAt(entry, 'values')), frontMatter) as FrontMatter
}

function placeholdersOf({ file, frontMatter, config }: DialectFile): Record<string, string> {
  const { name: collection = '', above = '', path = file } = collectionOf(file, config.values) ?? {}
  const basename = withoutExtension(nameOf(path))
  const name = collection === 'posts' ? splitDate(basename).name : basename
  const date = dayIn(textAt(config.values, 'timezone') ?? 'UTC', textAt(frontMatter, 'date') ?? '') ?? ''
  const [year = '', month = '', day = ''] = date.split('-')
  const stated = textsAt(frontMatter, 'categories', 'category')
  const categories = [
    ...above.split('/'),
    ...(Array.isArray(frontMatter.categories) ? stated : stated.join(' ').split(' ')),
  ]
  const title = (textAt(frontMatter, 'slug') ?? name)
    .replace(/[^\p{L}\p{N}\p{M}._~!$&'()+,;=@]+/gu, '-')
    .replace(/^-|-$/g, '')
  return {
    collection,
    path: collection === '' ? folderOf(path) : withoutExtension(path),
    basename,
    name: slugOf(basename, false, 200),
    title,
    slug: slugOf(title, false, 200),
    categories: [...new Set(categories.map((category) => category.toLowerCase()))].join('/'),
    year,
    short_year: year.slice(2),
    month,
    i_month: String(Number(month)),
    day,
    i_day: String(Number(day)),
    y_day: String((Date.parse(date) - Date.parse(`${year}-01-01`)) / 86_400_000 + 1).padStart(3, '0'),
    output_ext: '.html',
  }
}

function addressOf(file: DialectFile): string | undefined {
  const { frontMatter, config } = file
  const collection = collectionOf(file.file, config.values)?.name
  const style = permalinkStyle(config.values)
  const ofCollection = collection === 'posts' ? style : `/:collection/:path${style.endsWith('/') ? '/' : ''}`
  const pattern =
    textAt(frontMatter, 'permalink') ??
    (collection && (textAt(config.values, `collections.${collection}.permalink`) ?? ofCollection))
  if (!pattern) return undefined
  const values = placeholdersOf(file)
  const address = pattern.replace(/:([a-z_]+)/g, (written, name: string) => {
    const value = lookUp(values, name)
    if (value === undefined)
      file.report(
        'invalid-metadata',
        `Fanfold does not know the ${written} of a permalink, so the page's address lacks it`,
      )
    return value ?? ''
  })
  return address.replace(/\/index\/$/, '/')
}

/** What Jekyll adds to a page's front matter for its templates. */
export function factsOfPage(file: DialectFile): Record<string, unknown> {
  const { frontMatter, config, place } = file
  const collection = collectionOf(file.file, config.values)?.name
  const isPretty = permalinkStyle(config.values).endsWith('/')
  // What is wrong with the address has been reported.
  const address = addressOf({ ...file, report: () => undefined }) ?? `${place}${isPretty ? '/' : '.html'}`
  const url = `/${address}`.replace(/\/+/g, '/').replace(/\/index(?:\.html|\/)$/, '/')
  const facts = { url, path: file.file, name: nameOf(file.file) }
  if (collection === undefined) return { ...frontMatter, ...facts, dir: url.replace(/[^/]*$/, '') }
  const listOf = (many: string, one: string): string[] =>
    textsAt(frontMatter, many, one).flatMap((text) => (typeof frontMatter[many] === 'string' ? text.split(' ') : text))
  const lists = { categories: listOf('categories', 'category'), tags: listOf('tags', 'tag') }
  return { slug: placeholdersOf(file).title, ...frontMatter, ...facts, ...lists, collection }
}

export const jekyllPages: Dialect = {
  configFiles: ['_config.yml', '_config.yaml', '_config.toml'],
  refusals:
    ({ config }) =>
    (file) =>
      isPublished(file, config.values) ? undefined : { reason: 'Jekyll publishes no page from such a name' },
  nameInAddress: (name, isFolder) => (isFolder ? name.replace(/^_/, '') : name),
  frontMatter(file) {
    const values = withDefaults(file)
    const isPost = collectionOf(file.file, file.config.values)?.name === 'posts'
    // Just the Docs also orders pages by words.
    const order = Number.isNaN(Number(values.nav_order)) ? undefined : values.nav_order
    return {
      date: isPost ? splitDate(nameOf(file.file)).date : undefined,
      updated: values.last_modified_at,
      ...values,
      nav_order: order,
      nav_name: values.nav_order,
    }
  },
  address: addressOf,
  describe(file) {
    const { frontMatter, config, place } = file
    const collection = collectionOf(file.file, config.values)?.name
    const address = addressOf(file)
    // Under `urlStyle: 'directory'`, an address such as this one is not the page's own.
    const aliases = address?.endsWith('.html') ? [`/${joinPath(file.source.mount, address)}`] : []
    // `{% post_url %}` gives only a name.
    const findsByName = { under: [] }
    if (collection === 'posts') {
      const sortKey = newestFirst(parseDate(textAt(frontMatter, 'date') ?? ''))
      const published = config.values.future === true ? undefined : { from: timeOf(frontMatter.date) }
      return {
        aliases,
        findsByName,
        published,
        name: titleFromName(splitDate(nameOf(place)).name),
        position: { sortKey },
      }
    }
    const parentTitles = ['parent', 'grand_parent', 'ancestor'].flatMap((key) => textAt(frontMatter, key) ?? [])
    const isNamed = collection === undefined || parentTitles.length > 0
    return {
      aliases,
      findsByName,
      parentTitles: isNamed ? parentTitles : undefined,
      position: { sortKey: textAt(frontMatter, 'nav_name', 'title') },
    }
  },
}
