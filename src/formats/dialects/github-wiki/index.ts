import { basename } from 'node:path'
import { has, says, type Generator } from '../generator.js'

export const generator: Generator = {
  name: 'GitHub wiki',
  mark: /^Home\.md$/,
  confirm: (folder) =>
    has(folder, '_Sidebar.md', '_Footer.md') ||
    basename(folder).endsWith('.wiki') ||
    says(folder, '.git/config', /\.wiki(\.git)?$/m),
  resembles: ['obsidian'],
  loadDialect: async () => (await import('./dialect.js')).githubWiki,
  loadMoveIn: async () => (await import('./move-in.js')).moveIn,
}
