import type { RootContent } from 'mdast'
import { heading } from '../../../api/nodes.js'
import { box, text } from '../../../tree/builders.js'
import type { SchemaPage } from '../views/page-data.js'
import { aboutNodes, flagNodes, partNodes, typeCode } from './fields.js'
import { pageTable, sampleStack, spaced, withSamples, type Pen } from './parts.js'

export function schemaNodes({ name, schema, samples, usedBy }: SchemaPage, pen: Pen): RootContent[] {
  const { strings } = pen
  const title = schema.name === undefined || schema.name === name ? [] : [text(schema.name)]
  const reference = [
    ...aboutNodes(schema, pen, 2),
    ...(schema.fields ? [heading(2, strings.fields, { id: 'fields' })] : []),
    ...partNodes(schema, pen, 'field'),
    ...(usedBy.length > 0 ? [heading(2, strings.usedBy, { id: 'used-by' }), ...pageTable(usedBy)] : []),
  ]
  const beside =
    samples.length > 0 ? [box('p', 'doc-title', [text(strings.examples)]), ...sampleStack(samples, pen)] : []
  return [
    box('p', 'media', spaced([...title, typeCode(schema.type), ...flagNodes(schema.flags, pen)])),
    ...withSamples(reference, beside),
  ]
}
