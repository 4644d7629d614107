import { has, says, type Generator } from '../generator.js'

export const generator: Generator = {
  name: 'Hugo',
  mark: /^(hugo|config)(\.(toml|ya?ml|json))?$/,
  confirm: (folder, mark) =>
    has(folder, 'content')
      ? mark.startsWith('hugo.') || has(folder, 'config/_default') || says(folder, mark, /baseurl|languagecode/i)
      : says(folder, mark, /contentDir/),
  signs: { syntax: { '{{< … >}}': /\{\{[<%] *[a-z][\w-]*/ } },
  resembles: ['docusaurus', 'obsidian'],
  loadDialect: async () => (await import('./dialect.js')).hugo,
  loadMoveIn: async () => (await import('./move-in.js')).moveIn,
}
