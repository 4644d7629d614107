import { groupBy, wordSet } from '../../util/collections.js'
import { slugOf } from '../../util/names.js'
import { isWithin, withoutExtension } from '../../util/paths.js'

/** Names of files and folders that do not say which API they hold. */
const plainNames = wordSet('openapi swagger spec specs specification index api assets gitbook public static')

/** The words of its path that could name a spec, the most telling last. */
function namesOf(file: string): string[] {
  const all = withoutExtension(file)
    .split('/')
    .map((name) => slugOf(name))
  const telling = all.filter((name) => name !== '' && !plainNames.has(name))
  return telling.length > 0 ? telling : ['api']
}

/** The folder of each spec's pages. The only spec of a source without pages is at its top. */
export function homesOf(files: string[], routes: string[]): Map<string, string> {
  if (files.length === 1 && routes.length === 0) return new Map(files.map((file) => [file, '']))
  const homes = new Map<string, string>()
  const isTaken = (home: string): boolean =>
    [...homes.values()].includes(home) ||
    routes.some((route) => route.toLowerCase() === home || isWithin(home, route.toLowerCase()))
  for (const [name, same] of groupBy(files, (file) => namesOf(file).at(-1) ?? '')) {
    for (const file of same) {
      const wanted = same.length === 1 ? name : namesOf(file).join('-')
      let home = isTaken(wanted) ? `${wanted}-reference` : wanted
      for (let number = 2; isTaken(home); number++) home = `${wanted}-reference-${number}`
      homes.set(file, home)
    }
  }
  return homes
}
