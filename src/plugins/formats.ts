import { statSync } from 'node:fs'
import { posix } from 'node:path'
import type { ReadContext } from '../compile/reader.js'
import type { Plugin, PluginFormat } from '../config/plugin-config.js'
import type { Settings } from '../config/settings.js'
import type { Format } from '../formats/format.js'
import { builtInFormats } from '../formats/index.js'
import { routesOf } from '../formats/routes.js'
import { diagnosticOf, type Place } from '../model/diagnostic.js'
import type { FormatContext } from '../model/plugin.js'
import type { Discovery } from '../sources/discovery.js'
import { readStart } from '../sources/read.js'
import { extensionOf, folderOf } from '../util/paths.js'
import { pluginFailure } from './failure.js'
import { checkedContent, type RoutedContent } from './page-content.js'

/** A plugin's format behind the interface of Fanfold's own. A document's data is its route. */
function adapted(plugin: Plugin, format: PluginFormat, name: string): Format<string> {
  const extensions = format.extensions.map((extension) => extension.toLowerCase())

  function discover({ collection, settings, unclaimed, claim, ignore }: Discovery<string>): void {
    const accepted = [...unclaimed].filter(([path, disk]) => {
      if (!extensions.includes(extensionOf(path))) return false
      try {
        return (
          format.accepts?.({ path, text: readStart(disk, Math.min(statSync(disk).size, settings.limits.pageSize)) }) ??
          true
        )
      } catch (error) {
        collection.diagnostics.push(diagnosticOf(pluginFailure(plugin, 'accepts', error), path))
        ignore(path)
        return false
      }
    })
    for (const [file, route] of routesOf(
      accepted.map(([path]) => path),
      collection.files.keys(),
    ))
      claim(file, route)
  }

  async function contentsOf({
    file: path,
    text,
    data: route,
    report,
    readFile,
  }: ReadContext<string>): Promise<RoutedContent[]> {
    // Given to `map` or `forEach`, as in `paths.map(readFile)`, these get an index and a list.
    const placeOf = (line = 1, other?: unknown): Place => ({
      line: Math.max(1, line),
      file: typeof other === 'string' ? posix.join(other.startsWith('/') ? '.' : folderOf(path), other) : undefined,
    })
    const context: FormatContext = {
      route,
      warn: (message, line, file) => report('plugin-message', message, { at: placeOf(line, file) }),
      readFile: (other, line, file) => readFile(other, placeOf(line, file)),
    }
    try {
      const pages = await format.read({ path, text }, context)
      return [pages].flat().map((page) => checkedContent(page, route))
    } catch (error) {
      throw pluginFailure(plugin, 'read', error)
    }
  }

  // Where only some files of an extension are pages, the others are attachments like any.
  const sourceFiles = new RegExp(`\\.(${extensions.map((extension) => extension.slice(1)).join('|')})$`, 'i')
  return {
    name,
    discover,
    isClaimedByName: () => !format.accepts,
    async loadReader() {
      const { pageFromContent } = await import('./read-content.js')
      return async (context) => ({
        pages: (await contentsOf(context)).map((content) => pageFromContent(content, context)),
      })
    },
    extendSite: () => (format.accepts ? {} : { pageExtensions: extensions, sourceFiles }),
  }
}

/** The pages that plugins generate are documents too, each a JSON file, and so are cached and compiled like any other. */
export const generatedFormat: Format = {
  name: 'generated',
  discover: () => undefined,
  async loadReader() {
    const { pageFromContent } = await import('./read-content.js')
    return (context) => ({ pages: [pageFromContent(JSON.parse(context.text) as RoutedContent, context)] })
  },
}

/** Every format of a project, in the order in which they may claim files. */
export function formatsOf({ plugins }: Settings): Format[] {
  const own = plugins.flatMap((plugin, number) =>
    (plugin.formats ?? []).map(
      (format, index) => adapted(plugin, format, `plugin ${number}.${index}`) as unknown as Format,
    ),
  )
  return [...own, ...builtInFormats, generatedFormat]
}
