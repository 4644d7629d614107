import fc from 'fast-check'
import { beforeAll, describe, expect, test } from 'vitest'
import { buildSpec, json, object, specOf, string } from '../support/openapi.js'
import { fileContent, runners, startRecorder } from '../support/requests.js'

const [one, list, table] = ['red', ['red', 'tan'], { R: 1, G: 2 }]

/** What a parameter named `c` must become, for a text, a list and an object. */
const styles = [
  ['path', 'simple', false, 'red', 'red,tan', 'R,1,G,2'],
  ['path', 'simple', true, 'red', 'red,tan', 'R=1,G=2'],
  ['path', 'label', false, '.red', '.red,tan', '.R,1,G,2'],
  ['path', 'label', true, '.red', '.red.tan', '.R=1.G=2'],
  ['path', 'matrix', false, ';c=red', ';c=red,tan', ';c=R,1,G,2'],
  ['path', 'matrix', true, ';c=red', ';c=red;c=tan', ';R=1;G=2'],
  ['query', 'form', false, 'c=red', 'c=red,tan', 'c=R,1,G,2'],
  ['query', 'form', true, 'c=red', 'c=red&c=tan', 'R=1&G=2'],
  ['query', 'spaceDelimited', false, null, 'c=red%20tan', 'c=R%201%20G%202'],
  ['query', 'pipeDelimited', false, null, 'c=red%7Ctan', 'c=R%7C1%7CG%7C2'],
  ['query', 'deepObject', true, null, null, 'c%5BR%5D=1&c%5BG%5D=2'],
  ['header', 'simple', false, 'red', 'red,tan', 'R,1,G,2'],
  ['header', 'simple', true, 'red', 'red,tan', 'R=1,G=2'],
  ['cookie', 'form', false, 'c=red', 'c=red,tan', 'c=R,1,G,2'],
]

const wireOf = {
  path: ({ url }) => url.split('/').at(-1),
  query: ({ url }) => url.split('?')[1],
  header: ({ headers }) => headers.c,
  cookie: ({ headers }) => headers.cookie,
}

const pieces = [
  "'",
  '"',
  '\\',
  '$HOME',
  '`id`',
  '${a}',
  '!',
  ' ',
  '&',
  '=',
  '+',
  '%41',
  '#',
  '?',
  '/',
  '@a',
  '<a',
  ';',
  ',',
  '{a}',
  '[1]',
  'é',
  '梨',
  '🍐',
  '\n',
  '\u2028',
  'a',
  '$&',
]
const awkward = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 }).map((parts) => parts.join(''))
const texts = [pieces.join(''), '@a', ...fc.sample(awkward, { seed: 7, numRuns: 10 })]

const formOf = ({ headers, body }) =>
  new Response(body, { headers: { 'content-type': headers['content-type'] } }).formData()
// FormData sends each line break in a text as CRLF.
const textOf = async (value) => (typeof value === 'string' ? value.replaceAll('\r\n', '\n') : value.text())
const body = (type, schema, more) => ({ requestBody: { content: { [type]: { schema, ...more } } } })

/** Each is an operation, and a check of the request that its sample makes. */
const cases = [
  ...styles.flatMap(([place, style, explode, ...expected]) =>
    [one, list, table].flatMap((example, index) =>
      expected[index] === null
        ? []
        : {
            path: place === 'path' ? '/{c}' : '',
            parameters: [{ name: 'c', in: place, required: true, style, explode, example }],
            check: (request) => expect(wireOf[place](request)).toBe(expected[index]),
          },
    ),
  ),
  ...texts.flatMap((text) => {
    const inHeader = text.replace(/[^!-~]/gu, '_')
    const value = { [text]: [text, null, true, 1.5, {}], ['__proto__']: 1 }
    return [
      {
        path: '/{p}',
        parameters: [
          { name: 'p', in: 'path', required: true, example: text },
          { name: `q${text}q`, in: 'query', example: text },
          { name: 'j', in: 'query', ...json({}, { example: [text] }) },
          { name: 'X-H', in: 'header', example: inHeader },
          { name: 'k', in: 'cookie', example: text },
        ],
        requestBody: json({}, { example: value }),
        check(request) {
          const { pathname, searchParams } = new URL(request.url, 'http://a')
          expect(decodeURIComponent(pathname.split('/').at(-1))).toBe(text)
          expect([...searchParams]).toEqual([
            [`q${text}q`, text],
            ['j', JSON.stringify([text])],
          ])
          expect([request.headers['x-h'], decodeURIComponent(request.headers.cookie)]).toEqual([inHeader, `k=${text}`])
          expect(JSON.stringify(JSON.parse(request.body))).toBe(JSON.stringify(value))
        },
      },
      { ...body('text/plain', string, { example: text }), check: (request) => expect(String(request.body)).toBe(text) },
      {
        ...body('application/x-www-form-urlencoded', object({}), {
          example: { a: [text, 'b'], deep: { x: text } },
          encoding: { deep: { style: 'deepObject' } },
        }),
        check: async (request) =>
          expect([...(await formOf(request))]).toEqual([
            ['a', text],
            ['a', 'b'],
            ['deep[x]', text],
          ]),
      },
      {
        ...body('multipart/form-data', object({ photo: { ...string, format: 'binary' } }), {
          example: { a: text, meta: { text }, photo: '' },
        }),
        async check(request) {
          const form = await formOf(request)
          expect(await Promise.all(['a', 'meta', 'photo'].map((name) => textOf(form.get(name))))).toEqual([
            text,
            JSON.stringify({ text }),
            fileContent,
          ])
        },
      },
    ]
  }),
  {
    ...body('application/x-www-form-urlencoded', object({}), {
      example: { a: ['x,y', 'z'] },
      encoding: { a: { explode: false } },
    }),
    check: (request) => expect(String(request.body)).toBe('a=x%2Cy,z'),
  },
  {
    ...body('image/png', { ...string, format: 'binary' }),
    check: ({ body, headers }) => expect([String(body), headers['content-type']]).toEqual([fileContent, 'image/png']),
  },
  {
    ...body(
      'application/xml',
      object({ id: { type: 'integer', xml: { attribute: true } }, name: string }, { xml: { name: 'tree' } }),
    ),
    check: ({ body }) => expect(String(body)).toMatch(/^<tree id="0">\s*<name>string<\/name>/),
  },
  {
    parameters: [
      { name: 'to', in: 'query', allowReserved: true, example: 'a/b&c' },
      { name: 'unused', in: 'query', schema: string },
    ],
    check: ({ url }) => expect(url).toMatch(/\?to=a\/b%26c$/),
  },
  {
    parameters: [{ name: 'X-Empty', in: 'header', required: true, example: '' }],
    check: ({ headers }) => expect(headers['x-empty']).toBe(''),
  },
  {
    security: [{ login: [] }],
    check: ({ headers }) => expect(headers.authorization).toBe(`Basic ${btoa('USERNAME:PASSWORD')}`),
  },
  {
    security: [{ token: [], key: [] }],
    check: ({ headers, url }) =>
      expect([headers.authorization, url.split('?')[1]]).toEqual(['Bearer YOUR_TOKEN', 'key=YOUR_API_KEY']),
  },
  {
    ...body('application/xml', {}, { example: { name: 'a & b' } }),
    check: ({ body }) => expect(String(body)).toMatch(/^<root>\s*<name>a &amp; b</),
  },
  {
    parameters: [{ name: 'q', in: 'query', examples: { one: { serializedValue: 'q=a,b' } } }],
    check: ({ url }) => expect(url).toMatch(/\?q=a,b$/),
  },
  {
    parameters: [{ name: 'Accept', in: 'header', required: true, schema: string }],
    check: ({ headers }) => expect(headers.accept).toBe('*/*'),
  },
  {
    method: 'get',
    ...body('application/x-www-form-urlencoded', object({})),
    check: ({ headers }) => expect(headers['content-type']).toBeUndefined(),
  },
  { method: 'head', check: () => undefined },
  {
    method: 'patch',
    requestBody: json(string, { example: 'pear' }),
    check: ({ body }) => expect(String(body)).toBe('"pear"'),
  },
]

let recorder
let site
beforeAll(async () => {
  recorder = await startRecorder()
  const paths = cases.map(({ path = '', method = 'post', ...operation }, index) => [
    `/${index}${path}`,
    { [method]: { ...operation, check: undefined, operationId: `o${index}` } },
  ])
  const securitySchemes = {
    login: { type: 'http', scheme: 'Basic' },
    token: { type: 'http', scheme: 'bearer' },
    key: { type: 'apiKey', in: 'query', name: 'key' },
  }
  site = await buildSpec(
    specOf(
      Object.fromEntries(paths),
      {},
      { servers: [{ url: `${recorder.url}/v1/` }], components: { securitySchemes } },
    ),
  )
})

describe.each(Object.keys(runners))('samples in %s', (language) => {
  test.skipIf(!runners[language] && !process.env.CI)('send what the spec describes', async () => {
    const requests = await recorder.run(
      language,
      cases.map((_, index) => site.samples(`operations/o${index}.html`)[language]),
    )
    expect(requests.map(({ method, url }) => `${method} ${/^\/v1\/\d+/.exec(url)}`)).toEqual(
      cases.map(({ method = 'post' }, index) => `${method.toUpperCase()} /v1/${index}`),
    )
    for (const [index, { check }] of cases.entries()) await check(requests[index])
  })
})
