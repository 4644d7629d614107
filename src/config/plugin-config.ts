import type { PluggableList } from 'unified'
import * as v from 'valibot'
import type { MacroHandler } from '../model/macro.js'
import type {
  ExtraFile,
  ExtraSymbol,
  Generate,
  PageContent,
  ReadFormat,
  ResolveLink,
  SourceFile,
} from '../model/plugin.js'
import { callback, file, list, must, object, table, text, textThat, type Check, type ObjectOf } from './checks.js'
import { templateOverrides } from './theme-config.js'

const unifiedPlugins: Check<PluggableList> = list(
  v.custom<PluggableList[number]>(
    (value) => typeof value === 'function' || typeof value === 'object',
    must('an imported plugin, or [plugin, options]'),
  ),
)

/** Code that runs on each page alone. A config has these keys, and so has each of its plugins. */
export const pageCodeKeys = {
  /** Run on every page's mdast, whatever its format, before macros are replaced. */
  remarkPlugins: unifiedPlugins,
  /** Run on every page's hast, after sanitising and before code is highlighted and links are resolved. */
  rehypePlugins: unifiedPlugins,
  /** Handlers, by the names of their macros. */
  macros: table(callback<MacroHandler>()),
}

const formatKeys = {
  /** Of the files that it reads, each with its dot. Plugins' formats choose before Fanfold's own. */
  extensions: list(textThat((value) => /^\.[\w-]+$/.test(value), 'an extension such as ".adoc"')),
  /** Tells its own files from others that have the same extension. It runs on every build. */
  accepts: callback<(file: SourceFile) => boolean>(),
  /** Gives the file's page or pages. */
  read: callback<ReadFormat>(),
}

export interface PluginFormat extends ObjectOf<typeof formatKeys, 'extensions' | 'read'> {}
const format: Check<PluginFormat> = object(formatKeys, 'extensions', 'read')

const pluginKeys = {
  /** For messages. */
  name: text,
  formats: list(format),
  ...pageCodeKeys,
  /** Is asked first about the address of every link and image. Undefined passes it on. */
  resolveLink: callback<ResolveLink>(),
  /** Pages made from what the sources hold. */
  pages: callback<Generate<PageContent & { route: string }>>(),
  /** Files to publish as they are. */
  files: callback<Generate<ExtraFile>>(),
  /** Names that `[text][name]` can link to, and that the site's inventory lists. */
  symbols: callback<Generate<ExtraSymbol>>(),
  /** Style sheets for its markup. They come after the theme's, and before the config's. */
  css: list(file),
  /** Classic scripts, which every page loads after the theme's. */
  scripts: list(file),
  /** They replace or wrap the theme's. */
  templates: templateOverrides,
  /** Files and folders that it reads in a way that cannot be seen, as from native code. The cache and the preview follow them. */
  dependsOn: list(file),
}

export interface Plugin extends ObjectOf<typeof pluginKeys, 'name'> {}

export const pluginConfig: Check<Plugin> = v.lazy((input) =>
  typeof input === 'function'
    ? v.never(
        'is a function, not a plugin\ncall it, as in plugins: [glossary()]; or, if it is for remark or rehype, list it in remarkPlugins or rehypePlugins',
      )
    : object(pluginKeys, 'name'),
)
