import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { isMarkdownFile } from '../formats/markdown/format.js'
import { proseOf } from '../formats/markdown/verbatim.js'
import type { DialectName } from '../model/dialects.js'
import { readStart } from '../sources/read.js'
import { groupBy, spreadSample } from '../util/collections.js'
import { ownNameOf, tagOf } from '../util/language-tags.js'
import { decodeLeniently, folderOf, joinPath, nameOf } from '../util/paths.js'

// What a folder of Markdown shows of the generator that it was written for, and of its languages, where no config says.

interface Signs {
  /** Keys of front matter. */
  keys?: string[]
  /** Files beside the pages. */
  files?: string[]
  /** Syntax, outside code, each with the marks that name it. A page's own words are never printed, since they may be private. */
  syntax?: Record<string, RegExp>
}

/** In the order in which a source should list them. */
const signsOf: [DialectName, Signs][] = [
  [
    'docusaurus',
    {
      keys: ['slug', 'id', 'sidebar_position'],
      files: ['_category_.json', '_category_.yml'],
      syntax: { import: /^import .* from ['"](?:@theme\/|@site\/|.*\.mdx?['"])/m },
    },
  ],
  [
    'jekyll',
    {
      keys: ['permalink', 'parent', 'nav_order'],
      syntax: {
        '{% … %}': /\{%-? *(?:link|highlight|comment|post_url) /,
        '{: … }': /\{: *(?:\.|toc)/,
        '{{ site.… }}': /\{\{ *site\./,
      },
    },
  ],
  ['hugo', { syntax: { '{{< … >}}': /\{\{[<%] *[a-z][\w-]*/ } }],
  ['gitbook', { syntax: { '{% hint %} and its kin': /\{% (?:hint|tabs|content-ref|embed)/ } }],
  ['mkdocs', { files: ['.pages'], syntax: { '::: of mkdocstrings': /^::: +\w+\.\w/m } }],
  [
    'obsidian',
    { syntax: { '[[…]]': /(?<![\w\]])\[\[(?!_?toc)\p{L}[^[\]\n,]*\]\]/iu, '%%…%%': /(?<![\w%])%%\s*\p{L}[^%]*%%/u } },
  ],
]

interface Sample {
  file: string
  frontMatter: string
  prose: string
}

function sampleOf(folder: string, pages: string[]): Sample[] {
  return spreadSample(pages, 400).map((file) => {
    const text = readStart(join(folder, file))
    return {
      file,
      frontMatter: /^---\n[^]*?\n---/.exec(text)?.[0] ?? '',
      prose: proseOf(text),
    }
  })
}

/** The dialects that a tenth of the pages or more show, each with what shows it. */
export function dialectsShownIn(folder: string, files: string[]): Map<DialectName, string> {
  const samples = sampleOf(folder, files.filter(isMarkdownFile))
  const all = new Set(files)
  const byName = groupBy(files, (file) => nameOf(file).replace(/\.md$/, ''))
  const linksByName = ({ file, prose }: Sample): boolean =>
    Array.from(prose.matchAll(/\]\(([^()/#:\s]+)\)/g), ([, name = '']) => decodeLeniently(name)).some((name) => {
      const beside = joinPath(folderOf(file), name)
      return !all.has(beside) && !all.has(`${beside}.md`) && byName.get(name.replace(/\.md$/, ''))?.length === 1
    })
  const shown = signsOf.flatMap(([name, { keys = [], files: beside = [], syntax = {} }]) => {
    const found = samples.flatMap((sample) => {
      const key = keys.find((one) => sample.frontMatter.includes(`\n${one}:`))
      const neighbour = beside.find((one) => existsSync(join(folder, folderOf(sample.file), one)))
      const mark = Object.entries(syntax).find(([, pattern]) => pattern.test(sample.prose))?.[0]
      const sign =
        neighbour ??
        (key && `${key}:`) ??
        mark ??
        (name === 'obsidian' && linksByName(sample) ? 'links by name' : undefined)
      return sign === undefined ? [] : `${sign} (${sample.file})`
    })
    return found[0] !== undefined && found.length * 10 >= samples.length ? [[name, found[0]] as const] : []
  })
  return new Map(shown)
}

export const isLanguageCode = (code: string): boolean =>
  /^[a-z]{2}([-_][a-z]{2,4})?$/i.test(code) && ownNameOf(tagOf(code) ?? 'zz') !== undefined

/** The codes of the translations: folders that state their language or repeat the paths of other pages, and names such as `a.de.md`. */
export function translationsShownIn(folder: string, files: string[]): string[] {
  const pages = new Set(files.filter(isMarkdownFile))
  const hasOriginal = (path: string): boolean =>
    pages.has(path) || pages.has(`en/${path}`) || pages.has(path.replace(/\.\w+$/, '.en$&'))
  const inFolders = [...groupBy(pages, (file) => /^([^/]+)\//.exec(file)?.[1] ?? '')].filter(([code, own]) => {
    if (!isLanguageCode(code)) return false
    const repeated = own
      .map((file) => file.slice(code.length + 1))
      .filter((path) => !/^(index|readme)\./i.test(path) && hasOriginal(path))
    const isStated = sampleOf(folder, own.slice(0, 20)).some(({ frontMatter }) =>
      new RegExp(`^lang: *["']?${code}\\b`, 'im').test(frontMatter),
    )
    return isStated || (repeated.length > 0 && repeated.length * 2 >= own.length - 1)
  })
  const inNames = [...pages].flatMap((file) => {
    const [, stem = '', code = '', extension = ''] = /^(.*)\.([\w-]+)(\.\w+)$/.exec(file) ?? []
    return isLanguageCode(code) && hasOriginal(stem + extension) ? code : []
  })
  return [...new Set([...inFolders.map(([code]) => code), ...inNames])].filter((code) => code !== 'en').sort()
}
