import { beforeAll, describe, expect, test } from 'vitest'
import { commit, git } from '../support/git.js'
import { buildIn, fanfold, folderWith, writeFiles } from '../support/project.js'
import { agreed, components, disputed, others, webhooks } from './pairs.js'

const spec = (parts) => JSON.stringify({ openapi: '3.1.0', info: { title: 'Orchard', version: '1' }, ...parts })
const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const answering = (schema, more) => ({
  ...more,
  responses: { 200: { description: 'Done', content: { 'application/json': { schema } } } },
})
const withSchemas = (schemas, top) => spec({ paths: { '/a': { get: answering(ref(top)) } }, components: { schemas } })

function diff(cwd, older, newer) {
  const { status, stdout, stderr } = fanfold(cwd, ['diff', older, newer, '--json'])
  expect([status, stderr]).toEqual([0, ''])
  return JSON.parse(stdout)
}

const changesBetween = (older, newer) =>
  diff(folderWith({ 'old.json': older, 'new.json': newer }), 'old.json', 'new.json')

describe('one edit to an operation', () => {
  const pairs = [...agreed, ...disputed, ...others]
  const pathOf = (title) => `/${title.replaceAll(' ', '-')}`
  const tableOf = (rows, side, keyOf) =>
    Object.fromEntries(rows.filter((row) => row[side]).map((row) => [keyOf(row[0]), { post: row[side] }]))
  const specOf = (side) =>
    spec({ components, paths: tableOf(pairs, side, pathOf), webhooks: tableOf(webhooks, side, String) })
  let changes
  beforeAll(() => void (changes = changesBetween(specOf(1), specOf(2))))

  function verdictOn(name) {
    const own = changes.filter((change) => change.name === `POST ${name}`)
    if (own.length === 0) return 'none'
    return own.some(({ breaking }) => breaking) ? 'breaking' : 'safe'
  }
  const verdictOf = (rule) => (rule.endsWith(' info') ? 'safe' : 'breaking')

  test.each(agreed)('is judged as by oasdiff: %s', (title, _old, _new, verdict, rule) => {
    expect([verdictOn(pathOf(title)), verdictOf(rule)]).toEqual([verdict, verdict])
  })

  test.each(disputed)('is judged otherwise than by oasdiff: %s', (title, _old, _new, verdict, rule) => {
    expect(verdictOn(pathOf(title))).toBe(verdict)
    expect(verdictOf(rule)).not.toBe(verdict)
  })

  test.each(others)('%s', (title, _old, _new, verdict) => expect(verdictOn(pathOf(title))).toBe(verdict))

  test.each(webhooks)('a webhook %s', (title, _old, _new, verdict) => expect(verdictOn(title)).toBe(verdict))

  test.each([
    ['a maximum falls', 'query q: maximum 100', 'query q: maximum 50'],
    ['a required field comes to a body', undefined, 'body a: string, required'],
    ['a received field may be null', 'response 200 a: string', 'response 200 a: string | null'],
    ['a header goes', 'response 200 header Left: integer', undefined],
    ['a callback sends a new value', undefined, 'callback ripe body a: enum "b"'],
    ['a key is now needed', 'security: {}', 'security: key (apiKey header x-key)'],
    ['a sent field becomes read-only', 'body a: string', 'body a: readOnly'],
  ])('says where and what: %s', (title, before, after) => {
    const name = `POST ${pathOf(title)}`
    expect(changes.filter((one) => one.name === name)).toEqual([
      { kind: 'changed', name, breaking: true, before, after },
    ])
  })
})

test('a renamed path parameter is no change, and is compared by its position', () => {
  const paths = (first, second, type) => {
    const parameters = [
      { name: second, in: 'path', required: true, schema: { type } },
      { name: first, in: 'path', required: true, schema: { type: 'integer' } },
    ]
    return spec({ paths: { [`/{${first}}/{${second}}`]: { get: answering({}, { parameters }) } } })
  }
  expect(changesBetween(paths('a', 'b', 'string'), paths('b', 'a', 'string'))).toEqual([])
  expect(changesBetween(paths('a', 'b', 'string'), paths('b', 'c', 'integer'))).toEqual([
    { kind: 'changed', name: 'GET /{b}/{c}', breaking: true, before: 'path c: string', after: 'path c: integer' },
  ])
})

test('Swagger 2.0 and the same API in OpenAPI 3 do not differ', () => {
  const swagger = `
swagger: '2.0'
info: { title: Orchard, version: '1' }
securityDefinitions:
  basic: { type: basic }
  oauth: { type: oauth2, flow: application, tokenUrl: /token, scopes: { read: Read } }
security: [{ basic: [] }, { oauth: [read] }]
paths:
  /pears:
    get:
      parameters:
        - { name: limit, in: query, type: integer, maximum: 9, exclusiveMaximum: true, default: 3 }
        - { name: tags, in: query, type: array, items: { type: string }, collectionFormat: multi }
        - { name: ids, in: query, type: array, items: { type: integer } }
      responses:
        200: { description: Done, headers: { Left: { type: integer } }, schema: { $ref: '#/definitions/Pear' } }
    put:
      parameters: [{ name: pear, in: body, required: true, schema: { $ref: '#/definitions/Pear' } }]
      responses: { 204: { description: Done } }
    post:
      parameters: [{ name: photo, in: formData, required: true, type: file }]
      responses: { 204: { description: Done } }
definitions:
  Pear: { properties: { name: { type: string, x-nullable: true } } }
`
  const openapi = `
openapi: 3.1.0
info: { title: Orchard, version: '1' }
security: [{ oauth: [read] }, { basic: [] }]
paths:
  /pears:
    get:
      parameters:
        - { name: limit, in: query, schema: { type: integer, exclusiveMaximum: 9, default: 3 } }
        - { name: tags, in: query, schema: { type: array, items: { type: string } } }
        - { name: ids, in: query, explode: false, schema: { type: array, items: { type: integer } } }
      responses:
        200:
          description: Done
          headers: { Left: { schema: { type: integer } } }
          content: { application/json: { schema: { $ref: '#/components/schemas/Pear' } } }
    put:
      requestBody: { required: true, content: { application/json: { schema: { $ref: '#/components/schemas/Pear' } } } }
      responses: { 204: { description: Done } }
    post:
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema: { required: [photo], properties: { photo: { type: string, format: binary } } }
      responses: { 204: { description: Done } }
components:
  schemas:
    Pear: { type: object, properties: { name: { type: [string, 'null'] } } }
  securitySchemes:
    basic: { type: http, scheme: basic }
    oauth: { type: oauth2, flows: { clientCredentials: { tokenUrl: /token, scopes: { read: Read } } } }
`
  expect(diff(folderWith({ 'old/swagger.yaml': swagger, 'new/openapi.yaml': openapi }), 'old', 'new')).toEqual([])
})

describe('schemas that refer to each other', () => {
  const ring = (length, last = {}) =>
    withSchemas(
      Object.fromEntries(
        Array.from({ length }, (_, index) => [
          `S${index}`,
          { properties: { next: ref(`S${(index + 1) % length}`), ...(index === length - 1 ? last : {}) } },
        ]),
      ),
      'S0',
    )

  test('a change at the end of a long cycle is listed once, with a short path', () => {
    expect(changesBetween(ring(10_000, { id: { type: 'string' } }), ring(10_000))).toEqual([
      {
        kind: 'changed',
        name: 'GET /a',
        breaking: true,
        before: 'response 200 next.next.next.next.next.next….next.next.next.next.next.id: string',
      },
    ])
  })

  test('cycles that pair up in too many ways end in a question mark', () => {
    expect(changesBetween(ring(3), ring(4))).toEqual([])
    expect(changesBetween(ring(1000), ring(1001))).toMatchObject([
      { breaking: true, after: expect.stringMatching(/: \?$/) },
    ])
  })

  test('of many changes the breaking ones come first, and the rest are counted', () => {
    const added = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`new${index}`, { type: 'string' }]))
    const withId = (type, more) => withSchemas({ A: { properties: { ...more, id: { type } } } }, 'A')
    const changes = changesBetween(withId('string'), withId('integer', added))
    expect([changes.length, changes[0].after, changes.at(-1).after]).toEqual([
      26,
      'response 200 id: integer',
      'response 200: … +6',
    ])
  })

  test('a subtype is reached through the discriminator of its base', () => {
    const fruit = (type) => ({
      Fruit: { properties: { kind: { type: 'string' } }, discriminator: { propertyName: 'kind' } },
      Pear: { allOf: [ref('Fruit'), { properties: { juice: { type } } }] },
    })
    expect(changesBetween(withSchemas(fruit('integer'), 'Fruit'), withSchemas(fruit('string'), 'Fruit'))).toMatchObject(
      [{ breaking: true, after: 'response 200 <Pear>.juice: string' }],
    )
  })
})

describe('a spec in many files', () => {
  const files = {
    'api/openapi.json': spec({ paths: { '/a': { $ref: 'paths/a.json' } } }),
    'api/paths/a.json': JSON.stringify({ get: answering({ $ref: '../../common/pear.yaml' }) }),
    'common/pear.yaml': 'properties: { id: { $ref: id.yaml } }',
    'common/id.yaml': 'type: string',
  }
  const changed = [{ name: 'GET /a', before: 'response 200 id: string', after: 'response 200 id: integer' }]

  test.each(['api/openapi.json', 'api'])('is read at a git ref from %s', (path) => {
    const cwd = writeFiles(commit(folderWith(), files), { 'common/id.yaml': 'type: integer' })
    expect(diff(cwd, `main:${path}`, path)).toMatchObject(changed)
  })

  test('is read at a git ref from a folder that holds only its root', () => {
    const root = spec({ paths: { '/a': { get: answering({ $ref: '../common/pear.yaml' }) } } })
    const cwd = commit(folderWith(), { ...files, 'lone/openapi.json': root })
    expect(diff(writeFiles(cwd, { 'common/id.yaml': 'type: integer' }), 'main:lone', 'lone')).toMatchObject(changed)
  })

  test('is not compared while a reference is broken', () => {
    const root = spec({ paths: { '/a': { $ref: 'paths/gone.json' } } })
    const cwd = writeFiles(commit(folderWith(), files), { 'api/openapi.json': root })
    const { status, stdout, stderr } = fanfold(cwd, ['diff', 'main:api', 'api'])
    expect([status, stdout]).toEqual([1, ''])
    expect(stderr).toContain('unresolved-ref: the reference paths/gone.json')
    expect(stderr).toContain('Nothing was compared')
  })
})

describe('a spec with versions', () => {
  const one = (name, more) => ({
    get: answering({}, { tags: ['Fruit trees'], parameters: [{ name, in: 'path', required: true }], ...more }),
  })
  const limited = (maximum, operationId) => ({
    get: answering({}, { operationId, parameters: [{ name: '<b>', in: 'query', schema: { maximum } }] }),
  })
  const versions = [
    { '/v1.0/pears.json': limited(100, 'listPears'), '/plums/{id}': one('id') },
    {
      '/v1.0/pears.json': limited(100, 'listPears'),
      '/plums/{id}': one('id', { deprecated: true }),
      '/figs/{id}': one('id'),
    },
    { '/v1.0/pears.json': limited(50, 'getPears'), '/figs/{fig}': one('fig') },
  ]
  let site
  beforeAll(async () => {
    const cwd = folderWith()
    for (const [index, paths] of versions.entries())
      git(commit(cwd, { 'api/openapi.json': spec({ paths }) }), ['tag', `v${index + 1}`])
    const source = {
      path: 'api/openapi.json',
      versions: [{ name: '3' }, { name: '2', ref: 'v2' }, { name: '1', ref: 'v1' }],
    }
    site = await buildIn(cwd, { config: { sources: [source] } })
  })

  test('lists its changes, each with a link to the version that has the operation', () => {
    expect(site.problems).toEqual([])
    expect(site.values('api-changes.html', '.changes a', 'href')).toEqual([
      '2/operations/get--plums--by-id.html',
      'operations/getPears.html',
      'operations/getPears.html',
      '2/operations/get--plums--by-id.html',
      '2/operations/get--figs--by-id.html',
    ])
    expect(site.texts('api-changes.html', '.changes code')).toContain('query <b>: maximum 50')
    expect(site.values('api-changes.html', 'main h3', 'id')).toContain('v3-Fruit-trees')
  })

  test('gives badges to operations, whatever their parameters were called', () => {
    const badges = (page) => site.texts(page, 'main .notes .badge')
    expect(badges('operations/get--figs--by-fig.html')).toEqual(['Since 2'])
    expect(badges('1/operations/get--plums--by-id.html')).toEqual(['Deprecated in 2', 'Removed in 3'])
    expect(badges('operations/getPears.html')).toEqual([])
  })

  test('switches to the same operation, though its address differs', () => {
    const links = (page) => site.values(page, 'a[href]', 'href')
    expect(links('operations/getPears.html')).toContain('../1/operations/listPears.html')
    expect(links('2/operations/get--figs--by-id.html')).toContain('../../operations/get--figs--by-fig.html')
  })
})
