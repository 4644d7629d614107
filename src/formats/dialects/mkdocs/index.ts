import type { Generator } from '../generator.js'
import { configFileIn, configName } from './config-file.js'

export const generator: Generator = {
  name: 'MkDocs',
  mark: configName,
  confirm: (folder, mark) => mark === configFileIn(folder),
  signs: { files: ['.pages'], syntax: { '::: of mkdocstrings': /^::: *\w+\.\w/m }, comesLast: true },
  loadDialect: async () => (await import('./dialect.js')).mkdocs,
  loadMoveIn: async () => (await import('./move-in.js')).moveIn,
}
