import { has, says, type Generator } from '../generator.js'

export const generator: Generator = {
  name: 'Starlight',
  mark: /^astro\.config\.m?[jt]s$/,
  confirm: (folder, mark) => has(folder, 'src/content/docs') || says(folder, mark, /@astrojs\/starlight/),
  resembles: ['docusaurus'],
  loadDialect: async () => (await import('./dialect.js')).starlight,
  loadMoveIn: async () => (await import('./move-in.js')).moveIn,
}
