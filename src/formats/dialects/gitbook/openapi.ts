import type { Link, RootContent } from 'mdast'
import { macroTable, type BuiltIn, type BuiltInContext } from '../../../macros/context.js'
import { parameter } from '../../../macros/parameters.js'
import type { Macro } from '../../../model/nodes.js'
import { plainText } from '../../../tree/text.js'
import { isExternal, splitUrl } from '../../../util/urls.js'
import { isDataFile } from '../../openapi/document.js'
import type { SpecReference } from '../../openapi/spec.js'
import { embedded } from '../../openapi/tags.js'
import { writtenOperation } from './written-operations.js'

// The tags that show parts of a spec. Their body is a link to it, for readers of the Markdown.

function linkIn({ children }: Macro): Link | undefined {
  const [first, second] = children
  const [only, other] = first?.type === 'paragraph' ? first.children : [first]
  return only?.type === 'link' && !second && !other ? only : undefined
}

/** The id that GitBook gave an operation or a schema on its page, as in `get-pears-id` or `the-pear-object`. */
function anchorsOf({ operation, schema }: Omit<SpecReference, 'kind'>): RootContent[] {
  const words = operation ?? (schema && `the ${schema} object`)
  const id = words
    ?.toLowerCase()
    .match(/[\p{L}\p{N}_.]+/gu)
    ?.join('-')
  return id ? [{ type: 'anchor', id }] : []
}

function show(parts: Omit<SpecReference, 'kind'>[], macro: Macro, context: BuiltInContext): RootContent[] {
  const node = linkIn(macro)
  const label = plainText(node?.children ?? [])
  // Where the editor has lost track of the spec, it writes a link to "broken-reference".
  const link =
    node && (isExternal(node.url) || isDataFile(splitUrl(node.url).path)) ? { url: node.url, label } : undefined
  const spec = { src: parameter(macro, 'src') ?? link?.url, name: parameter(macro, 'spec') }
  context.omit(label)
  return [
    ...parts.flatMap((part) => [...anchorsOf(part), embedded({ ...spec, ...part }, context, link)]),
    ...(node ? [] : macro.children),
  ]
}

/** A webhook has a name in place of a path. A tag with neither shows the whole spec. */
const operation: BuiltIn = (macro, context) => {
  const path = parameter(macro, 'path', 'name')
  const method = parameter(macro, 'method')?.toUpperCase() ?? (parameter(macro, 'path') ? 'GET' : 'POST')
  return show([{ operation: path && `${method} ${path}` }], macro, context)
}

const schemas: BuiltIn = (macro, context) => {
  const names = parameter(macro, 'schemas', 'schema')
    ?.split(/\s*,\s*/)
    .filter(Boolean)
  return show(names?.map((schema) => ({ schema })) ?? [{}], macro, context)
}

export const specMacros = macroTable({
  'openapi swagger': (macro, context) =>
    (parameter(macro, 'src', 'spec') === undefined ? writtenOperation : operation)(macro, context),
  'openapi-operation openapi-webhook openapi-spec': operation,
  'openapi-schemas': schemas,
})
