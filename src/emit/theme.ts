import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { defaultTemplates } from '../../themes/default/index.js'
import { plainTemplates } from '../../themes/plain/index.js'
import type { Config } from '../config/config.js'
import { locateFile, packageFolder } from '../config/files.js'
import type { Language } from '../config/languages.js'
import type { Settings } from '../config/settings.js'
import type { Theme } from '../config/theme-config.js'
import { diagnostic, type Diagnostic } from '../model/diagnostic.js'
import type { Feature } from '../model/output.js'
import { templateNames, type PageView, type Template, type TemplateOverride, type Templates } from '../model/theme.js'
import { getOrCreate, lazy } from '../util/collections.js'
import type { Html } from '../util/html.js'
import { packageFile } from '../util/package.js'
import { themeFile, ThemeReader, type ThemeFile } from './theme-file.js'

export interface LoadedTheme {
  templates: Templates
  stylesFor: (features: Feature[]) => ThemeFile[]
  /** The first has the language's strings in front. */
  scriptsIn: (language: Language, features: Feature[]) => ThemeFile[]
  searchScript: ThemeFile
  logo?: ThemeFile
  /** The files that its style sheets refer to, by where they are on disk. */
  referred: ReadonlyMap<string, ThemeFile>
  /** The project's own copy of the library, if it has one. It is large, so it is read only if a page needs it. */
  mermaid: () => ThemeFile | undefined
}

const builtInThemes = {
  default: { templates: {}, styles: ['default.css'] },
  plain: { templates: plainTemplates, styles: ['default.css', 'plain.css'] },
}

const builtIn = (name: string): string => packageFile(`dist/browser/${name}`)

/** Text and its background must both follow the reader's colour scheme, or neither. */
export function colourRemarks({ colors = {}, configFile = '' }: Settings): Diagnostic[] {
  const [fixed, other] =
    typeof colors.background === 'string' ? (['background', 'text'] as const) : (['text', 'background'] as const)
  if (typeof colors[fixed] !== 'string' || typeof colors[other] === 'string') return []
  return [
    diagnostic(
      'one-colour',
      configFile,
      `colors.${fixed} is the same in light and dark, but the ${other} is not, so one of them may be unreadable`,
      {
        hint: `write ${fixed}: { light: '…', dark: '…' }`,
      },
    ),
  ]
}

function colourSheet(colors: Config['colors'] = {}): ThemeFile[] {
  const lines = Object.entries(colors).map(
    ([name, value]) => `--${name}:${typeof value === 'string' ? value : `light-dark(${value.light},${value.dark})`}`,
  )
  return lines.length === 0 ? [] : [themeFile('colors.css', Buffer.from(`:root{${lines.join(';')}}\n`))]
}

function installedMermaid(root: string, reader: ThemeReader): ThemeFile | undefined {
  const folder = packageFolder('mermaid', join(root, 'site.config.ts'))
  if (folder === undefined) return undefined
  const [script, licence] = [join(folder, 'dist/mermaid.min.js'), join(folder, 'LICENSE')]
  // The script has the notices of the libraries within it, and not its own.
  const notice = existsSync(licence)
    ? `/*! mermaid\n\n${readFileSync(licence, 'utf8').replaceAll('*/', '* /')} */\n`
    : ''
  return existsSync(script) ? reader.file(script, notice) : undefined
}

/** Asked again for the view that it is already writing, an override can only mean the template that it replaced. */
function overriding(name: string, override: TemplateOverride, replaced: Template): Template {
  const writing = new Set<PageView>()
  return (view, templates) => {
    if (writing.has(view)) return replaced(view, templates)
    writing.add(view)
    try {
      const result: unknown = override(view, templates, (given, all: Templates | undefined) =>
        replaced(given, all ?? templates),
      )
      if (result instanceof Promise) throw new TypeError(`the template ${name} cannot be async`)
      return result as Html
    } finally {
      writing.delete(view)
    }
  }
}

function templatesOf({ theme: { base, layers }, plugins }: Settings): Templates {
  const templates = { ...defaultTemplates, ...builtInThemes[base].templates }
  for (const layer of [...layers, ...plugins]) {
    for (const name of templateNames) {
      const override = layer.templates?.[name]
      if (override) templates[name] = overriding(name, override, templates[name])
    }
  }
  return templates
}

export function loadTheme(settings: Settings): LoadedTheme {
  const { theme, plugins, root, languages, css = [], colors, logo } = settings
  const reader = new ThemeReader(root)
  let styles: (string | URL)[] = builtInThemes[theme.base].styles.map(builtIn)
  for (const layer of theme.layers) styles = [...(layer.styles ?? styles), ...(layer.css ?? [])]
  styles.push(...plugins.flatMap((plugin) => plugin.css ?? []))
  const scripts = [
    ...(theme.layers.findLast((layer) => layer.scripts)?.scripts ?? [builtIn('theme.js')]),
    ...plugins.flatMap((plugin) => plugin.scripts ?? []),
  ]
  const scriptsOf = ({ strings }: Language): ThemeFile[] =>
    scripts.map((file, index) =>
      reader.file(file, index === 0 ? `var fanfoldStrings=${JSON.stringify(strings)};\n` : ''),
    )
  const byLanguage = new Map(languages.map((language) => [language.code, scriptsOf(language)]))
  const sheets = [
    ...styles.map((file) => reader.styleSheet(file)),
    ...colourSheet(colors),
    ...css.map((file) => reader.styleSheet(file)),
  ]
  const hasBuiltInStyles = theme.layers.every((layer) => !layer.styles)
  const previewScript = lazy(() => reader.file(builtIn('previews.js')))
  const featureSheets = new Map<Feature, ThemeFile>()
  const sheetOf = (feature: Feature): ThemeFile =>
    getOrCreate(featureSheets, feature, () => reader.styleSheet(builtIn(`${feature}.css`)))
  return {
    templates: templatesOf(settings),
    stylesFor: (features) => (hasBuiltInStyles ? sheets.toSpliced(1, 0, ...features.map(sheetOf)) : sheets),
    scriptsIn({ code }, features) {
      const isBuiltIn = hasBuiltInStyles && theme.layers.every((layer) => !layer.scripts)
      return [...(byLanguage.get(code) ?? []), ...(isBuiltIn && features.includes('previews') ? [previewScript()] : [])]
    },
    searchScript: reader.file(builtIn('search.js')),
    logo: logo === undefined ? undefined : reader.file(logo),
    referred: reader.referred,
    mermaid: lazy(() => installedMermaid(root, reader)),
  }
}

/** The user's own files in the theme. */
export function themeSources({ theme, plugins, root, css = [], logo }: Settings): string[] {
  const layers: Theme[] = [...theme.layers, ...plugins]
  const files = layers.flatMap((layer) => [layer.styles ?? [], layer.css ?? [], layer.scripts ?? []].flat())
  return [...files, ...css, ...(logo === undefined ? [] : [logo])].map((file) => locateFile(file, root))
}
