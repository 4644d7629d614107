const pear = { $ref: '#/components/schemas/Pear' }
const answer = { 200: { description: 'A pear.', content: { 'application/json': { schema: pear } } } }

/** A small spec, as JSON, which is YAML too. */
export function orchardSpec(more = {}) {
  const id = { name: 'id', in: 'path', required: true, schema: { type: 'string' } }
  return JSON.stringify({
    openapi: '3.1.0',
    info: { title: 'Orchard API', version: '1' },
    tags: [{ name: 'Pear Trees', description: 'All about pears.' }],
    paths: {
      '/pears': { get: { operationId: 'listPears', summary: 'List pears', tags: ['Pear Trees'], responses: answer } },
      '/pears/{id}': {
        get: { operationId: 'getHTTPPear2', summary: 'Get a pear', parameters: [id], responses: answer },
        delete: { summary: 'Fell a tree', parameters: [id], responses: { 204: { description: 'Gone.' } } },
      },
    },
    webhooks: { ripened: { post: { summary: 'A pear ripened', responses: { 200: { description: 'Noted.' } } } } },
    components: {
      schemas: {
        Pear: { type: 'object', properties: { variety: { type: 'string' } } },
        SoilType: { type: 'string', enum: ['clay', 'loam'] },
      },
    },
    ...more,
  })
}
