// Fanfold's search and Pagefind's, each as a function from a query to its results and the bytes that it downloaded.
import { execFileSync } from 'node:child_process'
import { hash } from 'node:crypto'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'
import { searchEngineFor } from '../../dist/src/search/folder.js'
import { inRepository } from './run.js'

const sizes = new Map()

function gzipped(content) {
  const key = hash('sha1', content)
  if (!sizes.has(key)) sizes.set(key, gzipSync(content).length)
  return sizes.get(key)
}

/** Each search is a first one: nothing is loaded yet, the engine included, and ten results are shown. */
export function fanfold(site, folder = '') {
  const assets = join(site, '_fanfold/assets')
  const engineSize = gzipped(
    readFileSync(
      join(
        assets,
        readdirSync(assets).find((name) => name.startsWith('search.')),
      ),
    ),
  )
  return async (query) => {
    let bytes = engineSize
    const results = await searchEngineFor(join(site, folder), (script) => (bytes += gzipped(script))).search(query)
    return { bytes, results: results.map(({ url }) => [url]) }
  }
}

/** Pagefind's results are pages, and one counts as right if any of its sections is. */
export async function pagefind(site, bundle) {
  execFileSync(inRepository('node_modules/.bin/pagefind'), [
    '--site',
    site,
    '--output-path',
    bundle,
    '--root-selector',
    'main',
    '--silent',
  ])
  const script = readFileSync(join(bundle, 'pagefind.js'))
  writeFileSync(join(bundle, 'pagefind.mjs'), script)
  const { search, destroy, options } = await import(pathToFileURL(join(bundle, 'pagefind.mjs')))
  let bytes = 0
  const load = async (url) => {
    const content = readFileSync(fileURLToPath(String(url).split('?')[0]))
    bytes += Math.min(content.length, gzipped(content))
    return new Response(content)
  }
  return async (query, language) => {
    globalThis.fetch = load
    await destroy()
    // It takes the language from the page that it runs in.
    globalThis.document = { currentScript: null, querySelector: () => ({ getAttribute: () => language }) }
    await options({ basePath: `${pathToFileURL(bundle)}/`, baseUrl: '/' })
    bytes = gzipped(script)
    const pages = await Promise.all((await search(query)).results.slice(0, 10).map((result) => result.data()))
    const path = (url) => url.slice(1).replace(/(^|\/)(#|$)/, '$1index.html$2')
    return {
      bytes,
      results: pages.map(({ url, sub_results: sections }) =>
        [url, ...sections.map((section) => section.url)].map(path),
      ),
    }
  }
}
