import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { KnownGenerator } from '../formats/dialects/index.js'
import { isMarkdownFile } from '../formats/markdown/format.js'
import { proseOf } from '../formats/markdown/verbatim.js'
import type { DialectName } from '../model/dialects.js'
import { readStart } from '../sources/read.js'
import { groupBy, spreadSample } from '../util/collections.js'
import { isLanguageCode } from '../util/language-tags.js'
import { decodeLeniently, folderOf, joinPath, nameOf } from '../util/paths.js'

// What a folder of Markdown shows of the generator that it was written for, and of its languages, where no config says.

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

/** The dialects that a tenth of the pages or more show, each with what shows it, in the order in which a source should list them. */
export function dialectsShownIn(
  folder: string,
  files: string[],
  generators: KnownGenerator[],
): Map<DialectName, string> {
  const samples = sampleOf(folder, files.filter(isMarkdownFile))
  const all = new Set(files)
  const byName = groupBy(files, (file) => nameOf(file).replace(/\.md$/, ''))
  const linksByName = ({ file, prose }: Sample): boolean =>
    Array.from(prose.matchAll(/\]\(([^()/#:\s]+)\)/g), ([, name = '']) => decodeLeniently(name)).some((name) => {
      const beside = joinPath(folderOf(file), name)
      return !all.has(beside) && !all.has(`${beside}.md`) && byName.get(name.replace(/\.md$/, ''))?.length === 1
    })
  const inOrder = generators.toSorted(
    (a, b) => Number(a.signs?.comesLast ?? false) - Number(b.signs?.comesLast ?? false),
  )
  const shown = inOrder.flatMap(({ dialects: [name], signs = {} }) => {
    const { keys = [], files: beside = [], syntax = {} } = signs
    const found = samples.flatMap((sample) => {
      const key = keys.find((one) => sample.frontMatter.includes(`\n${one}:`))
      const neighbour = beside.find((one) => existsSync(join(folder, folderOf(sample.file), one)))
      const mark = Object.entries(syntax).find(([, pattern]) => pattern.test(sample.prose))?.[0]
      const sign =
        neighbour ??
        (key && `${key}:`) ??
        mark ??
        (signs.linksByName && linksByName(sample) ? 'links by name' : undefined)
      return sign === undefined ? [] : `${sign} (${sample.file})`
    })
    return found[0] !== undefined && found.length * 10 >= samples.length ? [[name, found[0]] as const] : []
  })
  return new Map(shown)
}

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
