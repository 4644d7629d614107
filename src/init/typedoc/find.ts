import { join } from 'node:path'
import type { SourceConfig, TypedocConfig } from '../../config/source-config.js'
import { OldSettings, OldSite, type TypedocPlugin } from '../../formats/dialects/moving-in/old-site.js'
import { listAt, recordAt, textAt, textsAt } from '../../formats/dialects/values.js'
import { isTypeScript, optionsFiles } from '../../formats/typedoc/document.js'
import { looksLikeOutput } from '../../formats/typedoc/json/sniff.js'
import { changesApi } from '../../formats/typedoc/run/plugins.js'
import { firstDefined, isRecord, wordSet } from '../../util/collections.js'
import { nameOf } from '../../util/paths.js'

/** A reference that a project has TypeDoc make. Its paths start from the project. */
export interface FoundReference {
  /** All but its mount. */
  source: SourceConfig
  /** The folder that its pages were written to, if that is known. */
  out?: string
  /** The file that shows it. */
  origin: string
}

/** TypeDoc's options, from a file. */
interface Stated {
  file: string
  options: Record<string, unknown>
  isScript?: boolean
}

const scripts = ['typedoc.config', 'typedoc'].flatMap((stem) => ['js', 'cjs', 'mjs'].map((end) => `${stem}.${end}`))

/** Options that move pages or anchors from where Fanfold puts them. */
const addressOptions = wordSet(`router outputFileStrategy flattenOutputFiles entryModule membersWithOwnFile
  excludeScopesInPaths modulesFileName mergeReadme anchorPrefix sluggerConfiguration`)

function statedIn(site: OldSite): Stated | undefined {
  const optionsIn = (name: string, key?: string): Stated | undefined => {
    const file = site.file(name)
    if (file === undefined || (key && !site.text(name).includes(key))) return undefined
    // TypeDoc's output is often named like its options.
    if (looksLikeOutput(join(site.project, file))) return undefined
    const values = site.script(name)
    const options = key ? recordAt(values, key) : values
    return isRecord(options) ? { file, options, isScript: scripts.includes(name) } : undefined
  }
  return (
    firstDefined([...optionsFiles, ...scripts], (name) => optionsIn(name)) ??
    firstDefined(['tsconfig.json', 'package.json'], (name) => optionsIn(name, 'typedocOptions'))
  )
}

/** A build reads only the options that are in JSON. Of those in code, the config carries the paths. */
function reportInCode(options: Record<string, unknown>, site: OldSite): void {
  const settings = new OldSettings(site, options, "TypeDoc's ")
  for (const key of ['entryPoints', 'tsconfig', 'out']) settings.take(key)
  const known = wordSet('entryPoints tsconfig out id plugin watch sidebar docsRoot theme')
  const rest = Object.keys(options).filter(
    (key) => !known.has(key) && !addressOptions.has(key) && !key.startsWith('...'),
  )
  if (rest.length > 0)
    site.miss(`TypeDoc's options that are stated in code: ${rest.join(', ')}; put them in a typedoc.json`)
}

function outOf(options: unknown, plugins: string[], site: OldSite): string | undefined {
  const output = listAt(options, 'outputs').find((one) => ['html', 'markdown'].includes(textAt(one, 'name') ?? ''))
  const stated = textAt(options, 'out', 'markdown', 'html') ?? textAt(output, 'path')
  if (stated !== undefined) return stated
  if (plugins.includes('typedoc-vitepress-theme')) return 'api'
  // TypeDoc's default is also where people keep pages of their own.
  return site.has('docs/assets/main.js') || plugins.includes('typedoc-plugin-markdown') ? 'docs' : undefined
}

/** TypeDoc is run in the folder of `site`. */
function referenceOf(site: OldSite, stated: Stated | undefined, plugin?: TypedocPlugin): FoundReference[] {
  const given = Object.entries(plugin?.options ?? {}).filter(([, value]) => value !== undefined)
  const inCode = { ...(stated?.isScript && stated.options), ...Object.fromEntries(given) }
  const options = { ...stated?.options, ...inCode }
  const plugins = textsAt(options, 'plugin')
  reportInCode(inCode, site)
  if (stated?.isScript)
    site.miss(`${stated.file}, since a build runs no code; it warns until a typedoc.json takes its place`)
  const moving = Object.keys(options).filter((key) => addressOptions.has(key))
  if (moving.length > 0) site.miss(`the addresses that these options of TypeDoc gave: ${moving.join(', ')}`)
  if (plugins.some(changesApi)) site.miss(`these plugins of TypeDoc: ${plugins.filter(changesApi).join(', ')}`)

  // A typedoc.json can be the source itself, and then stays the one place that names the entry points.
  const json = stated && optionsFiles.includes(nameOf(stated.file)) ? stated.file : undefined
  const written = textsAt(json === undefined ? options : inCode, 'entryPoints')
  const tsconfig = textAt(inCode, 'tsconfig')
  const [first, second] = written
  const entry = first !== undefined && isTypeScript(first) ? site.file(first) : undefined
  const path = json ?? entry ?? (first && site.file('package.json', 'tsconfig.json'))
  if (path === undefined) {
    site.miss('the reference that TypeDoc makes, since its options name no entry points')
    return []
  }
  const isMarkdown = plugins.some((name) => /markdown|vitepress|docusaurus/.test(name))
  const typedoc: TypedocConfig = {
    entryPoints: first === undefined || (path === entry && !second) ? undefined : written.map((one) => site.path(one)),
    tsconfig: tsconfig && site.path(tsconfig),
    addresses: plugin?.addresses ?? (isMarkdown ? 'markdown' : 'html'),
  }
  const out = plugin ? (textAt(inCode, 'out') ?? plugin.out) : outOf(options, plugins, site)
  return [{ source: { path, title: plugin?.title, typedoc }, out: out && site.path(out), origin: stated?.file ?? path }]
}

/** The references of a site's plugins; or else the one that TypeDoc's options describe, in its folder or the project's. */
export function findReferences(site: OldSite): FoundReference[] {
  const stated = statedIn(site)
  if (site.typedocPlugins.length > 0) return site.typedocPlugins.flatMap((plugin) => referenceOf(site, stated, plugin))
  if (stated) return referenceOf(site, stated)
  const top = new OldSite(site.project, site.project)
  const above = statedIn(top)
  const found = above ? referenceOf(top, above) : []
  for (const text of top.missed) site.miss(text)
  return found
}
