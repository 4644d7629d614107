import { describe, expect, test } from 'vitest'
import { moveIn } from '../support/moving-in.js'
import { orchardSpec } from '../support/specs.js'

const spec = orchardSpec()

/** The title of the page that each address has, or leads to. */
function titlesAt(site, addresses) {
  return addresses.map((address) => {
    const file = address.endsWith('.html') ? address : `${address}/index.html`
    const refresh = site.values(file, 'meta[http-equiv=refresh]', 'content')[0]?.replace(/.*url=/i, '')
    const path = refresh ? new URL(refresh, `https://example.org/${file}`).pathname : `/${file}`
    return site.texts(path.slice(1).replace(/\/$/, '/index.html'), 'h1')[0]
  })
}

test('starlight-openapi: specs stand where their groups did, and keep their addresses', async () => {
  const site = await moveIn({
    'astro.config.mjs': `import starlight from '@astrojs/starlight'
import starlightOpenAPI, { openAPISidebarGroups, createOpenAPISidebarGroup } from 'starlight-openapi'
const own = createOpenAPISidebarGroup()
export default { integrations: [starlight({
  title: 'Orchard',
  plugins: [starlightOpenAPI([
    { base: 'api', schema: './pears.yaml', sidebar: { label: 'Pears' } },
    { base: 'old', schema: './old.yaml', sidebar: { label: 'Old', group: own } },
    { base: 'far', schema: 'https://example.org/far.yaml' },
  ])],
  sidebar: [own, 'guide', ...openAPISidebarGroups],
})] }`,
    'src/content/docs/index.md':
      '---\ntitle: Home\n---\n[List](/api/operations/listpears/) [Tag](/api/operations/tags/pear-trees/)',
    'src/content/docs/guide.md': '---\ntitle: Guide\n---\nText.',
    'pears.yaml': spec,
    'old.yaml': spec,
  })
  expect(site.messages).toEqual([])
  expect(site.sidebar()).toMatch(/^Old \(.*\), Guide, Pears \(/)
  expect(site.said).toContain('API reference: from pears.yaml, at /api')
  expect(site.said.split('Not carried over:')[1].match(/^ {2}- .*/gm)).toEqual([
    expect.stringContaining('the remote spec https://example.org/far.yaml'),
  ])
  const old = ['', '/operations/listpears', '/operations/pearsid', '/operations/tags/pear-trees', '/webhooks/ripened']
  expect(
    titlesAt(
      site,
      old.map((path) => `api${path}`),
    ),
  ).toEqual(['Orchard API', 'List pears', 'Fell a tree', 'Pear Trees', 'A pear ripened'])
})

describe('docusaurus-plugin-openapi-docs', () => {
  const files = {
    'docusaurus.config.js': `export default { title: 'Orchard',
  presets: [['classic', { docs: { sidebarPath: './sidebars.js' } }]],
  plugins: [['docusaurus-plugin-openapi-docs', { config: { pears: { specPath: 'pears.yaml', outputDir: 'docs/rest' } } }]] }`,
    'sidebars.js': `module.exports = { docs: [
  { type: 'category', label: 'REST', link: { type: 'generated-index' }, items: require('./docs/rest/sidebar.js') }, 'intro'] }`,
    'docs/intro.md': '# Intro\n\n[List](/docs/rest/list-pears)',
    'pears.yaml': spec,
  }
  const generated = {
    'docs/rest/list-pears.api.mdx': '---\nid: list-pears\n---\n<MethodEndpoint />',
    'docs/rest/orchard-api.info.mdx': '---\nid: orchard-api\n---\n<ApiLogo />',
    'docs/rest/sidebar.ts':
      "export default [{ type: 'doc', id: 'rest/orchard-api' }, { type: 'doc', id: 'rest/list-pears' }]",
  }
  const old = ['orchard-api', 'list-pears', 'get-http-pear-2', 'fell-a-tree', 'pear-trees', 'schemas/soiltype'].map(
    (name) => `docs/rest/${name}`,
  )
  const titles = ['Orchard API', 'List pears', 'Get a pear', 'Fell a tree', 'Pear Trees', 'SoilType']

  test.each([
    ['has not been run', {}],
    ['has been run', generated],
    ['wrote beside an index page', { ...generated, 'docs/rest/index.md': '# About' }],
  ])('the reference takes the place of its pages, where it %s', async (_, more) => {
    const site = await moveIn({ ...files, ...more })
    expect(site.messages).toEqual([])
    expect(site.said).not.toContain('Not carried over')
    expect(site.sidebar('docs/intro/index.html')).toContain('REST, Intro')
    expect(titlesAt(site, [...old, 'docs/category/rest'])).toEqual([...titles, 'Orchard API'])
  })

  test('a sidebar that names generated pages lists the reference once', async () => {
    const sidebars =
      "module.exports = { docs: ['intro', 'rest/orchard-api', { Pears: ['rest/list-pears', 'rest/fell-a-tree'] }] }"
    const site = await moveIn({ ...files, ...generated, 'sidebars.js': sidebars })
    expect(site.messages).toEqual([])
    expect(site.sidebar('docs/intro/index.html')).toMatch(/Intro, Orchard API\)?$/)
  })
})

test('Redocusaurus: each spec is at its route, and components find it by its id', async () => {
  const site = await moveIn({
    'docusaurus.config.js': `export default { title: 'Orchard', presets: [['classic', {}],
  ['redocusaurus', { openapi: { routeBasePath: '/more' }, specs: [{ id: 'main', spec: 'pears.yaml', route: '/rest/' }] }]] }`,
    'docs/intro.mdx':
      '<ApiSchema id="main" pointer="#/components/schemas/Pear" />\n\n<ApiSchema id="soil" pointer="#/components/schemas/Pear" />',
    'pears.yaml': spec,
    'openapi/soil.openapi.yaml': spec,
  })
  expect(site.messages).toEqual([])
  expect(site.values('docs/intro/index.html', '.embedded-title a', 'href')).toEqual([
    '../../rest/schemas/Pear/',
    '../../more/soil/schemas/Pear/',
  ])
})

test("vitepress-openapi: the theme's spec is published, and the pages of its operations lead on", async () => {
  const site = await moveIn({
    '.vitepress/config.js': "export default { title: 'Orchard' }",
    '.vitepress/theme/index.js':
      "import { useOpenapi } from 'vitepress-openapi/client'\nimport spec from '../../public/pears.json'",
    'index.md': '<OAOperation operationId="listPears" />',
    'operations/[operationId].md': '<OAOperation :operationId="id" />',
    'public/pears.json': spec,
  })
  expect(site.messages).toEqual([])
  expect(site.texts('index.html', '.embedded-title')).toEqual(['List pears'])
  expect(titlesAt(site, ['operations/listPears.html'])).toEqual(['List pears'])
  expect(site.has('pears.json')).toBe(true)
})

test("Redocly: the config's apis are published, and no other spec", async () => {
  const site = await moveIn({
    'redocly.yaml':
      'apis:\n  pears@v1: { root: specs/a.yaml }\n  soil: { root: specs/b.yaml }\n  far: { root: "https://example.org/c.yaml" }',
    'docs/index.md': '# Home',
    'specs/a.yaml': spec,
    'specs/b.yaml': spec,
    'openapi.yaml': spec,
  })
  expect(site.said).toContain('Carried over from Redocly (redocly.yaml)')
  expect(site.said).toContain('the remote spec https://example.org/c.yaml')
  expect(site.outputs.filter((output) => output.includes('listPears'))).toEqual([
    expect.stringMatching(/^pears-?v1\/operations/),
    'soil/operations/listPears.html',
  ])
})

describe('a spec that no plugin names', () => {
  const mkdocs = { 'mkdocs.yml': 'site_name: Orchard\nnav: [index.md]', 'docs/index.md': '# Home' }

  test.each([
    ['is all that there is', { 'pears.yaml': spec }, 'operations/listPears.html'],
    ['is alone in a folder', { 'docs/openapi.yaml': spec }, 'operations/listPears.html'],
    ['is beside a README', { 'README.md': '# Home', 'openapi.yaml': spec }, 'api/operations/listPears.html'],
    ['is beside the docs', { 'docs/index.md': '# Home', 'swagger.json': spec }, 'api/operations/listPears.html'],
    [
      'is there twice',
      { 'docs/index.md': '# Home', 'api/openapi.json': spec, 'api/openapi.yaml': spec },
      'api/operations/listPears.html',
    ],
    [
      'finds api/ taken',
      { 'docs/api/keys.md': '# Keys', 'openapi.yaml': spec },
      'api-reference/operations/listPears.html',
    ],
  ])('is published where it %s', async (_, files, output) => {
    const site = await moveIn(files)
    expect(site.problems).toEqual([])
    expect(site.said).toMatch(/Guessed.*\n {2}- API reference: from /)
    expect(site.outputs.filter((one) => one.includes('listPears'))).toEqual([output])
  })

  test("joins the old site's sidebar, and its file keeps its address", async () => {
    const site = await moveIn({ ...mkdocs, 'docs/files/openapi.yaml': spec })
    expect(site.messages).toEqual([])
    expect(site.sidebar()).toMatch(/^Home, Orchard API \(/)
    expect(site.read('files/openapi.yaml')).toBe(spec)
  })

  test('is left alone among samples and tests', async () => {
    const site = await moveIn({ ...mkdocs, 'docs/examples/openapi.yaml': spec, 'api/tests/openapi.yaml': spec })
    expect(site.config).not.toContain('openapi')
  })

  test('does not hide the Python package beside it', async () => {
    const site = await moveIn({ 'orchard/__init__.py': 'def prune():\n    """Cuts."""', 'openapi.yaml': spec })
    expect(site.everything()).toContain('Cuts.')
    expect(site.has('api/operations/listPears.html')).toBe(true)
  })
})
