import type { Generator } from '../generator.js'

export const generator: Generator = {
  name: 'Docusaurus',
  mark: /^docusaurus\.config\.[cm]?[jt]s$/,
  signs: {
    keys: ['slug', 'id', 'sidebar_position'],
    files: ['_category_.json', '_category_.yml'],
    syntax: { import: /^import .* from ['"](?:@theme\/|@site\/|.*\.mdx?['"])/m },
  },
  loadDialect: async (name) => (await import('./dialect.js'))[name === 'docusaurus' ? name : 'docusaurusBlog'],
  loadMoveIn: async () => (await import('./move-in.js')).moveIn,
}
