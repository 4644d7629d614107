/**
 * Builds a site from code, and gives a config, a plugin or a theme its types.
 *
 * @module fanfold
 */
import type { Config } from './config/config.js'
import type { BuildOptions, BuildResult } from './pipeline/options.js'

export type { Config } from './config/config.js'
export type { NavigationEntry } from './config/navigation-config.js'
export type { PluginFormat, Plugin } from './config/plugin-config.js'
export type { SourceConfig } from './config/source-config.js'
export type { Theme } from './config/theme-config.js'
export { UsageError } from './model/diagnostic.js'
export type { Diagnostic, DiagnosticCode, Severity } from './model/diagnostic.js'
export type { FileFate } from './model/fate.js'
export type {} from './model/file-data.js'
export type { MacroContext, MacroHandler } from './model/macro.js'
export type { Macro } from './model/nodes.js'
export type { PageContent, PageInfo, SiteInfo } from './model/plugin.js'
export type { PageView, Template, Templates } from './model/theme.js'
export type { BuildOptions, BuildResult, BuiltPage } from './pipeline/options.js'
export { html, unsafeHtml } from './util/html.js'
export type { Html } from './util/html.js'

/** Gives a config its type; it changes nothing. */
export function defineConfig(config: Config): Config {
  return config
}

/** Builds a site. Faults in the content are in the result; a bad option or config throws a `UsageError`. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  // Loaded late, because every config file imports this module.
  return (await import('./pipeline/build.js')).runBuild(options)
}
