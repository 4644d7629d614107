import { extensionOf } from '../../util/paths.js'
import type { Format } from '../format.js'
import { routesOf } from '../routes.js'

/** Fandoc files that belong to no pod. A document's data is its route. */
export const fandoc: Format<string> = {
  name: 'fandoc',
  discover({ collection, unclaimed, claim }) {
    const files = [...unclaimed.keys()].filter((file) => extensionOf(file) === '.fandoc')
    for (const [file, route] of routesOf(files, collection.files.keys())) claim(file, route)
  },
  isClaimedByName: () => true,
  loadReader: async () => (await import('./page.js')).readFandoc,
  loadVisibleText: async () => (await import('./visible-text.js')).findInFandoc,
  extendSite: () => ({ pageExtensions: ['.fandoc'], sourceFiles: /\.fandoc$/i }),
}
