import type { Generator } from '../generator.js'

export const generator: Generator = {
  name: 'MkDocs',
  mark: /^mkdocs\.ya?ml$/,
  signs: { files: ['.pages'], syntax: { '::: of mkdocstrings': /^::: +\w+\.\w/m }, comesLast: true },
  loadDialect: async () => (await import('./dialect.js')).mkdocs,
  loadMoveIn: async () => (await import('./move-in.js')).moveIn,
}
