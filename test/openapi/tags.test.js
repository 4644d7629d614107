import { describe, expect, test } from 'vitest'
import { buildDialect, moveIn } from '../support/moving-in.js'
import { buildFiles, buildIn, folderWith } from '../support/project.js'
import { orchardSpec } from '../support/specs.js'

const spec = orchardSpec()
const shown = (site, page = 'index.html') => site.texts(page, '.embedded-title')
const infos = ({ diagnostics }, code) => diagnostics.filter((one) => one.code === code).map(({ message }) => message)
const hasStyles = (site) => site.values('index.html', 'link[rel=stylesheet]', 'href').some((url) => /openapi/.test(url))

describe('GitBook', () => {
  const asset = '.gitbook/assets/pears.yaml'
  const tag = (name, parameters, url = asset) =>
    `{% ${name} ${parameters} %}\n[OpenAPI orchard](${url})\n{% end${name} %}\n\n`
  const book = (text, files = { [asset]: spec }, config = {}) =>
    buildDialect('gitbook', { 'README.md': `# Home\n\n${text}`, ...files }, config)

  test('shows operations, webhooks and schemas, under the ids that they had', async () => {
    const site = await book(
      tag('openapi', `src="${asset}" path="/pears" method="get"`) +
        tag('swagger', `src="${asset}" path="/pears/{id}" method="delete"`) +
        tag('openapi-operation', 'spec="orchard" path="/pears/{id}" method="get"') +
        tag('openapi-webhook', 'spec="orchard" name="ripened" method="post"') +
        tag('openapi-schemas', 'spec="orchard" schemas="Pear,SoilType" grouped="false"') +
        tag('openapi-spec', 'spec="orchard"') +
        '[Fell](#delete-pears-id) [Pear](#the-pear-object)',
    )
    expect(site.messages).toEqual([])
    expect(shown(site)).toEqual([
      'List pears',
      'Fell a tree',
      'Get a pear',
      'A pear ripened',
      'Pear',
      'SoilType',
      'Orchard API',
    ])
    expect(site.read('gitbook-assets/pears.yaml')).toBe(spec)
  })

  test("leaves a heading its id, where that is an operation's too", async () => {
    const site = await book(`${tag('swagger', `src="${asset}" path="/pears" method="get"`)}## GET /pears`)
    expect(site.values('index.html', 'main h2', 'id')).toEqual(['get-pears'])
  })

  test('keeps the address of a linked spec whose download has another name, without its private parts', async () => {
    const secret = { '/vault': { get: { 'x-internal': true, summary: 'Sesame', responses: {} } } }
    const paths = { ...JSON.parse(spec).paths, ...secret }
    const site = await book(tag('swagger', `src="${asset}" path="/pears" method="get"`), {
      [asset]: orchardSpec({ paths }),
    })
    expect(site.read('gitbook-assets/pears.yaml')).toContain('listPears')
    expect(site.everything()).not.toContain('Sesame')
  })

  test("takes the project's copy of a spec at an address, and says so once", async () => {
    const url = `https://raw.githubusercontent.com/o/r/main/${asset}`
    const site = await book(
      tag('openapi-operation', 'spec="orchard" path="/pears" method="get"', url) +
        tag('openapi-schemas', 'spec="orchard" schemas="Pear"', 'https://files.example.org/9f3a.yaml?key=1'),
    )
    expect(site.messages).toEqual([])
    expect(shown(site)).toEqual(['List pears', 'Pear'])
    expect(infos(site, 'guessed-spec')).toEqual([`content/${asset} is taken for the spec orchard`])
  })

  test('warns once of a spec that is elsewhere, and keeps the method, path and link', async () => {
    const url = 'https://example.org/pears.yaml'
    const site = await book(
      tag('openapi-operation', 'spec="orchard" path="/pears" method="get"', `${url}?key=1`) +
        tag('openapi-operation', 'spec="orchard" path="/pears" method="post"', `${url}?key=2`),
      { 'pears.yaml': spec },
    )
    expect(site.messages).toEqual(['the spec orchard is not in the project, and a build uses no network'])
    expect(site.texts('index.html', '.endpoint')).toEqual(['GET /pears', 'POST /pears'])
    expect(site.links('index.html')).toEqual([`${url}?key=1`, `${url}?key=2`])
    expect(hasStyles(site)).toBe(true)
  })

  test('chooses between specs that have the same operation only by the name in the config', async () => {
    const files = {
      'docs/README.md': tag('openapi-operation', 'spec="orchard" path="/pears" method="get"', 'broken-reference'),
      'a.yaml': spec,
      'b.yaml': spec,
    }
    const build = (openapi) => {
      const sources = [
        { path: 'docs', dialect: 'gitbook' },
        { path: 'a.yaml', mount: 'a' },
        { path: 'b.yaml', mount: 'b', openapi },
      ]
      return buildIn(folderWith(files), { config: { sources } })
    }
    expect((await build()).codes).toEqual(['macro-problem'])
    const named = await build({ name: 'orchard' })
    expect(named.codes).toEqual([])
    expect(named.values('index.html', '.embedded-title a', 'href')).toEqual(['b/operations/listPears.html'])
  })

  test('builds the rest when a spec cannot be parsed, and still publishes the file', async () => {
    const site = await book(tag('swagger', `src="${asset}" path="/pears" method="get"`), {
      [asset]: 'openapi: 3.0.0\npaths: [\n',
    })
    expect(site.codes).toContain('invalid-spec')
    expect(site.problems.map(({ severity }) => severity)).not.toContain('error')
    expect(site.links('index.html')).toEqual(['gitbook-assets/pears.yaml'])
    expect(site.has('gitbook-assets/pears.yaml')).toBe(true)
  })

  const swagger = String.raw`{% swagger method="post" path="/pears/:id" baseUrl="https://api.example.org/" summary="Graft a <pear>" %}
{% swagger-description %}
Joins a **scion** to its stock.
{% endswagger-description %}

{% swagger-parameter in="path" name="tree\_id" type="string" required="true" %}
The tree to graft.
{% endswagger-parameter %}

{% swagger-parameter in="body" name="scion" %}The cutting.{% endswagger-parameter %}

{% swagger-response status="200: OK" description="It took" %}
~~~json
{ "grafted": true }
~~~
{% endswagger-response %}

{% swagger-response status="404" description="" %}

{% endswagger-response %}
{% endswagger %}`
  const apiMethod = String.raw`{% api-method method="post" host="https://api.example.org" path="/pears/:id" %}
{% api-method-summary %}
Graft a \<pear>
{% endapi-method-summary %}

{% api-method-description %}
Joins a **scion** to its stock.
{% endapi-method-description %}

{% api-method-spec %}
{% api-method-request %}
{% api-method-path-parameters %}
{% api-method-parameter name="tree\_id" type="string" required=true %}
The tree to graft.
{% endapi-method-parameter %}
{% endapi-method-path-parameters %}

{% api-method-body-parameters %}
{% api-method-parameter name="scion" required=false %}
The cutting.
{% endapi-method-parameter %}
{% endapi-method-body-parameters %}
{% endapi-method-request %}

{% api-method-response %}
{% api-method-response-example httpCode=200 %}
{% api-method-response-example-description %}
OK: It took
{% endapi-method-response-example-description %}

~~~json
{ "grafted": true }
~~~
{% endapi-method-response-example %}

{% api-method-response-example httpCode=404 %}
{% api-method-response-example-description %}

{% endapi-method-response-example-description %}
{% endapi-method-response-example %}
{% endapi-method-response %}
{% endapi-method-spec %}
{% endapi-method %}`

  test.each(Object.entries({ swagger, apiMethod }))(
    'draws an operation that is written out in %s tags',
    async (_, text) => {
      const site = await book(text, {})
      const texts = (selector) => site.texts('index.html', `.embedded ${selector}`)
      expect(site.messages).toEqual([])
      expect(shown(site)).toEqual(['Graft a <pear>'])
      expect(texts('.endpoint')).toEqual(['POST https://api.example.org/pears/:id'])
      expect(texts('strong')).toEqual(['scion'])
      expect(texts('.doc-title')).toEqual(['Path parameters', 'Request body', 'Responses'])
      expect(texts('dt')).toEqual(['tree_id string required', 'scion'])
      expect(texts('dd')).toEqual(['The tree to graft.', 'The cutting.'])
      expect(texts('details[open] > summary')).toEqual(['200 OK: It took'])
      expect(texts('pre')).toEqual(['{ "grafted": true }'])
      expect(texts('p.response')).toEqual(['404'])
      expect(hasStyles(site)).toBe(true)
    },
  )

  test("leaves a tag to the user's own handler", async () => {
    const macros = { swagger: ({ parameters }) => ({ type: 'code', value: parameters.path }) }
    const site = await book(tag('swagger', `src="${asset}" path="/pears" method="get"`), undefined, { macros })
    expect(site.texts('index.html', 'pre')).toEqual(['/pears'])
    expect(site.outputs).toEqual(['index.html'])
  })
})

describe('MkDocs', () => {
  const files = (text) => ({
    'mkdocs.yml': 'site_name: Orchard\nnav: [index.md, rest/api.md]\n',
    'docs/index.md': '# Home',
    'docs/rest/api.md': `# REST\n\n${text}\n`,
    'docs/rest/pears.yaml': spec,
  })

  test.each([
    '<swagger-ui src="pears.yaml"/>',
    '<redoc src="./pears.yaml"></redoc>',
    '!!swagger pears.yaml!!',
    '[OAD(./docs/rest/pears.yaml)]',
  ])('%s shows the spec, whose pages stand under that one', async (text) => {
    const site = await moveIn(files(text))
    expect(site.messages).toEqual([])
    expect(shown(site, 'rest/api/index.html')).toEqual(['Orchard API'])
    expect(site.sidebar('rest/api/index.html')).toMatch(/^Home, REST \(Orchard API/)
    expect(site.has('rest/pears.yaml')).toBe(true)
  })

  test('leaves tags in code and in comments alone', async () => {
    const site = await moveIn(files('`!!swagger pears.yaml!!`\n\n<!-- <swagger-ui src="pears.yaml"/> -->'))
    expect(site.texts('rest/api/index.html', 'main code')).toEqual(['!!swagger pears.yaml!!'])
    expect(site.everything()).not.toContain('listPears')
  })

  test('links to a remote spec', async () => {
    const site = await buildDialect('mkdocs', { 'index.md': '!!swagger-http https://example.org/openapi.json!!' })
    expect(site.codes).toEqual(['macro-problem'])
    expect(site.links('index.html')).toEqual(['https://example.org/openapi.json'])
  })
})

describe('Hugo', () => {
  test.each([
    ['{{< swaggerui src="/specs/pears.yaml" >}}', 'static/specs/pears.yaml'],
    ['{{< redoc "specs/pears.yaml" >}}', 'static/specs/pears.yaml'],
    ['{{< openapi src="pears.yaml" >}}', 'assets/pears.yaml'],
    ['{{< openapi src="pears.yaml" >}}', 'content/rest/pears.yaml'],
  ])('%s finds %s', async (text, path) => {
    const site = await moveIn({
      'hugo.toml': 'title = "Orchard"\nbaseURL = "https://example.org/"',
      'content/_index.md': '# Home',
      'content/rest/index.md': text,
      [path]: spec,
    })
    expect(site.messages).toEqual([])
    expect(shown(site, 'rest/index.html')).toEqual(['Orchard API'])
    expect(site.outputs.filter((output) => output.includes('listPears'))).toHaveLength(1)
  })

  test('warns of a shortcode of that name which names no spec', async () => {
    const site = await buildDialect('hugo', { '_index.md': 'See the {{< openapi >}}.' })
    expect(site.messages).toEqual(['{{< openapi >}} names no spec'])
  })
})

test('vitepress-openapi: components show the parts of the spec that their page imports', async () => {
  const site = await buildDialect('vitepress', {
    'pears.json': spec,
    'index.md': `<script setup>\nimport pears from './pears.json'\n</script>

<OAOperation :spec="pears" operationId="listPears" />

<OAOperation
  :operation-id="'getHTTPPear2'"
/>

<OASpec :tags="['Pear Trees']" hide-info />

<OASpec />

<OAOperation :operationId="id" />`,
  })
  expect(shown(site)).toEqual(['List pears', 'Get a pear', 'Pear Trees', 'Orchard API'])
  expect(infos(site, 'macro-problem')).toEqual([
    '<OAOperation> gets its operation from JavaScript, which Fanfold does not run',
  ])
})

test('Redocusaurus: components follow their pointers into the spec that their page imports', async () => {
  const site = await buildDialect('docusaurus', {
    'pears.json': spec,
    'index.mdx': `import pears from './pears.json'

~~~js
import pears from './another.json'
~~~

<ApiSchema spec={pears} pointer="#/components/schemas/Pear" />

<ApiOperation pointer="#/paths/~1pears~1{id}/delete" />

<ApiDocMdx id="pears" />

<ApiSchema pointer="#/components/responses/Gone" />`,
  })
  expect(shown(site)).toEqual(['Pear', 'Fell a tree', 'Orchard API'])
  expect(site.messages).toEqual(['the pointer #/components/responses/Gone leads to neither an operation nor a schema'])
})

test('a tag gives no second reference to a spec that is a source', async () => {
  const files = { 'docs/index.md': '::openapi[listPears]{src=../pears.yaml}', 'pears.yaml': spec }
  const site = await buildIn(folderWith(files), {
    config: { sources: ['docs', { path: 'pears.yaml', mount: 'rest' }] },
  })
  expect(site.pages.map(({ output }) => output).filter((output) => output.includes('listPears'))).toEqual([
    'rest/operations/listPears.html',
  ])
})

describe('a spec among pages', () => {
  test('is not published, and its author is told how it can be', async () => {
    const site = await buildFiles({
      'index.md': '# Home',
      'openapi.yaml': spec,
      'swagger-config.yaml': 'deepLinking: true',
    })
    expect(site.diagnostics).toMatchObject([
      {
        code: 'left-out',
        file: 'content/openapi.yaml',
        hint: expect.stringContaining("{ path: 'content/openapi.yaml'"),
      },
    ])
    expect(hasStyles(site)).toBe(false)
  })

  test.each(['[The spec](openapi.yaml)', '::openapi{src=openapi.yaml}'])(
    'is not reported where a page has %s',
    async (text) => {
      expect((await buildFiles({ 'index.md': text, 'openapi.yaml': spec })).diagnostics).toEqual([])
    },
  )
})
