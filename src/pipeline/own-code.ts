import { Generation } from '../cache/generation.js'
import { garbledModules } from '../config/load.js'
import { hasPageCode } from '../config/page-code.js'
import { ReadRecord } from '../config/reads/record.js'
import { hasOwnTemplates, type Settings } from '../config/settings.js'
import { diagnostic, type Diagnostic } from '../model/diagnostic.js'
import { filesAt } from '../sources/walk.js'

/** What the config's code has read on this thread, with what its plugins say that they depend on. */
export function readsOf(settings: Settings): ReadRecord | undefined {
  const record = ReadRecord.ofSite(settings)
  if (!record) return undefined
  for (const path of settings.pluginInputs) {
    const folders: string[] = []
    for (const file of filesAt(path, folders).values()) record.notePath('file', file)
    for (const folder of folders) record.notePath('folder', folder)
  }
  return record
}

/** Undefined if the cache keeps nothing that the config's code has made. */
export function generationOf(settings: Settings, cacheFolder: string | undefined): Generation | undefined {
  const record = hasPageCode(settings) || hasOwnTemplates(settings) ? readsOf(settings) : undefined
  return record && new Generation(record, cacheFolder)
}

export const garbledModule = 'the config imports this file, which is not UTF-8, so its accents are lost'

export function garbledModuleWarnings({ configFile }: Settings): Diagnostic[] {
  return (configFile === undefined ? [] : garbledModules(configFile)).map((file) =>
    diagnostic('garbled-text', file, garbledModule, {
      hint: 'save it as UTF-8',
    }),
  )
}

export function notCachedRemarks({ record }: Generation, { configFile = '' }: Settings): Diagnostic[] {
  const reason = record.whyUnrepeatable()
  if (reason === undefined) return []
  return [
    diagnostic('not-cached', configFile, `${reason}, so the pages that use this code are made anew by every build`, {
      hint: 'to have them cached, put the result in a file before the build, and read that',
    }),
  ]
}
