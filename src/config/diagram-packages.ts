import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { diagramTools, type DiagramKind } from '../model/diagrams.js'
import { packageFolder } from './files.js'

/** Where the project has the package that draws this kind of diagram, if it does. */
export function diagramPackage(kind: DiagramKind, root: string): string | undefined {
  return packageFolder(diagramTools[kind].package, join(root, 'site.config.ts'))
}

/** Graphviz draws while a page is compiled, so its version is among what a page is made from. */
export function graphvizManifest(root: string): string | undefined {
  const folder = diagramPackage('graphviz', root)
  return folder && readFileSync(join(folder, 'package.json'), 'utf8')
}
