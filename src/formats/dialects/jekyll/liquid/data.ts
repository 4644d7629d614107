import { lazy } from '../../../../util/collections.js'
import { extensionOf, withoutExtension } from '../../../../util/paths.js'
import type { DialectPage } from '../../dialect.js'
import { withoutTokens } from '../../tokens.js'
import { parseDataOfSource } from '../../values.js'
import { withFlags } from './flags.js'
import { parseTable } from './table.js'
import { Unknown } from './unknown.js'

const dataFile = /\.(?:ya?ml|json|[ct]sv)$/i

function readFile(path: string, { findFile }: DialectPage): unknown {
  const written = findFile([path])?.text
  if (written === undefined) return new Unknown(`the file ${path.slice(1)}, which is outside the project`)
  const [text, extension] = [withoutTokens(written), extensionOf(path).toLowerCase()]
  if (extension.endsWith('sv')) return parseTable(text, extension === '.csv' ? ',' : '\t')
  return withFlags(parseDataOfSource({ text, path }), () => text)
}

/** What `site.data` holds of a folder. A file is read when it is asked for, so a page depends only on those that it uses. */
export function readDataFolder(folder: string, page: DialectPage): object {
  const data = {}
  for (const name of page.listFolder(folder) ?? []) {
    const isFolder = name.endsWith('/')
    if (!isFolder && !dataFile.test(name)) continue
    const key = (isFolder ? name : withoutExtension(name)).replace(/[^\w\s-]/g, '').replace(/\s+/g, '_')
    const path = `${folder}/${name.replace(/\/$/, '')}`
    const get = lazy(() => (isFolder ? readDataFolder(path, page) : readFile(path, page)))
    Object.defineProperty(data, key, { enumerable: true, configurable: true, get })
  }
  return data
}
