import { basename } from 'node:path'
import { defaultTemplates } from '../../themes/default/index.js'
import { plainTemplates } from '../../themes/plain/index.js'
import { locateFile } from '../config/files.js'
import type { Language } from '../config/languages.js'
import { logoOf } from '../config/logo.js'
import type { Settings } from '../config/settings.js'
import type { Theme } from '../config/theme-config.js'
import { diagnostic, type Diagnostic } from '../model/diagnostic.js'
import type { Feature } from '../model/output.js'
import { templateNames, type PageView, type Template, type TemplateOverride, type Templates } from '../model/theme.js'
import { getOrCreate, lazy } from '../util/collections.js'
import type { Html } from '../util/html.js'
import { packageFile } from '../util/package.js'
import { diagramScript, type BrowserDiagram } from './diagram-scripts.js'
import { themeFile, ThemeReader, type ThemeFile } from './theme-file.js'

export interface LoadedTheme {
  templates: Templates
  stylesFor: (features: Feature[]) => ThemeFile[]
  /** The first has the language's strings in front. */
  scriptsIn: (language: Language, features: Feature[]) => ThemeFile[]
  searchScript: ThemeFile
  logo?: ThemeFile
  darkLogo?: ThemeFile
  /** The files that its style sheets refer to, by where they are on disk. */
  referred: ReadonlyMap<string, ThemeFile>
  /** The project's own copy of the library, if it has one. It is large, so it is read only if a page needs it. */
  diagramScript: (kind: BrowserDiagram) => ThemeFile | undefined
}

const builtInThemes = {
  default: { templates: {}, styles: ['default.css'] },
  plain: { templates: plainTemplates, styles: ['default.css', 'plain.css'] },
}

/** The style sheet and the script that each feature adds. */
const featureFiles: Record<Feature, { sheet?: string; script?: string }> = {
  openapi: { sheet: 'openapi.css' },
  previews: { sheet: 'previews.css', script: 'previews.js' },
  components: { sheet: 'components.css' },
  frames: { script: 'frames.js' },
  diagrams: { script: 'diagrams.js' },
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

/** What the config says of colours. A landing page also shows the logo, which its style sheet finds here. */
function colourSheet({ colors = {}, logo, landing }: Settings, logos: (ThemeFile | undefined)[]): ThemeFile[] {
  const lines = Object.entries(colors).map(
    ([name, value]) => `--${name}:${typeof value === 'string' ? value : `light-dark(${value.light},${value.dark})`}`,
  )
  const { background } = logoOf(logo) ?? {}
  if (background !== undefined) lines.push(`--logo-background:${background};--logo-padding:0.15em`)
  const [light, dark = light] = landing ? logos.map((file) => file && `url(${basename(file.path)})`) : []
  if (light && dark) lines.push(`--logo:${light};--dark-logo:${dark}`)
  return lines.length === 0 ? [] : [themeFile('colors.css', Buffer.from(`:root{${lines.join(';')}}\n`))]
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

function logoFiles({ logo }: Settings): string[] {
  const { src, dark } = logoOf(logo) ?? {}
  return [src, dark].filter((file) => file !== undefined)
}

export function loadTheme(settings: Settings): LoadedTheme {
  const { theme, plugins, root, languages, css = [] } = settings
  const reader = new ThemeReader(root)
  const [logo, darkLogo] = logoFiles(settings).map((file) => reader.file(file))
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
    ...colourSheet(settings, [logo, darkLogo]),
    ...css.map((file) => reader.styleSheet(file)),
  ]
  const hasBuiltInStyles = theme.layers.every((layer) => !layer.styles)
  const hasBuiltInScripts = theme.layers.every((layer) => !layer.scripts)
  const loaded = new Map<string, ThemeFile>()
  const filesOf = (features: Feature[], kind: 'sheet' | 'script'): ThemeFile[] =>
    features.flatMap((feature) => {
      const name = featureFiles[feature][kind]
      return name === undefined ? [] : getOrCreate(loaded, name, () => reader.file(builtIn(name)))
    })
  const diagramScripts = {
    mermaid: lazy(() => diagramScript('mermaid', root)),
    plantuml: lazy(() => diagramScript('plantuml', root)),
  }
  return {
    templates: templatesOf(settings),
    stylesFor: (features) => (hasBuiltInStyles ? sheets.toSpliced(1, 0, ...filesOf(features, 'sheet')) : sheets),
    scriptsIn({ code }, features) {
      // A preview of a symbol is of no use without its styles.
      const wanted = features.filter((feature) => hasBuiltInScripts && (hasBuiltInStyles || feature !== 'previews'))
      return [...(byLanguage.get(code) ?? []), ...filesOf(wanted, 'script')]
    },
    searchScript: reader.file(builtIn('search.js')),
    logo,
    darkLogo,
    referred: reader.referred,
    diagramScript: (kind) => diagramScripts[kind](),
  }
}

/** The user's own files in the theme. */
export function themeSources(settings: Settings): string[] {
  const { theme, plugins, root, css = [] } = settings
  const layers: Theme[] = [...theme.layers, ...plugins]
  const files = layers.flatMap((layer) => [layer.styles ?? [], layer.css ?? [], layer.scripts ?? []].flat())
  return [...files, ...css, ...logoFiles(settings)].map((file) => locateFile(file, root))
}
