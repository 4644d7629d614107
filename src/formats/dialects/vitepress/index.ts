import type { Generator } from '../generator.js'

export const generator: Generator = {
  name: 'VitePress',
  mark: /^\.vitepress$/,
  loadDialect: async () => (await import('./dialect.js')).vitepress,
  loadMoveIn: async () => (await import('./move-in.js')).moveIn,
}
