import { routeOfFile } from '../model/page.js'
import { groupBy } from '../util/collections.js'
import { nameOf, withoutExtension } from '../util/paths.js'

/** The route of each file. A README is its folder's index only where the folder has no index of its own. */
export function routesOf(files: string[], allFiles: Iterable<string>): Map<string, string> {
  if (files.length === 0) return new Map()
  const indexes = groupBy(
    [...allFiles].filter((file) => /^index\.(md|markdown|mdx|fandoc|fog|conf|confluence|cwiki)$/i.test(nameOf(file))),
    routeOfFile,
  )
  return new Map(
    files.map((file) => {
      const route = routeOfFile(file)
      return [file, /^readme\./i.test(nameOf(file)) && indexes.has(route) ? withoutExtension(file) : route]
    }),
  )
}
