import { has, says, type Generator } from '../generator.js'

export const generator: Generator = {
  name: 'GitBook',
  mark: /^(\.gitbook(\.ya?ml)?|book\.json)$/,
  confirm: (folder, mark) =>
    mark !== 'book.json' || has(folder, 'SUMMARY.md', 'LANGS.md') || says(folder, mark, /"root"/),
  isWeak: true,
  signs: { syntax: { '{% hint %} and its kin': /\{% (?:hint|tabs|content-ref|embed)/ } },
  loadDialect: async () => (await import('./dialect.js')).gitbook,
  loadMoveIn: async () => (await import('./move-in.js')).moveIn,
}
