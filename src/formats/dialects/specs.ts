import { placeholder, type BuiltIn } from '../../macros/context.js'
import { parameter } from '../../macros/parameters.js'
import { lookUp } from '../../util/collections.js'
import { isExternal, splitUrl } from '../../util/urls.js'
import { embedded } from '../openapi/tags.js'
import type { DialectPage } from './dialect.js'

// What the OpenAPI tags of several dialects have in common.

/** The parameter for the file that a tag was found to mean. What its author wrote stays as it is, for a user's own handler. */
export const foundSpec = 'specFile'

/** A tag's parameters, with the first of the places of its spec that has a file. */
export function withFoundSpec(
  parameters: Record<string, string>,
  placesOf: (path: string) => string[],
  { findFile }: DialectPage,
): Record<string, string> {
  const written = writtenSpec(parameters)
  if (written === undefined || isExternal(written)) return parameters
  const found = findFile(placesOf(splitUrl(written).path))
  return found ? { ...parameters, [foundSpec]: found.path } : parameters
}

const writtenSpec = (parameters: Record<string, string>): string | undefined =>
  parameter({ parameters }, 'src', 'url', 'spec-url', '')

/** For a tag that shows all of a spec. */
export const wholeSpec: BuiltIn = (macro, context) => {
  const src = parameter(macro, foundSpec) ?? writtenSpec(macro.parameters)
  if (src !== undefined) return [embedded({ src }, context), ...macro.children]
  context.warn(
    `${macro.tag ?? macro.name} names no spec`,
    `if it means something else, add a handler named '${macro.name}' under "macros" in site.config.ts`,
  )
  return macro.children.length > 0 ? macro.children : placeholder(macro)
}

/** As in `import spec from '../openapi.json'`. */
const importedData = /^[ \t]*import\s+(?<name>\w+)\s+from\s+['"](?<path>[^'"\n]+\.(?:json|ya?ml))['"]/gm
/** As in Vue's `:spec="pears"` or JSX's `spec={pears}`, up to the end of the tag. */
const boundSpec = /(?<=\s)(?::spec="(?<inVue>\w+)"|spec=\{(?<inJsx>\w+)\})(?=[^<>]*>)/g

/** Tells each component that is given an imported spec which file that is. */
export function noteImportedSpecs(text: string, { code }: DialectPage, pathOf = (path: string) => path): string {
  if (!text.includes('spec=')) return text
  const paths: Record<string, string> = {}
  // Vue's imports are in a <script>, which is otherwise taken for code.
  code.replaceOutside(text, importedData, ({ name = '', path = '' }) => (paths[name] = path), ['fenced', 'inline'])
  return code.replaceOutside(text, boundSpec, ({ inVue, inJsx }, written) => {
    const path = lookUp(paths, inVue ?? inJsx)
    return path === undefined ? written : `${written} ${foundSpec}="${pathOf(path)}"`
  })
}
