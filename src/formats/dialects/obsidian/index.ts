import type { Generator } from '../generator.js'

export const generator: Generator = {
  name: 'Obsidian',
  mark: /^(\.obsidian|publish\.css)$/,
  isWeak: true,
  signs: {
    syntax: { '[[…]]': /(?<![\w\]])\[\[(?!_?toc)\p{L}[^[\]\n,]*\]\]/iu, '%%…%%': /(?<![\w%])%%\s*\p{L}[^%]*%%/u },
    linksByName: true,
    comesLast: true,
  },
  resembles: ['jekyll'],
  loadDialect: async () => (await import('./dialect.js')).obsidian,
  loadMoveIn: async () => (await import('./move-in.js')).moveIn,
}
