import type { Source } from '../../config/sources.js'
import type { DialectName } from '../../model/dialects.js'
import type { Dialect } from './dialect.js'
import { docusaurus, docusaurusBlog } from './generators/docusaurus.js'
import { gitbook } from './generators/gitbook.js'
import { githubWiki } from './generators/github-wiki.js'
import { hugo } from './generators/hugo.js'
import { jekyll } from './generators/jekyll.js'
import { mdbook } from './generators/mdbook.js'
import { mkdocs } from './generators/mkdocs.js'
import { obsidian } from './generators/obsidian.js'
import { starlight } from './generators/starlight.js'
import { vitepress } from './generators/vitepress.js'

export const dialectTable: Record<DialectName, Dialect> = {
  docusaurus,
  'docusaurus-blog': docusaurusBlog,
  gitbook,
  'github-wiki': githubWiki,
  hugo,
  jekyll,
  mdbook,
  mkdocs,
  obsidian,
  starlight,
  vitepress,
}

/** Where two of a source's dialects differ, the first wins. */
export function dialectsOf({ dialect = [] }: Source): [DialectName, Dialect][] {
  return [dialect].flat().map((name) => [name, dialectTable[name]])
}
