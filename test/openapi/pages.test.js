import { beforeAll, describe, expect, test } from 'vitest'
import { readInventory } from '../../src/api/inventory.js'
import { searchEngineFor } from '../../dist/src/search/folder.js'
import { buildSpec, buildSpecFiles, json, object, ok, ref, specOf, string, withReference } from '../support/openapi.js'
import { buildIn, fanfold, filesIn, folderWith } from '../support/project.js'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'

const idInPath = { name: 'id', in: 'path', required: true, schema: { type: 'integer' } }
const schemas = {
  Plant: object(
    { id: { type: 'integer', readOnly: true }, name: { ...string, description: 'As on its *label*.' } },
    { required: ['name'] },
  ),
  Tree: {
    description: 'A woody plant. It lives long.',
    allOf: [
      ref('Plant'),
      object({
        height: { type: 'number', minimum: 0, maximum: 120, default: 1 },
        season: { enum: ['spring', 'autumn'] },
        password: { ...string, writeOnly: true },
        rootstock: { anyOf: [ref('Tree'), { type: 'null' }] },
        plot: object({ row_number: { type: 'integer' } }),
      }),
    ],
  },
  Pear: object({ kind: string }),
  Plum: object({ kind: string }),
  Fruit: {
    oneOf: [ref('Pear'), ref('Plum')],
    discriminator: { propertyName: 'kind', mapping: { poire: '#/components/schemas/Pear' } },
  },
}
const orchard = specOf(
  {
    '/trees': {
      post: {
        operationId: 'plantTree',
        summary: 'Plant a tree',
        tags: ['Trees'],
        description:
          '# Soil\n\n:::tip\nWater it. See [picking](operation:pickFruit).\n:::\n\n<script>alert(1)</script>',
        security: [{ oauth: ['trees:write'] }, { key: [] }],
        requestBody: { required: true, ...json(ref('Tree')) },
        responses: {
          201: {
            description: 'Planted.',
            headers: { Location: { schema: string } },
            ...json(ref('Tree'), { example: { name: 'Conference' } }),
          },
          409: { description: 'The plot is taken.' },
        },
        callbacks: {
          grown: { '{$request.body#/url}': { post: { requestBody: json(object({ metres: { type: 'number' } })) } } },
        },
      },
    },
    '/trees/{id}/fruit': {
      parameters: [idInPath],
      get: {
        operationId: 'pickFruit',
        summary: 'Pick fruit',
        tags: ['Harvest'],
        deprecated: true,
        ...ok({ type: 'array', items: ref('Fruit') }),
      },
    },
    '/trees/tallest/fruit': { get: { tags: ['Harvest'], ...ok(string) } },
  },
  schemas,
  {
    servers: [{ url: 'https://{region}.example.com/v1', variables: { region: { default: 'eu', enum: ['eu', 'us'] } } }],
    tags: [{ name: 'Harvest', description: 'In autumn.' }, { name: 'Trees' }],
    'x-tagGroups': [
      { name: 'Growing', tags: ['Trees'] },
      { name: 'Selling', tags: ['Harvest'] },
    ],
    webhooks: { ripe: { post: { summary: 'Fruit is ripe', requestBody: json(ref('Tree')) } } },
    components: {
      securitySchemes: {
        key: { type: 'apiKey', in: 'header', name: 'X-Key' },
        oauth: {
          type: 'oauth2',
          flows: {
            clientCredentials: { tokenUrl: 'https://example.com/token', scopes: { 'trees:write': 'Plant and fell.' } },
          },
        },
      },
    },
  },
)

let site
beforeAll(async () => (site = await buildSpec(orchard)))

describe('a reference', () => {
  test('has a page for each operation, webhook, schema and tag', () => {
    expect(site.codes).toEqual(['removed-html'])
    expect(
      site.pages
        .map(({ output }) => output)
        .filter((path) => !path.endsWith('index.html'))
        .sort(),
    ).toEqual([
      'operations/get--trees--tallest--fruit.html',
      'operations/pickFruit.html',
      'operations/plantTree.html',
      ...['Fruit', 'Pear', 'Plant', 'Plum', 'Tree'].map((name) => `schemas/${name}.html`),
      ...['harvest', 'trees', 'webhooks'].map((name) => `tags/${name}.html`),
      'webhooks/ripe.html',
    ])
  })

  test('has the sidebar of its tags and groups, with each method marked', () => {
    const labels = site.texts('operations/plantTree.html', '#ff-sidebar li > :is(a, span)')
    expect(labels.slice(0, 6)).toEqual(['Growing', 'Trees', 'POST Plant a tree', 'Selling', 'Harvest', 'Webhooks'])
  })

  test('opens on its servers and authentication', () => {
    expect(site.main('index.html')).toMatch(
      /https:\/\/\{region\}\.example\.com\/v1.*default: eu.*X-Key: ….*tokenUrl: https:\/\/example.com\/token.*trees:write.?Plant and fell\./,
    )
    expect(site.links('index.html')).toContain('api.json')
    expect(JSON.parse(site.read('api.json'))).toEqual(orchard)
  })

  test('lists each operation by its path in the inventory', () => {
    expect(readInventory(readFileSync(join(site.out, 'objects.inv')))).toContainEqual({
      name: '/trees/{id}/fruit',
      role: 'http:get',
      address: 'operations/pickFruit.html',
    })
  })

  test.each([
    ['plantTree', 'operations/plantTree.html'],
    ['Pick fruit', 'operations/pickFruit.html'],
    ['GET /trees/{id}/fruit', 'operations/pickFruit.html'],
    ['https://eu.example.com/v1/trees/7/fruit?ripe=1', 'operations/pickFruit.html'],
    ['/trees/tallest/fruit', 'operations/get--trees--tallest--fruit.html'],
    ['post /v1/trees', 'operations/plantTree.html'],
    ['metres', 'operations/plantTree.html'],
    ['Plum', 'schemas/Plum.html'],
  ])('search finds %s', async (query, page) => {
    const [first] = await searchEngineFor(site.out).search(query)
    expect(first.url.replace(/#.*/, '')).toBe(page)
  })
})

describe('an operation', () => {
  const page = 'operations/plantTree.html'

  test('shows each field on the side where it is sent', () => {
    expect(site.values(page, 'dt[id]', 'id')).toEqual(
      ['name', 'height', 'season', 'password', 'rootstock', 'plot'].map((name) => `body-${name}`),
    )
    expect(site.texts(page, 'details.response > div > .fields > dt > b')).toEqual([
      'id',
      'name',
      'height',
      'season',
      'rootstock',
      'plot',
    ])
    expect(site.texts('webhooks/ripe.html', 'dt[id] > b')).toContain('id')
  })

  test('shows scopes, headers, callbacks and deprecation', () => {
    expect(site.main(page)).toMatch(
      /oauth OAuth 2.0 \(Scopes: trees:write\) or key X-Key: ….*Location string.*409 The plot is taken.*grown.*\{\$request.body#\/url\}.*metres/,
    )
    expect(site.links(page)).toContain('../index.html#authentication-oauth')
    expect(site.texts('operations/pickFruit.html', '.callout-title')).toEqual(['Deprecated'])
  })

  test('reads its description as sanitised Markdown, with macros and links', () => {
    expect(site.texts(page, 'main h1')).toEqual(['Plant a tree'])
    expect(site.values(page, '.callout-tip a', 'href')).toEqual(['pickFruit.html'])
    expect(site.read(page)).not.toContain('alert(1)')
  })

  test('has the author’s example before one that is made up', () => {
    expect(JSON.parse(site.samples(page)[201])).toEqual({ name: 'Conference' })
    expect(JSON.parse(site.samples('operations/pickFruit.html')[200])).toEqual([{ kind: 'poire' }])
    expect(site.samples(page).curl).toContain("'https://eu.example.com/v1/trees'")
    expect(site.samples(page).curl).not.toContain('"id"')
  })

  test('has all of that in its Markdown copy', () => {
    expect(site.read('operations/plantTree.md')).toMatch(/\*\*row_number\*\*[^]*```sh\ncurl/)
  })

  test('shows the spec’s own samples in place of ours', async () => {
    const own = await buildSpec(
      specOf({
        '/a': {
          get: {
            operationId: 'a',
            'x-codeSamples': [
              { lang: 'cURL', source: 'curl a' },
              { lang: 'Go', label: 'SDK', source: 'a()' },
            ],
          },
        },
      }),
    )
    expect(own.samples('operations/a.html')).toEqual({ cURL: 'curl a', SDK: 'a()' })
    expect(own.diagnostics).toEqual([])
  })

  test('with a paragraph for its summary is titled by its path', async () => {
    const own = await buildSpec(
      specOf({ '/a': { get: { operationId: 'a', summary: 'See [the guide](https://example.com).' } } }),
    )
    expect(own.texts('operations/a.html', 'h1')).toEqual(['GET /a'])
    expect(own.links('operations/a.html')).toEqual(['https://example.com'])
  })
})

describe('a schema', () => {
  const page = 'schemas/Tree.html'

  test('has its allOf merged, with types, limits and values', () => {
    expect(site.fields(page)).toEqual([
      'id integer read-only',
      'name string required',
      'height number',
      'season string',
      'password string write-only',
      'rootstock Tree | null',
      'plot object',
    ])
    expect(site.about(page, 'field-height')).toBe('default: 1 minimum: 0 maximum: 120')
    expect(site.about(page, 'field-season')).toBe('values: spring autumn')
  })

  test('folds what is nested, and links to what is circular', () => {
    expect(site.texts(page, '#field-plot + dd > details dt')).toEqual(['row_number integer'])
    expect(site.about(page, 'field-rootstock')).not.toContain('height')
    expect(site.values(page, '#field-rootstock a', 'href')).toEqual(['Tree.html'])
  })

  test('says which value chooses each option', () => {
    expect(site.main('schemas/Fruit.html')).toMatch(/One of \(2\), chosen by kind.?Pear.?kind: poire.*Plum.?kind: Plum/)
  })

  test('says where it is used', () => {
    const users = (name) => site.texts(`schemas/${name}.html`, '#used-by + table td:first-child')
    expect([users('Tree'), users('Plant'), users('Pear'), users('Fruit')]).toEqual([
      ['Plant a tree', 'Fruit is ripe'],
      ['Tree'],
      ['Fruit'],
      ['Pick fruit'],
    ])
  })

  test('that is too large for an operation’s page is linked from there, and whole on its own', async () => {
    const wide = (prefix) =>
      object(Object.fromEntries(Array.from({ length: 60 }, (_, index) => [prefix + index, string])))
    const own = await buildSpec(
      specOf(
        { '/a': { get: { operationId: 'a', ...ok(ref('Big')) } } },
        { Big: object({ first: wide('x'), again: wide('x') }) },
      ),
    )
    expect(own.problems).toEqual([])
    expect(own.main('operations/a.html')).not.toContain('x59 string')
    expect(own.links('operations/a.html')).toContain('../schemas/Big.html#field-first')
    expect(own.main('schemas/Big.html').match(/x59 string/g)).toHaveLength(1)
    expect(own.about('schemas/Big.html', 'field-again')).toBe('Fields: first')
  })

  test('keeps every digit of a long number', async () => {
    const own = await buildSpecFiles({
      'api.yaml':
        'openapi: 3.1.0\ninfo: { title: A, version: 1.10 }\ncomponents:\n  schemas:\n    A: { properties: { n: { type: integer, maximum: 9223372036854775807, example: 9007199254740993 } } }',
    })
    expect(own.main('schemas/A.html')).toMatch(/maximum: 9223372036854775807.*"n": 9007199254740993/)
    expect(own.main('index.html')).toContain('1.10')
  })
})

describe('addresses', () => {
  const outputs = async (paths) =>
    Object.fromEntries((await buildSpec(specOf(paths))).pages.map(({ title, output }) => [title, output]))

  test('stay when operations with similar names are added', async () => {
    const first = { '/a/{id}': { get: { summary: 'one' } }, '/b': { get: { summary: 'two', operationId: 'b/get' } } }
    const more = {
      '/a/id': { get: {} },
      '/a-id': { get: {} },
      '/a/{id}/': { get: {} },
      '/d': { get: { operationId: 'b:get' } },
      '/c': { get: { operationId: 'b-get' }, put: { operationId: 'b_get' } },
    }
    expect(await outputs({ ...more, ...first })).toMatchObject(await outputs(first))
  })

  test('are safe whatever the id, and the same id twice is reported', async () => {
    const ids = ['../../up', 'index', 'CON', '<b>', '梨', 'x'.repeat(400), 'same', 'SAME']
    const own = await buildSpec(
      specOf(Object.fromEntries(ids.map((operationId, index) => [`/${index}`, { get: { operationId } }]))),
    )
    expect(filesIn(own.out).filter((path) => /^operations\/[^/]*\.html$/.test(path))).toHaveLength(ids.length + 1)
    expect(own.problems.map(({ message }) => message)).toEqual([
      expect.stringContaining('SAME has the address of GET /6'),
    ])
  })
})

test('Swagger 2.0 gives the same pages', async () => {
  const own = await buildSpec({
    swagger: '2.0',
    info: { title: 'Old' },
    host: 'example.com',
    basePath: '/v2',
    securityDefinitions: { login: { type: 'basic' } },
    security: [{ login: [] }],
    definitions: { Tree: object({ name: string }) },
    paths: {
      '/trees': {
        put: {
          operationId: 'put',
          parameters: [
            { name: 'tree', in: 'body', schema: { $ref: '#/definitions/Tree' } },
            {
              name: 'rows',
              in: 'query',
              required: true,
              type: 'array',
              items: { type: 'integer' },
              collectionFormat: 'pipes',
              'x-example': [1, 2],
            },
          ],
          responses: { 200: { description: 'Fine.', schema: string, examples: { 'text/plain': 'Done' } } },
        },
        post: {
          operationId: 'post',
          parameters: [{ name: 'photo', in: 'formData', type: 'file', required: true, description: 'Of it.' }],
        },
      },
    },
  })
  expect(own.problems).toEqual([])
  expect(own.fields('operations/put.html')).toEqual(['rows array<integer> required', 'name string'])
  expect(own.samples('operations/put.html')).toMatchObject({
    200: 'Done',
    curl: expect.stringMatching(/'https:\/\/example.com\/v2\/trees\?rows=1%7C2' \\\n {2}--user/),
  })
  expect(own.about('operations/post.html', 'body-photo')).toBe('Of it.')
  expect(own.samples('operations/post.html').curl).toContain("--form 'photo=@file.bin'")
})

test('OpenAPI 3.2 has more methods, and tags under tags', async () => {
  const tags = [
    { name: 'a', summary: 'Outer' },
    { name: 'b', parent: 'a' },
    { name: 'beta', kind: 'badge' },
  ]
  const own = await buildSpec(
    specOf(
      { '/a': { query: { tags: ['beta', 'b'] }, additionalOperations: { COPY: { tags: ['b'] } } } },
      {},
      { openapi: '3.2.0', tags },
    ),
  )
  expect(own.texts('operations/query--a.html', '.ff-breadcrumbs li')).toEqual(['Orchard', 'Outer', 'b'])
  expect(own.samples('operations/copy--a.html').Python).toMatch(/requests.request\(\s*"COPY"/)
})

describe('a guide', () => {
  const build = async (guide, sources = ['docs', { path: 'api.json', mount: 'api' }]) =>
    withReference(
      await buildIn(folderWith({ 'docs/index.md': guide, 'api.json': JSON.stringify(orchard) }), {
        config: { sources, diagnostics: { 'removed-html': 'off' } },
      }),
    )

  test('links to an operation or a schema', async () => {
    const own = await build(
      '[a](operation:plantTree) [b](<operation:GET /trees/{tree}/fruit>) [c](schema:Pear) [d](../api.json#/components/schemas/Plum) [e](../api.json)\n\n[f](operation:plantTre)',
    )
    expect(own.links('index.html')).toEqual([
      'api/operations/plantTree.html',
      'api/operations/pickFruit.html',
      'api/schemas/Pear.html',
      'api/schemas/Plum.html',
      'api/api.json',
    ])
    expect(own.problems).toMatchObject([
      { line: 3, message: 'the API has no operation plantTre', hint: 'did you mean plantTree?' },
    ])
  })

  test('embeds one', async () => {
    const own = await build('# Guide\n\n::openapi[plantTree]\n\n::openapi{schema=Pear}')
    expect(own.texts('index.html', '.embedded-title')).toEqual(['Plant a tree', 'Pear'])
    expect(own.main('index.html')).toContain('POST /trees')
    expect(own.links('index.html')).toContain('api/schemas/Tree.html')
    expect(own.texts('index.html', 'main h2')).toEqual([])
  })

  test('gets the spec that its tag names, and no other', async () => {
    expect((await build('::openapi[pickFruit]{src=../api.json}', ['docs'])).has('api/operations/plantTree.html')).toBe(
      true,
    )
    expect((await build('# Guide', ['.'])).pages.map(({ output }) => output)).not.toContainEqual(
      expect.stringContaining('operations'),
    )
  })
})

test('the links of Redoc and Swagger UI in descriptions lead to the pages', async () => {
  const links = [
    'operation/b',
    'tag/Old-trees/operation/b',
    '/Old%20trees/b',
    'paths/~1b/get',
    'get-the-b',
    'tag/Old-trees',
    'section/Rate-limits',
    'rate-limits',
  ]
  const description = links.map((link) => `[x](#${link})`).join(' ')
  const paths = {
    '/a': { get: { operationId: 'a', description } },
    '/b': { get: { operationId: 'b', summary: 'Get the B', tags: ['Old trees'] } },
  }
  const own = await buildSpec(specOf(paths, {}, { info: { title: 'A', description: '# Rate limits' } }))
  expect(own.links('operations/a.html')).toEqual([
    ...Array(5).fill('b.html'),
    '../tags/old-trees.html',
    ...Array(2).fill('../index.html#rate-limits'),
  ])
})

test('a link that was written for another site leads there, once the config names it', async () => {
  const spec = specOf({}, {}, { info: { title: 'A', description: '[Errors](/docs/errors)' } })
  expect((await buildSpec(spec)).problems).toMatchObject([{ hint: expect.stringContaining('openapi.linkBase') }])
  const own = await buildSpec(spec, { openapi: { linkBase: 'https://example.com' } })
  expect([own.problems, own.links('index.html').at(-1)]).toEqual([[], 'https://example.com/docs/errors'])
})

test('Redoc’s components in a description are understood, and allOf leaves the values that all its parts allow', async () => {
  const description = '<SecurityDefinitions />\n\n<SchemaDefinition schemaRef="#/components/schemas/A" />'
  const A = { allOf: [{ enum: ['pear', 'plum'] }, { enum: ['plum', 'fig'] }] }
  const own = await buildSpec(specOf({}, { A }, { info: { title: 'A', description } }))
  expect([own.problems, own.texts('index.html', '.embedded .limits')]).toEqual([[], ['values: plum']])
})

describe('a schema that extends another', () => {
  let own
  beforeAll(async () => {
    const Pet = object(
      { kind: string },
      { deprecated: true, example: { kind: 'any' }, discriminator: { propertyName: 'kind', mapping: { cat: 'Cat' } } },
    )
    const Cat = { allOf: [ref('Pet'), object({ lives: { type: 'integer', minimum: 9 } }, { required: ['lives'] })] }
    own = await buildSpec(
      specOf(
        { '/a': { post: { operationId: 'a', requestBody: json(ref('Cat')), ...ok(ref('Pet')) } } },
        { Pet, Cat, Dog: { allOf: [ref('Pet')] } },
      ),
    )
  })

  test('has its own value of the discriminator, and not its base’s example or deprecation', () => {
    expect(JSON.parse(/'(\{[^]*)'/.exec(own.samples('operations/a.html').curl)[1])).toEqual({ kind: 'cat', lives: 9 })
    expect(own.texts('schemas/Cat.html', '.media .badge, .operation > div > .limits')).toEqual(['kind: cat'])
  })

  test('is one of its base’s options', () => {
    expect(own.main('schemas/Pet.html')).toMatch(/One of \(2\), chosen by kind.?Cat.*kind: cat.*Dog.*kind: Dog/)
  })
})

test.each([
  [{ allOf: [{ type: ['string', 'null'] }, string] }, 'a string', ''],
  [{ allOf: [{ type: 'integer' }, { type: 'number' }] }, 'a integer', ''],
  [ref('Never'), 'a never', ''],
  [{ enum: ['1', 1] }, 'a string | number', 'values: "1" 1'],
  [
    { type: 'array', prefixItems: [string], items: { type: 'integer' } },
    'a array<integer>',
    'Fields (2)[0] string[…] integer',
  ],
  [{ ...string, title: 'The first letter' }, 'a string', 'The first letter'],
  [{ ...string, title: 'A', format: 'constructor', example: 'b' }, 'a string (constructor)', 'example: b'],
])('a field of %j is shown rightly', async (a, line, about) => {
  const own = await buildSpec(specOf({}, { A: object({ a }), Never: false }))
  expect([own.fields('schemas/A.html'), own.about('schemas/A.html', 'field-a')]).toEqual([[line], about])
})

test("a form's fields say how they are written, and a part lists its headers", async () => {
  const schema = object({
    photo: { ...string, format: 'binary' },
    tags: { type: 'array', items: string },
    name: string,
  })
  const headers = { 'X-Taken': { description: 'When it was taken.', schema: string } }
  const encoding = { photo: { contentType: 'image/png', headers }, tags: { style: 'pipeDelimited' } }
  const requestBody = { content: { 'multipart/form-data': { schema, encoding } } }
  const own = await buildSpec(specOf({ '/a': { post: { operationId: 'a', requestBody, ...ok(string) } } }))
  expect(['photo', 'tags', 'name'].map((name) => own.about('operations/a.html', `body-${name}`))).toEqual([
    'content: image/pngHeaders (1)X-Taken stringWhen it was taken.',
    'style: pipeDelimited explode: false',
    '',
  ])
})

test('each level of a list in Swagger is written in its own format', async () => {
  const items = { type: 'array', collectionFormat: 'pipes', items: { type: 'array', items: { type: 'integer' } } }
  const parameters = [
    { name: 'rows', in: 'query', type: 'array', collectionFormat: 'multi', items, 'x-example': [[[1, 2], [3]], [[4]]] },
  ]
  const get = { operationId: 'a', parameters, responses: { 200: { description: 'Fine.' } } }
  const own = await buildSpec({ swagger: '2.0', info: { title: 'A', version: '1' }, paths: { '/a': { get } } })
  const [, query] = /\?([^'\s]+)/.exec(own.samples('operations/a.html').curl)
  expect(new URLSearchParams(query).getAll('rows')).toEqual(['1,2|3', '4'])
  expect(own.about('operations/a.html', 'query-rows')).toContain('style: form pipeDelimited form')
})

test('convert writes the reference, its spec, and a link for each embedded page', () => {
  const cwd = folderWith({
    'docs/index.md': '::openapi[pickFruit]{src=api.json}',
    'docs/api.json': JSON.stringify(orchard),
  })
  expect(fanfold(cwd, ['convert', 'docs', '--out', 'new']).status).toBe(0)
  const [, path] = /\[Pick fruit\]\((.*)\)/.exec(readFileSync(join(cwd, 'new/index.md'), 'utf8'))
  expect(filesIn(join(cwd, 'new'))).toEqual(expect.arrayContaining([path, 'api.json']))
})
