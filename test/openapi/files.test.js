import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { buildSpec, buildSpecFiles, json, object, ok, ref, specOf, string, withReference } from '../support/openapi.js'
import { buildFiles, buildIn, fanfold, folderWith, siteAt, snapshot } from '../support/project.js'

const head = 'openapi: 3.0.3\ninfo:\n  title: Orchard\n'
const split = {
  'api/openapi.yaml': `${head}  description:\n    $ref: about.md\npaths:\n  /trees:\n    get:\n      $ref: trees/list.yaml\n  /crates:\n    $ref: crates/path.json\n`,
  'api/about.md': 'We grow pears.\n\n[Prices](prices.md)\n',
  'api/trees/list.yaml': "operationId: list\nresponses:\n  '200':\n    $ref: '../../common/responses.yaml#/tree'\n",
  'api/trees/item.yaml': 'properties:\n  id:\n    $ref: ../../common/id.yaml\n  next:\n    $ref: item.yaml\n',
  'api/crates/path.json': JSON.stringify({ get: { operationId: 'crate', ...ok({ $ref: 'item.json' }) } }),
  'api/crates/item.json': JSON.stringify(object({ weight: string })),
  'common/id.yaml': 'type: integer\ndescription: Its number.\n',
  'common/responses.yaml':
    'tree:\n  description: A tree.\n  content:\n    application/json:\n      schema:\n        $ref: ../api/trees/item.yaml\n',
}

describe('a spec in many files', () => {
  test('names its schemas after them, and reports at their lines', async () => {
    const site = await buildSpecFiles(split)
    expect(site.texts('schemas/index.html', 'td:first-child')).toEqual(['crates_item', 'trees_item'])
    expect(site.fields('schemas/trees_item.html')).toEqual(['id integer', 'next trees_item'])
    expect(site.main('index.html')).toContain('We grow pears.')
    expect(site.messages).toEqual(['api/about.md:3 there is no page prices.md'])
  })

  test('can be downloaded as one that is whole', async () => {
    const site = await buildSpecFiles(split)
    const again = await buildSpecFiles({ 'openapi.json': site.read('openapi.json') })
    expect(again.problems.map(({ code }) => code)).toEqual(['unresolved-link'])
    expect(again.fields('operations/list.html')).toEqual(['id id: integer', 'next trees_item'])
    expect(again.main('operations/crate.html')).toBe(site.main('operations/crate.html'))
  })

  test('is rebuilt after an edit as it would be from nothing', async () => {
    const { cwd } = await buildSpecFiles(split)
    writeFileSync(join(cwd, 'common/id.yaml'), 'type: string\n')
    const config = { sources: ['api/openapi.yaml'] }
    const compiled = []
    const warm = await buildIn(cwd, {
      config,
      onProgress: ({ stage, done, total }) => stage === 'compile' && done === total && compiled.push(total),
    })
    // The file, and then the two pages that show it.
    expect(compiled).toEqual([1, 2])
    expect(snapshot(warm.out)).toEqual(snapshot((await buildIn(cwd, { config, out: 'cold', cache: false })).out))
  })

  test('is found in a folder without pages, once for its YAML and its JSON', async () => {
    const spec = (title) => JSON.stringify(specOf({ '/a': { get: {} } }, {}, { info: { title } }))
    const site = await buildIn(
      folderWith({
        'in/pears.json': spec('Pears'),
        'in/pears.yaml': spec('Pears'),
        'in/plums/openapi.json': spec('Plums'),
        'in/package.json': '{"dependencies":{"swagger":"2.0.0"}}',
      }),
      { input: 'in' },
    )
    expect(site.texts('index.html', '.cards li > a')).toEqual(['Pears', 'Plums'])
    expect(site.diagnostics).toMatchObject([{ code: 'left-out', file: 'in/pears.json' }])
  })
})

describe('a reference that cannot be followed', () => {
  test.each([
    ['https://example.com/a.yaml', 'is remote, and a build uses no network'],
    ['missing.yaml', 'names a file that does not exist'],
    ['#/components/schemas/Tre', 'leads nowhere'],
    ['../outside.yaml', 'is outside the project'],
    ['.env', 'is a hidden file, and those are never published'],
    ['#/components/schemas/A/properties/b', 'leads round in a circle'],
  ])('%s is a warning at its line, and the rest is built', async (target, reason) => {
    const spec = `${head}components:\n  schemas:\n    A:\n      properties:\n        a: { type: string }\n        b:\n          $ref: '${target}'\n`
    const cwd = folderWith({ 'in/api.yaml': spec, 'in/.env': 'type: SECRET', 'outside.yaml': 'description: SECRET' })
    const site = withReference(await buildIn(cwd, { input: 'in/api.yaml' }))
    expect(site.messages).toEqual([`in/api.yaml:10 the reference ${target} ${reason}`])
    expect(site.fields('schemas/A.html')[0]).toBe('a string')
    expect(site.everything()).not.toContain('SECRET')
  })

  test('to a file that does not parse is a warning, and such a root is an error', async () => {
    const site = await buildSpecFiles({
      'api.yaml': `${head}paths:\n  /a:\n    $ref: a.yaml\n  /b:\n    get: {}\n`,
      'a.yaml': 'get:\n  summary: [\n',
    })
    expect(site.problems).toMatchObject([
      { code: 'invalid-spec', file: 'a.yaml', line: 3 },
      { code: 'unresolved-ref', line: 6 },
    ])
    expect(site.has('operations/get--b.html')).toBe(true)
    const broken = await buildSpecFiles({ 'api.json': '{\n"openapi": "3.1.0",\n"info": {,}\n}' })
    expect(broken.problems).toMatchObject([{ severity: 'error', code: 'syntax-error', line: 3 }])
  })
})

test('references may use JSON Schema’s own names', async () => {
  const A = {
    properties: { a: { $ref: '#/$defs/Inner' }, b: { $ref: '#bee' }, c: { $ref: 'https://example.com/c' } },
    $defs: { Inner: { type: 'integer' } },
  }
  const site = await buildSpec(
    specOf({}, { A, B: { $anchor: 'bee', ...string }, C: { $id: 'https://example.com/c', type: 'boolean' } }),
  )
  expect(site.problems).toEqual([])
  expect(site.fields('schemas/A.html')).toEqual(['a integer', 'b B: string', 'c C: boolean'])
})

test('a reference under an $id starts from that', async () => {
  const site = await buildSpec(
    specOf(
      {},
      {
        A: { $id: 'https://example.com/s/A', ...object({ b: { $ref: 'B' } }) },
        B: { $id: 'https://example.com/s/B', ...string },
      },
    ),
  )
  expect([site.problems, site.fields('schemas/A.html')]).toEqual([[], ['b B: string']])
})

test('a slightly invalid spec is built as it is meant, and each slip is named', async () => {
  const site = await buildSpecFiles({
    'api.yaml': `${head}paths:
  /trees/{id}:
    get:
      operationId: get
      sumary: Get
      security: [{ token: [] }]
      parameters:
        - { name: rows, in: querry, type: integer }
      requestBody:
        content:
          application/json:
            schema:
              properties:
                name: { type: strng, required: true }
                $ref: { type: string, example: { $ref: nothing } }
                __proto__: { type: string }
`,
  })
  expect(site.problems.map(({ line, hint }) => [line, hint])).toEqual([
    [8, 'did you mean summary?'],
    [9, undefined],
    [10, undefined],
    [11, 'did you mean query?'],
    [17, 'list the field under "required" of its object'],
    [17, 'did you mean string?'],
  ])
  expect(site.fields('operations/get.html')).toEqual([
    'id string required',
    'rows integer',
    'name strng required',
    '$ref string',
    '__proto__ string',
  ])
})

test('YAML aliases and merges work however many there are', async () => {
  const fields = Array.from(
    { length: 150 },
    (_, index) => `        f${index}: { <<: *text, maxLength: ${index} }\n`,
  ).join('')
  const site = await buildSpecFiles({
    'api.yaml': `${head}x-text: &text { type: string, maxLength: 1 }\ncomponents:\n  schemas:\n    A:\n      properties:\n${fields}`,
  })
  expect([site.fields('schemas/A.html')[149], site.about('schemas/A.html', 'field-f149')]).toEqual([
    'f149 string',
    'maxLength: 149',
  ])
})

describe('a spec that would never end', () => {
  const range = (count, make) => Array.from({ length: count }, (_, index) => make(index))
  const named = (count, make) =>
    JSON.stringify(
      specOf(
        { '/a': { post: { requestBody: json(ref('S0')) } } },
        {
          ...Object.fromEntries(range(count, (index) => [`S${index}`, make(ref(`S${index + 1}`))])),
          [`S${count}`]: ref('S0'),
        },
      ),
    )
  const nested = `${'{"properties":{"a":'.repeat(10_000)}{}${'}}'.repeat(10_000)}`
  const wide = (value) => Object.fromEntries(range(9, (index) => [`f${index}`, value]))
  const aliases = range(30, (index) => `x-${index + 1}: &a${index + 1} [${Array(9).fill(`*a${index}`)}]\n`).join('')
  const inlined = Object.fromEntries(range(30, (index) => [`x-${index}`, Array(9).fill({ $ref: `#/x-${index + 1}` })]))

  test.each([
    ['a schema 10,000 deep', 'a.json', `{"openapi":"3.1.0","info":{},"components":{"schemas":{"A":${nested}}}}`, 1],
    ['the same in YAML', 'a.yaml', `${head}components: {schemas: {A: ${nested}}}`, 1],
    ['aliases that multiply', 'a.yaml', `${head}x-0: &a0 pear\n${aliases}`, 1],
    ['references that multiply', 'a.json', JSON.stringify(specOf({}, {}, { ...inlined, 'x-30': 'pear' })), 1],
    ['a long chain of allOf', 'a.json', named(10_000, (next) => ({ allOf: [next] })), 1],
    ['a long chain of references', 'a.json', named(10_000, (next) => next), 1],
    [
      'required schemas that multiply in a circle',
      'a.json',
      named(30, (next) => object(wide(next), { required: Object.keys(wide()) })),
      0,
    ],
    [
      'extended schemas that multiply',
      'a.json',
      named(30, (next) => object(wide({ allOf: [next, object({ more: next })] }))),
      0,
    ],
    [
      'lists and choices in a circle',
      'a.json',
      named(6, (next) => ({ oneOf: range(6, () => ({ type: 'array', items: next, minItems: 1e9 })) })),
      0,
    ],
  ])('%s', (_, file, text, status) => {
    const result = fanfold(folderWith({ [file]: text }), ['build', file], { NODE_OPTIONS: '--max-old-space-size=600' })
    expect([result.status, /error limit-exceeded/.test(result.stdout + result.stderr)]).toEqual([status, status === 1])
  })
})

describe('x-internal', () => {
  const internal = { 'x-internal': true }
  const example = { name: 'Pear', SECRETfield: 'SECRETvalue' }
  const spec = specOf(
    {
      '/trees': {
        get: {
          operationId: 'list',
          tags: ['Trees'],
          security: [{ SECRETscheme: [] }, {}],
          parameters: [
            { name: 'SECRETparameter', in: 'query', ...internal },
            { $ref: '#/components/parameters/SECRETshared' },
          ],
          responses: {
            200: {
              description: 'Fine.',
              links: { SECRETlink: { operationId: 'SECRETid' } },
              ...json({ type: 'array', items: ref('Tree') }, { examples: { one: { value: [example] } } }),
            },
          },
        },
        delete: {
          operationId: 'SECRETid',
          security: [{ SECRETstaff: [] }],
          tags: ['SECRETunused'],
          ...internal,
          ...ok(ref('SECREThelper')),
          description: '[a](SECRETbroken.md)',
        },
      },
      '/SECRETpath': { ...internal, get: { parameters: [{ $ref: 'SECRETmissing.yaml' }] } },
      '/SECRETlocked': {
        parameters: [{ name: 'a', in: 'query', schema: ref('SECRETofPath') }],
        get: { security: [{ SECRETscheme: [] }] },
      },
      '/SECRETtagged': { get: { tags: ['SECRETtag'] } },
    },
    {
      Tree: object(
        {
          name: string,
          SECRETfield: { ...string, ...internal },
          SECRETreference: ref('SECRETschema'),
          SECRETlist: { type: 'array', items: ref('SECRETschema') },
        },
        { required: ['name', 'SECRETfield'], example },
      ),
      Fruit: {
        oneOf: [ref('Tree'), ref('SECRETschema')],
        discriminator: { propertyName: 'name', mapping: { SECRETkind: 'SECRETschema' } },
      },
      SECRETschema: { ...object({ inner: ref('SECRETinner') }), ...internal },
      SECRETofPath: string,
      SECRETsubtype: { allOf: [ref('SECREThelper')] },
      Mixed: {
        allOf: [{ ...object({ SECRETmixin: string }), ...internal }, object({ name: string })],
        properties: {
          SECREToptional: { anyOf: [ref('SECRETschema'), { type: 'null' }] },
          SECRETannotated: { allOf: [ref('Tree'), internal] },
          SECRETwithin: ref('SECRETschema/properties/inner'),
        },
        required: ['SECRETmixin'],
        dependentRequired: { name: ['SECRETmixin'] },
        example: JSON.stringify({ name: 'Pear', SECRETmixin: 'SECRETvalue' }),
      },
      SECRETinner: string,
      SECREThelper: object({ tree: ref('Tree') }),
    },
    {
      tags: [{ name: 'Trees' }, { name: 'SECRETunused', description: 'Ours.' }, { name: 'SECRETtag', ...internal }],
      'x-tagGroups': [{ name: 'SECRETgroup', tags: ['SECRETtag'] }],
      components: {
        parameters: { SECRETshared: { name: 'a', in: 'query', ...internal } },
        securitySchemes: {
          SECRETstaff: { type: 'http', scheme: 'basic' },
          SECRETscheme: { type: 'http', scheme: 'basic', ...internal },
        },
      },
    },
  )

  test('is nowhere in the site, its download, the cache or the messages', async () => {
    const cwd = folderWith({
      'docs/index.md': '[Spec](api.json)\n\n::openapi{src=api.json}',
      'docs/api.json': JSON.stringify(spec, null, 1),
    })
    const site = withReference(await buildIn(cwd, { input: 'docs' }))
    expect(
      (site.everything() + siteAt(join(cwd, '.fanfold-cache')).everything() + JSON.stringify(site.diagnostics)).match(
        /secret\w*/gi,
      ),
    ).toBeNull()
    expect(site.fields('api/schemas/Tree.html')).toEqual(['name string required'])
    expect(Object.keys(JSON.parse(site.read('api.json')).paths)).toEqual(['/trees'])
    expect(site.leftOut.hidden).toBeGreaterThan(0)
  })

  test('is published if the source includes what is hidden', async () => {
    expect((await buildSpec(spec, { include: ['hidden'] })).has('operations/SECRETid.html')).toBe(true)
  })

  test('in a spec that a guide only links to is a warning', async () => {
    expect(
      (await buildFiles({ 'index.md': '[Spec](openapi.json)', 'openapi.json': JSON.stringify(spec) })).codes,
    ).toEqual(['exposed-spec'])
  })

  test('in the public folder is a warning', async () => {
    expect((await buildSpecFiles({ 'public/api.json': spec })).codes).toEqual(['exposed-spec'])
  })
})
