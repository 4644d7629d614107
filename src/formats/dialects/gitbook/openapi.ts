import { slug } from 'github-slugger'
import type { Link, Root, RootContent } from 'mdast'
import { macroTable, type BuiltIn } from '../../../macros/context.js'
import { parameter } from '../../../macros/parameters.js'
import type { Macro } from '../../../model/nodes.js'
import { rewriteChildren } from '../../../tree/rewrite.js'
import { plainText } from '../../../tree/text.js'
import { eachNode } from '../../../tree/walk.js'
import { isExternal, splitUrl } from '../../../util/urls.js'
import { isDataFile } from '../../openapi/document.js'
import type { SpecReference } from '../../openapi/spec.js'
import { embedded } from '../../openapi/tags.js'
import { ownWords } from '../tree.js'
import { writtenOperation } from './written-operations.js'

// The tags that show parts of a spec. Their body is a link to it, for readers of the Markdown.

const specTags = ['openapi', 'swagger', 'openapi-operation', 'openapi-webhook', 'openapi-schemas', 'openapi-spec']

type Part = Pick<SpecReference, 'operation' | 'schema'>

/** A webhook has a name in place of a path. A tag that names no part shows the whole spec. */
function partsOf(macro: Macro): Part[] {
  const schemas = parameter(macro, 'schemas', 'schema')
    ?.split(/\s*,\s*/)
    .filter(Boolean)
  if (schemas) return schemas.map((schema) => ({ schema }))
  const path = parameter(macro, 'path', 'name')
  const method = parameter(macro, 'method')?.toUpperCase() ?? (parameter(macro, 'path') ? 'GET' : 'POST')
  return [{ operation: path && `${method} ${path}` }]
}

/** As in `get-pears-id` or `the-pear-object`. */
function idOf({ operation, schema }: Part): string | undefined {
  const words = operation ?? (schema && `the ${schema} object`)
  return words
    ?.toLowerCase()
    .match(/[\p{L}\p{N}_.]+/gu)
    ?.join('-')
}

/** Gives each operation and schema the id that it had on its page, unless a heading has that one. */
export function keepSpecIds(tree: Root): void {
  const taken = new Set<string | undefined>()
  const tags = new Set<RootContent>()
  eachNode(tree, (node) => {
    if (node.type === 'heading') taken.add(node.data?.id ?? slug(ownWords(node)))
    if (node.type === 'html') taken.add(/\sid="([^"]+)"/.exec(node.value)?.[1])
    if (node.type === 'macro' && node.tag !== undefined && !node.inline && specTags.includes(node.name)) tags.add(node)
  })
  if (tags.size === 0) return
  const anchorsOf = (node: RootContent): RootContent[] =>
    (node.type === 'macro' && tags.has(node) ? partsOf(node) : [])
      .map(idOf)
      .flatMap((id) => (id === undefined || taken.has(id) ? [] : { type: 'anchor', id }))
  rewriteChildren(tree, (children) => children.flatMap((node) => [...anchorsOf(node), node]))
}

function linkIn({ children }: Macro): Link | undefined {
  const [first, second] = children
  const [only, other] = first?.type === 'paragraph' ? first.children : [first]
  return only?.type === 'link' && !second && !other ? only : undefined
}

const specTag: BuiltIn = (macro, context) => {
  const isWritten = !macro.name.includes('-') && parameter(macro, 'src', 'spec') === undefined
  if (isWritten) return writtenOperation(macro, context)
  const node = linkIn(macro)
  const label = plainText(node?.children ?? [])
  // Where the editor has lost track of the spec, it writes a link to "broken-reference".
  const link =
    node && (isExternal(node.url) || isDataFile(splitUrl(node.url).path)) ? { url: node.url, label } : undefined
  const spec = { src: parameter(macro, 'src') ?? link?.url, name: parameter(macro, 'spec') }
  context.omit(label)
  return [
    ...partsOf(macro).map((part) => embedded({ ...spec, ...part }, context, link)),
    ...(node ? [] : macro.children),
  ]
}

export const specMacros = macroTable({ [specTags.join(' ')]: specTag })
