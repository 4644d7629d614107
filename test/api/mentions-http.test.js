import { expect, test } from 'vitest'
import { fence, linesOf, linkedCode, pageOf, pearSpec, staleIn, withCode } from '../support/mentions.js'
import { buildIn, folderWith } from '../support/project.js'

const buildGuide = (text) =>
  buildIn(folderWith({ 'docs/index.md': text, 'api/pears.yaml': pearSpec }), {
    config: { sources: ['docs', { path: 'api/pears.yaml', mount: 'api' }] },
  })

test('an operation is linked by its id, its path with any parameters, or an address', async () => {
  const same = [
    'pears/get',
    'GET /pears/{id}',
    'GET /pears/:pear',
    'GET /v2/pears/7?x=1',
    'GET https://api.pears.example/v2/pears/7',
  ]
  const site = await buildGuide([...same, 'listPears()', 'plant', '/pears'].map((code) => `\`${code}\``).join(' '))
  const links = linkedCode(site, 'index.html')
  expect(Object.keys(links)).toEqual([...same, 'listPears()'])
  expect(new Set(same.map((code) => site.texts(links[code], 'h1')[0]))).toEqual(
    new Set([site.texts(links['pears/get'], 'h1')[0]]),
  )
  expect(site.main(links['pears/get'])).toContain('/pears/{id}')
  expect(site.diagnostics).toEqual([])
})

test('a request that the API would not answer is a warning at the line of its address', async () => {
  const { text, lines } = pageOf(
    [
      '`PUT /pears/{id}`',
      '`GET /pear/{id}`',
      '`GET /pears/7/gone`',
      '`updatePhotos`',
      fence('http', 'GET /v2/pears HTTP/1.1', '', 'GET /v2/gone HTTP/1.1', 'Host: api.pears.example'),
      fence('http', 'POST {{baseUrl}}/pears/gone'),
      fence('', 'PUT /pears'),
      fence(
        'sh',
        'curl -sXPUT https://api.pears.example/v2/pears',
        "curl 'https://north.farms.example/v2/gone?a=1&b=2' | jq .",
      ),
      fence(
        'console',
        '$ curl --request GET \\',
        "  -H 'Referer: https://api.pears.example/v2/x' \\",
        '  --url https://api.pears.example/v2/pears/<id>/gone',
      ),
      fence('bash', "curl -d '{", '  "a": 1', '}\' "https://api.pears.example/v2/pears/$ID" # gone'),
      fence('sh', 'all=$(curl "$API/pears/1/gone")', 'curl api.pears.example/v2/gone?x=1'),
    ],
    /gone|PUT|Photos|pear\//,
  )
  const site = await buildGuide(text)
  expect(linesOf(site.problems)).toEqual(lines)
  expect(staleIn(site).slice(0, 2)).toMatchObject([
    { message: 'the API has no operation PUT /pears/{id}', hint: 'did you mean GET /pears/{id}?' },
    { message: 'the API has no operation GET /pear/{id}', hint: 'did you mean GET /pears/{id}?' },
  ])
})

test('a request that is right, or may be to something else, is no warning', async () => {
  const site = await buildGuide(
    [
      '`POST /webhook` `GET /v2/health` `GET /` `GET /pears/*/all` `HEAD /pears` `GET /photos/2024/a.png` `listApples` `updatedPhoto` `updatephoto`',
      fence('http', 'PUT /pears HTTP/1.1', 'Host: other.example'),
      fence(
        'sh',
        'curl https://other.example/v2/gone',
        'curl https://api.pears.example/status',
        'curl -d grant_type=x https://api.pears.example/v2/login/token',
        'curl -O https://api.pears.example/v2/openapi.json',
        'curl -G -d a=1 -e https://api.pears.example/v2/gone https://api.pears.example/v2/pears/${ID}',
        "curl --json '{}' https://api.pears.example/v2/pears/",
        '# curl https://api.pears.example/v2/gone',
        'curl "${} \'',
      ),
    ].join('\n\n'),
  )
  expect(site.diagnostics).toEqual([])
})

test('a deprecated operation is an info, and a link to a missing one a warning', async () => {
  const site = await buildGuide(
    [
      '`fellPear`',
      '[a](operation:fellPear)',
      fence('sh', 'curl -X DELETE https://api.pears.example/v2/pears/1'),
      '[b](operation:listPear)',
    ].join('\n\n'),
  )
  expect(linesOf(withCode(site, 'deprecated-mention'))).toEqual([1, 3, 6])
  expect(site.problems).toMatchObject([{ line: 9, hint: 'did you mean listPears?' }])
})
