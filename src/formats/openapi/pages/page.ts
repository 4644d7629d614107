import type { RootContent } from 'mdast'
import type { ReadContext } from '../../../compile/reader.js'
import type { Page, PageMeta } from '../../../model/page.js'
import type { PageSymbol } from '../../../model/symbol.js'
import { eachNode } from '../../../tree/walk.js'
import { lookUp } from '../../../util/collections.js'
import { nameOfOperation, withoutNames } from '../model/api.js'
import type { OperationPage, PageData, SchemaPage } from '../views/page-data.js'
import { operationNodes } from './operation.js'
import { overviewNodes } from './overview.js'
import { colourOf, externalDocsLine, pageTable, type Pen } from './parts.js'
import { ProseReader } from './prose.js'
import { schemaNodes } from './schema.js'

const shortMethods: Record<string, string> = { DELETE: 'DEL', OPTIONS: 'OPT' }

function metaOfOperation({ view, title, description, position, overview }: OperationPage): Partial<PageMeta> {
  const { method, path, id, isWebhook, isDeprecated } = view
  const name = nameOfOperation(view)
  const summary = title === name ? description : [title, description].filter(Boolean).join('. ')
  const role = isWebhook ? 'openapi:webhook' : `http:${method.toLowerCase()}`
  return {
    position: {
      ...position,
      label: title === name ? path : undefined,
      badge: isWebhook
        ? { text: 'HOOK', colour: 'grey' }
        : { text: lookUp(shortMethods, method) ?? method, colour: colourOf(method) },
    },
    subject: `${overview} ${withoutNames(name)}`,
    names: [name, ...(id === undefined ? [] : [id]), ...(isWebhook ? [path] : [])],
    symbols: [{ name, role, listedAs: path, signature: name, summary, isDeprecated: isDeprecated || undefined }],
  }
}

function metaOfSchema({ name, schema, description }: SchemaPage): Partial<PageMeta> {
  const type = schema.type.map((piece) => (typeof piece === 'string' ? piece : piece.name)).join('')
  const isDeprecated = schema.flags?.includes('deprecated') || undefined
  const symbol: PageSymbol = {
    name: `schema ${name}`,
    role: 'openapi:schema',
    listedAs: name,
    signature: `${name}: ${type}`,
    summary: description,
    isDeprecated,
  }
  return { names: [], symbols: [symbol] }
}

function contentOf(data: PageData, pen: Pen): [RootContent[], Partial<PageMeta>] {
  if (data.kind === 'operation') return [operationNodes(data, pen), metaOfOperation(data)]
  if (data.kind === 'schema') return [schemaNodes(data, pen), metaOfSchema(data)]
  if (data.kind === 'overview') return [overviewNodes(data, pen), {}]
  const nodes = [
    ...pen.prose.read(data.prose, 2),
    ...externalDocsLine(data.externalDocs, pen),
    ...pageTable(data.items),
  ]
  const label = data.word && pen.strings[data.word]
  const title = data.owner === undefined ? label : `${data.owner}: ${label ?? ''}`
  return [nodes, title === undefined ? {} : { title, position: { ...data.position, label } }]
}

export function pageOf(data: PageData, context: ReadContext<unknown>): Page {
  const { route, title, description, position } = data
  const [children, more] = contentOf(data, { strings: context.strings, prose: new ProseReader(context) })
  // They go under the line with the method and path.
  if (data.kind === 'operation' && context.source.version)
    children.splice(1, 0, {
      type: 'query',
      query: { kind: 'versions', about: 'badges', name: nameOfOperation(data.view) },
    })
  const tree = { type: 'root' as const, children }
  // The samples stand where the outline would.
  if (children.some((node) => node.type === 'element' && String(node.properties.className) === 'operation'))
    eachNode(tree, (node) => {
      if (node.type === 'heading') node.data = { ...node.data, isUnlisted: true }
    })
  return { meta: { route, title, description, position, ...more }, tree }
}
