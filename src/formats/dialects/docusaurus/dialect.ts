import { toc } from '../../../macros/contents.js'
import { placeholder, type BuiltIn } from '../../../macros/context.js'
import { body } from '../../../macros/layout.js'
import { parameter } from '../../../macros/parameters.js'
import { folderOf, joinPath, nameOf, withoutExtension } from '../../../util/paths.js'
import { replaceAll } from '../../../util/replace.js'
import { parseDate } from '../../metadata.js'
import { newestFirst, splitDate } from '../dates.js'
import type { Dialect, DialectFile } from '../dialect.js'
import { childPages, codeComponent, embedAt, image, link, sharedMacros } from '../macros.js'
import { noteImportedSpecs } from '../specs.js'
import { readImports } from '../syntax/imports.js'
import { lostLine } from '../tokens.js'
import { eachAddress } from '../tree.js'
import { listAt, parseDataOfSource, textAt } from '../values.js'
import { specMacros } from './openapi.js'

/** As in `02-soil` or `2. Soil`; not a date or a version, as in `2024-03-soil` or `1.2-soil`. */
const numbered = /^(?!\d+[-_.]\d)(?<number>\d+)\s*[-_.]+\s*(?<rest>[^-_.\s].*)$/
/** A fence of the language `mdx-code-block` only hides MDX from other tools. */
const mdxFence = /^(?<fence>`{3,})mdx-code-block[ \t]*\n(?<inside>[^]*?)\n\k<fence>[ \t]*$/gm

export const withoutNumber = (name: string): string => numbered.exec(name)?.groups?.rest ?? name

function numberOf(name: string): number | undefined {
  const number = numbered.exec(name)?.groups?.number
  return number === undefined ? undefined : Number(number)
}

/** The id by which a sidebar names a doc. */
export function docIdOf(file: string, id: string | undefined): string {
  const names = withoutExtension(file).split('/').map(withoutNumber)
  return [...names.slice(0, -1), id ?? names.at(-1)].join('/')
}

function withoutAlias(path: string, { config }: DialectFile): string {
  const plain = path.replace(/^pathname:\/\//, '')
  return plain.startsWith('@site/') ? `/${joinPath(config.folder ?? '..', plain.slice('@site/'.length))}` : plain
}

/** As in `light: useBaseUrl('/a.svg')`, within the `sources` of a `<ThemedImage>`. */
const themedSource = /(?<scheme>light|dark)\s*:\s*(?:\w+\(\s*)?['"](?:@site\/static|pathname:\/\/)?(?<path>[^'"]+)['"]/g

const themedImage: BuiltIn = (macro, context) => {
  const sources = Array.from(parameter(macro, 'sources')?.matchAll(themedSource) ?? [], ({ groups }) => groups ?? {})
  if (sources.length === 0) {
    context.warn('the pictures of this <ThemedImage> come from JavaScript, which Fanfold does not run')
    return placeholder(macro, parameter(macro, 'alt'))
  }
  return sources.flatMap(({ scheme = '', path = '' }) =>
    image({ ...macro, parameters: { ...macro.parameters, src: `${path}#only-${scheme}` } }, context),
  )
}

const content: Dialect = {
  configFiles: ['ts', 'mts', 'js', 'mjs', 'cjs'].map((extension) => `docusaurus.config.${extension}`),
  refusals: () => (file) =>
    /(^|\/)_(?!drafts\/)/.test(file) ? { reason: 'a name that starts with _ marks a partial' } : undefined,
  // Without tags or script, the only difference would be that indented code is not code.
  isMdx: (text) => /<[A-Za-z]|^(import|export) |\{\/\*/m.test(text),
  rewrite(text, page) {
    const unfenced = replaceAll(text, mdxFence, ({ inside = '' }) => `\n${inside}\n`.replace(/\n$/, lostLine))
    const pathOf = (path: string): string => withoutAlias(path, page)
    return readImports(noteImportedSpecs(unfenced, page, pathOf), page, pathOf)
  },
  transform(tree, page) {
    eachAddress(tree, (node) => (node.url = withoutAlias(node.url, page)))
  },

  macros: {
    ...sharedMacros,
    ...specMacros,
    code: codeComponent,
    codeblock: codeComponent,
    doccardlist: childPages,
    tocinline: toc,
    link,
    image,
    themedimage: themedImage,
    liteyoutubeembed: embedAt((macro) => `https://www.youtube.com/watch?v=${parameter(macro, 'id') ?? ''}`),
    translate: body,
    head: () => [],
  },
}

export const docusaurus: Dialect = {
  ...content,
  folderFiles: {
    names: ['_category_.json', '_category_.yml', '_category_.yaml'],
    read(values, place) {
      const order = Number(textAt(values, 'position'))
      const description = textAt(values, 'link.description', 'description')
      return [
        {
          page: { kind: 'folder', place },
          label: textAt(values, 'label'),
          order: Number.isNaN(order) ? undefined : order,
          description,
        },
      ]
    },
  },
  nameInAddress: withoutNumber,
  isIndex(file, findFile) {
    const name = withoutExtension(nameOf(file))
    const isNamesake = name.toLowerCase() === nameOf(folderOf(file)).toLowerCase()
    return (isNamesake && !findFile(['index.md', 'index.mdx', 'README.md', 'README.mdx'])) || undefined
  },
  describeFolder: (name) => ({ order: numberOf(name) }),
  frontMatter: ({ frontMatter }) => ({ updated: textAt(frontMatter, 'last_update.date'), ...frontMatter }),
  address({ frontMatter, place }) {
    const slug = textAt(frontMatter, 'slug') ?? (nameOf(place) === 'index' ? undefined : textAt(frontMatter, 'id'))
    return slug?.startsWith('/') ? slug : slug && `${folderOf(place)}/${slug}`
  },
  describe: ({ file, place }) => ({
    // A link to a file may start from the top of the docs.
    findsByName: { under: [] },
    position: { order: nameOf(place) === 'index' ? undefined : numberOf(withoutExtension(nameOf(file))) },
  }),
}

function dateOf({ frontMatter, place }: DialectFile): string | undefined {
  return parseDate(textAt(frontMatter, 'date') ?? '') ?? splitDate(place).date
}

export const docusaurusBlog: Dialect = {
  ...content,
  frontMatter(file) {
    const found = file.findFile(['/authors.yml'])
    const known = found && parseDataOfSource(found)
    const authors = listAt(file.frontMatter, 'authors', 'author').map(
      (author) => textAt(author, 'name') ?? textAt(known, `${textAt(author, 'key') ?? String(author)}.name`) ?? author,
    )
    return { ...file.frontMatter, authors, date: dateOf(file) }
  },
  address({ frontMatter, place }) {
    const { date, name } = splitDate(place.replace(/\/index$/, ''))
    const slug = textAt(frontMatter, 'slug')
    return slug === undefined ? date && joinPath(date.replaceAll('-', '/'), name) : joinPath(slug)
  },
  describe: (file) => ({ position: { sortKey: newestFirst(dateOf(file)) } }),
}
