import { diagnostic } from '../../model/diagnostic.js'
import type { Discovery } from '../../sources/discovery.js'
import { withoutExtension } from '../../util/paths.js'
import { isJson, isTypeScript, optionsFiles, type TypedocDocument } from './document.js'
import { looksLikeOutput } from './json/sniff.js'
import { pathsOfConfig, planRun } from './run/plan.js'

/** `only` is the source's one file, where its path names a file. */
export async function discover(discovery: Discovery<TypedocDocument>, only: string | undefined): Promise<void> {
  const { collection, unclaimed, claim, ignore } = discovery
  const { typedoc: config, wantsApi } = collection.source
  const files = [...unclaimed.keys()]
  const paths = pathsOfConfig(discovery, only)

  /** The file that stands for the run, in messages and in the cache. */
  function fileToRun(): string | undefined {
    if (paths.entryPoints)
      return (
        only ??
        paths.entryPoints.find((file) => unclaimed.has(file)) ??
        files.find((file) => isTypeScript(file) || isJson(file))
      )
    if (only !== undefined && isTypeScript(only)) return only
    return (only ?? config ?? wantsApi) ? optionsFiles.find((file) => unclaimed.has(file)) : undefined
  }

  const outputs = paths.entryPoints
    ? []
    : files.filter((file) => isJson(file) && looksLikeOutput(unclaimed.get(file) ?? ''))
  const start = outputs.length > 0 ? undefined : fileToRun()
  if (start !== undefined) claim(start, { home: '', run: await planRun(discovery, start, paths) })
  else if (outputs.length > 0)
    for (const file of outputs) claim(file, { home: outputs.length > 1 ? withoutExtension(file) : '' })
  else if (config && only !== undefined && isJson(only)) claim(only, { home: '' })
  else {
    const message = 'the source has the key "typedoc", but holds neither an entry point nor the JSON of TypeDoc'
    const hint = 'let its path lead to one, or name the entry files in typedoc.entryPoints'
    if (config) collection.diagnostics.push(diagnostic('unreadable-page', only ?? '', message, { hint }))
    return
  }
  for (const file of files)
    if (isTypeScript(file) && unclaimed.has(file)) ignore(file, 'only what the entry points export is published')
}
