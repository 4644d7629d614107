import { existsSync } from 'node:fs'
import { basename, join } from 'node:path'
import { readStart } from '../../sources/read.js'
import type { MoveIn } from '../old-site.js'

export interface Generator {
  name: string
  /** The name of a file or folder that shows its site to be in the folder that holds it. */
  mark: RegExp
  /** Where the mark could be something else's. */
  confirm?: (folder: string, mark: string) => boolean
  /** Set where the mark is often left over, or there for another reason. A site one folder further down then comes first. */
  isWeak?: boolean
  load: () => Promise<{ moveIn: MoveIn }>
}

const has = (folder: string, ...paths: string[]): boolean => paths.some((path) => existsSync(join(folder, path)))
const says = (folder: string, file: string, pattern: RegExp): boolean => pattern.test(readStart(join(folder, file)))

/** Where a folder has the marks of several, the first counts. */
export const generators: Generator[] = [
  { name: 'MkDocs', mark: /^mkdocs\.ya?ml$/, load: () => import('./mkdocs.js') },
  { name: 'Docusaurus', mark: /^docusaurus\.config\.[cm]?[jt]s$/, load: () => import('./docusaurus.js') },
  { name: 'VitePress', mark: /^\.vitepress$/, load: () => import('./vitepress.js') },
  {
    name: 'Starlight',
    mark: /^astro\.config\.m?[jt]s$/,
    confirm: (folder, mark) => has(folder, 'src/content/docs') || says(folder, mark, /@astrojs\/starlight/),
    load: () => import('./starlight.js'),
  },
  { name: 'mdBook', mark: /^book\.toml$/, load: () => import('./mdbook.js') },
  {
    name: 'Hugo',
    mark: /^(hugo|config)(\.(toml|ya?ml|json))?$/,
    confirm: (folder, mark) =>
      has(folder, 'content')
        ? mark.startsWith('hugo.') || has(folder, 'config/_default') || says(folder, mark, /baseurl|languagecode/i)
        : says(folder, mark, /contentDir/),
    load: () => import('./hugo.js'),
  },
  // Hexo's config has the same name.
  {
    name: 'Jekyll',
    isWeak: true,
    mark: /^_config\.(ya?ml|toml)$/,
    confirm: (folder, mark) => !says(folder, mark, /^source_dir:/m),
    load: () => import('./jekyll.js'),
  },
  {
    name: 'GitBook',
    isWeak: true,
    mark: /^(\.gitbook(\.ya?ml)?|book\.json)$/,
    confirm: (folder, mark) =>
      mark !== 'book.json' || has(folder, 'SUMMARY.md', 'LANGS.md') || says(folder, mark, /"root"/),
    load: () => import('./gitbook.js'),
  },
  { name: 'Obsidian', isWeak: true, mark: /^(\.obsidian|publish\.css)$/, load: () => import('./obsidian.js') },
  {
    name: 'GitHub wiki',
    mark: /^Home\.md$/,
    confirm: (folder) =>
      has(folder, '_Sidebar.md', '_Footer.md') ||
      basename(folder).endsWith('.wiki') ||
      says(folder, '.git/config', /\.wiki(\.git)?$/m),
    load: () => import('./github-wiki.js'),
  },
]
