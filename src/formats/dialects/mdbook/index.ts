import type { Generator } from '../generator.js'

export const generator: Generator = {
  name: 'mdBook',
  mark: /^book\.toml$/,
  loadDialect: async () => (await import('./dialect.js')).mdbook,
  loadMoveIn: async () => (await import('./move-in.js')).moveIn,
}
