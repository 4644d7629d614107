import type { SearchEngine } from '../../../src/search/engine.js'
import { loadData } from './load.js'

export const searchButton = (): HTMLElement | null => document.querySelector('#ff-search')

let engine: Promise<SearchEngine> | undefined

/** The engine over this page's index. After a failure, the next call tries again. */
export function loadEngine(): Promise<SearchEngine> {
  const { script = '', index = '' } = searchButton()?.dataset ?? {}
  return (engine ??= loadData(script).then(
    (Engine) => new (Engine as typeof SearchEngine)((name) => loadData(`${index}${name}.js`)),
    (error: unknown) => {
      engine = undefined
      throw error
    },
  ))
}
