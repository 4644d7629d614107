import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { tagOf } from '../util/language-tags.js'

const mostPagesAsked = 20

/** The `lang` in a Markdown file's front matter. */
function declaredIn(file: string): string | undefined {
  try {
    const [, frontMatter = ''] = /^\uFEFF?---\r?\n([^]*?)\n---/.exec(readFileSync(file, 'utf8')) ?? []
    return tagOf(/^lang: *["']?([\w-]+)/m.exec(frontMatter)?.[1] ?? '')
  } catch {
    // Compiling it will say what is wrong.
    return undefined
  }
}

function declaredInFolder(folder: string): (string | undefined)[] {
  const pages = readdirSync(folder, { withFileTypes: true }).filter(
    (entry) => entry.isFile() && /\.mdx?$/.test(entry.name),
  )
  return pages.slice(0, mostPagesAsked).map(({ name }) => declaredIn(join(folder, name)))
}

/**
 * The languages of a folder that is built with no config, the default first. A name such as `it` or `hr` proves nothing,
 * so a folder is taken for a translation only if a page in it states that language.
 */
export function declaredLanguages(input: string): string[] | undefined {
  if (!statSync(input).isDirectory()) return undefined
  const translated = readdirSync(input, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && /^[a-z]{2}(-[a-z]{2,4})?$/i.test(entry.name) && tagOf(entry.name))
    .map(({ name }) => name)
    .filter((name) => declaredInFolder(join(input, name)).includes(tagOf(name)))
  const atTop = translated.length > 0 ? declaredInFolder(input) : []
  const main = atTop.every((tag) => tag === atTop[0]) ? (atTop[0] ?? 'en') : 'en'
  // The pages in a folder of the default language would move to the top.
  const keepsAddresses = atTop.length > 0 && !statSync(join(input, main), { throwIfNoEntry: false })
  return keepsAddresses ? [main, ...translated.filter((name) => tagOf(name) !== main).sort()] : undefined
}
