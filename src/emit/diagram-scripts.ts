import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { diagramPackage } from '../config/diagram-packages.js'
import { UsageError } from '../model/diagnostic.js'
import { diagramTools } from '../model/diagrams.js'
import { themeFile, type ThemeFile } from './theme-file.js'

/** The kinds of diagram that the reader's browser draws. */
export const browserDiagrams = ['mermaid', 'plantuml'] as const
export type BrowserDiagram = (typeof browserDiagrams)[number]

/** As in `export{A as render,B as renderToString};` at the end of a module. */
const plantumlExport = /export\s*\{[^{}]*?(?<name>[\w$]+) as renderToString[^{}]*\};?\s*$/

/** Undefined for a version that is not laid out as expected. */
const scripts: Record<BrowserDiagram, (read: (file: string) => string | undefined) => string | undefined> = {
  mermaid: (read) => read('dist/mermaid.min.js'),
  // It is a module, which a page that is opened from disk cannot load. So it is made a classic script, after those that it needs.
  plantuml(read) {
    const engine = read('plantuml.js') ?? ''
    const found = plantumlExport.exec(engine)
    if (!found) return undefined
    const classic = `(()=>{${engine.slice(0, found.index)}\nwindow.renderPlantUml=${found.groups?.name ?? ''}})()`
    // Graphviz is WebAssembly, which a strict policy refuses. Only older versions have no layout of their own to fall back on.
    const layout = engine.includes('SmetanaFallback') ? '' : read('viz-global.js')
    return [layout, read('themes.js'), classic].join('\n;')
  },
}

/** The project's own copy of the library that draws this kind, if it has one. */
export function diagramScript(kind: BrowserDiagram, root: string): ThemeFile | undefined {
  const folder = diagramPackage(kind, root)
  if (folder === undefined) return undefined
  const read = (file: string): string | undefined =>
    existsSync(join(folder, file)) ? readFileSync(join(folder, file), 'utf8') : undefined
  const name = diagramTools[kind].package
  const script = scripts[kind](read)
  if (script === undefined)
    throw new UsageError(
      `the installed ${name} has no script for browsers that Fanfold knows`,
      `run: npm install ${name}@latest`,
    )
  // The script has the notices of the libraries within it, and not its own.
  const licence = read('LICENSE')
  const notice = licence === undefined ? '' : `/*! ${name}\n\n${licence.replaceAll('*/', '* /')} */\n`
  return themeFile(`${kind}.min.js`, Buffer.from(notice + script))
}
