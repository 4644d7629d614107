import { nameOf } from '../../../util/paths.js'
import type { Dialect } from '../dialect.js'
import { noteImportedSpecs } from '../specs.js'
import { freeColons } from '../syntax/html-blocks.js'
import { inPlaceOf } from '../tokens.js'
import { keepHeadingIds } from '../tree.js'
import { textAt } from '../values.js'
import { specMacros } from './openapi.js'

/** As in `{{ $frontmatter.title }}`. */
const frontMatterValue = /\{\{\s*\$frontmatter\.(?<key>[\w.]+)\s*\}\}/g

/** VitePress drops accents, and puts a hyphen for each run of spaces and ASCII signs. */
function idOf(words: string): string {
  const plain = words
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase()
  return plain
    .replace(/[\s!-/:-@[-`{-~“”‘’]+/g, '-')
    .replace(/^-|-$/g, '')
    .replace(/^\d/, '_$&')
    .normalize()
}

export const vitepress: Dialect = {
  refusals: () => (file) =>
    /\[\w+\]/.test(file)
      ? { reason: 'it is the template of pages that a script lists', hint: "make those pages with a plugin's `pages`" }
      : undefined,
  // VitePress publishes a README under its own name.
  describe: ({ file, place }) =>
    nameOf(file) === 'README.md' && nameOf(place) === 'index' ? { aliases: ['README.html'] } : {},
  rewrite: (text, page) =>
    page.code.replaceOutside(
      noteImportedSpecs(freeColons(text, page.code), page),
      frontMatterValue,
      ({ key = '' }, written) => {
        const value = textAt(page.frontMatter, key)
        return value === undefined ? written : inPlaceOf(written, value)
      },
    ),
  finish: (tree) => keepHeadingIds(tree, idOf, '-'),
  macros: specMacros,
}
