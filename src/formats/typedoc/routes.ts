import { slug } from 'github-slugger'
import type { TypedocConfig } from '../../config/source-config.js'
import { folderOf, joinPath } from '../../util/paths.js'
import { isKind, kindOf } from './json/reflections.js'
import type { Reflection } from './json/shape.js'

// Pages keep the addresses that TypeDoc or its Markdown plugin gave them, so that links from elsewhere go on working.

export type AddressStyle = NonNullable<TypedocConfig['addresses']>

/** From the project down to the reflection. */
type Line = [project: Reflection, ...inner: Reflection[]]

const folders: Record<string, [html: string, markdown: string]> = {
  module: ['modules', ''],
  namespace: ['modules', 'namespaces'],
  class: ['classes', 'classes'],
  interface: ['interfaces', 'interfaces'],
  enum: ['enums', 'enumerations'],
  type: ['types', 'type-aliases'],
  function: ['functions', 'functions'],
  variable: ['variables', 'variables'],
  document: ['documents', 'documents'],
}

/** As in `classes/core.Tree`. */
function htmlRoute([, ...inner]: Line, own: Reflection): string {
  const name = [...inner, own].map((one) => one.name.replace(/[^\w()+,.\u{a0}-\u{10ffff}-]/gu, '_')).join('.')
  return `${folders[kindOf(own)]?.[0] ?? ''}/${name.replace(/^\.|^$/, '_')}`
}

/** A module's name may be a path, unless it is in quotes. No name may be hidden or climb. */
function markdownName({ name }: Reflection): string {
  const path = (name.startsWith('"') ? name.replaceAll('/', '_') : name).replace(/[#?\\"\p{Cc}]/gu, '')
  const plain = joinPath(...path.split('/').map((part) => part.replace(/^\.+/, '')))
  return (plain.replace(/^_+|_+$/g, '') || plain || '_').replace(/[<> :*|]/g, '-')
}

/** As in `core/classes/Tree`. */
function markdownRoute([project, ...inner]: Line, own: Reflection): string {
  const parent = inner.pop()
  const name = markdownName(own)
  // The plugin puts a namespace at the top under the project's name, or only its scope.
  const top = isKind(own, 'namespace') ? markdownName(project).replace(/\/[^/]+$/, '') : ''
  const above = parent ? folderOf(markdownRoute([project, ...inner], parent)) : top
  const route = joinPath(above, folders[kindOf(own)]?.[1] ?? '', name)
  return isKind(own, 'module', 'namespace') ? `${route}/index` : route
}

/** Gives out the routes of one project. No two differ only in case, which some disks ignore. */
export class Routes {
  private readonly taken = new Set(['index'])

  constructor(private readonly style: AddressStyle) {}

  /** The list of what the project exports. A readme takes the index from it. */
  ofProject({ readme, children = [] }: Reflection): string {
    if (!readme?.length) return 'index'
    return this.unique(
      this.style === 'html' || children.every((child) => isKind(child, 'module')) ? 'modules' : 'globals',
    )
  }

  of(line: Line, own: Reflection): string {
    const route = (this.style === 'html' ? htmlRoute : markdownRoute)(line, own)
    if (this.style !== 'starlight') return this.unique(route)
    const names = route.split('/').map((name) => slug(name) || name)
    return this.unique(names.join('/'))
  }

  private unique(wanted: string): string {
    let route = wanted
    for (let copy = 1; this.taken.has(route.toLowerCase()); copy++) route = `${wanted}-${copy}`
    this.taken.add(route.toLowerCase())
    return route
  }
}
