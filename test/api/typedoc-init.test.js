import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { buildIn, fanfold } from '../support/project.js'
import { typescriptProject } from '../support/typescript.js'

vi.setConfig({ testTimeout: 200_000 })

function init(files) {
  const cwd = typescriptProject({ 'src/index.ts': '/** Squeezes apples. */\nexport class Press {}', ...files })
  const { status, stdout, stderr } = fanfold(cwd, ['init'])
  expect(status, stderr).toBe(0)
  const config = readFileSync(join(cwd, 'site.config.ts'), 'utf8').replace(/\s+/g, ' ')
  return { cwd, said: stdout, config }
}

async function moveIn(files) {
  const moved = init(files)
  const site = await buildIn(moved.cwd)
  expect(site.problems).toEqual([])
  expect(site.everything()).not.toContain('Stale')
  return { ...moved, ...site }
}

test('TypeDoc alone keeps its addresses, and its readme', async () => {
  const site = await moveIn({
    'typedoc.json': '{\n  // The library\n  "entryPoints": ["src/index.ts"],\n  "out": "docs",\n}',
    'README.md': '# Orchard',
    'docs/media/notes.md': '# Stale',
  })
  expect(site.said).toContain('Carried over from TypeDoc (typedoc.json)')
  expect(site.texts('index.html', 'h1')).toEqual(['Orchard'])
  expect(site.has('classes/Press.html')).toBe(true)
})

test.each(['tsconfig.json', 'package.json'])('options in %s give a reference beside the guides', (file) => {
  const typedocOptions = { entryPoints: ['src/index.ts'], router: 'structure', plugin: ['typedoc-plugin-zod'] }
  const { config, said } = init({ [file]: JSON.stringify({ typedocOptions }), 'docs/guide.md': '# Guide' })
  expect(config).toContain("['docs', { path: 'src/index.ts', mount: 'api', typedoc: { addresses: 'html' } }]")
  expect(said).toMatch(/Not carried over.*router.*typedoc-plugin-zod/s)
})

test('Docusaurus: the reference takes the place of the generated pages and sidebar', async () => {
  const site = await moveIn({
    'website/docusaurus.config.js': `export default {
      presets: [['classic', { docs: { sidebarPath: './sidebars.js' } }]],
      plugins: [['docusaurus-plugin-typedoc', { entryPoints: ['../src/index.ts'], tsconfig: '../tsconfig.json', sort: ['kind'] }]],
    }`,
    'website/sidebars.js': `module.exports = { main: [
      { type: 'category', label: 'Library', link: { type: 'doc', id: 'api/index' }, items: require('./docs/api/typedoc-sidebar.cjs') },
      'intro',
    ] }`,
    'website/docs/intro.md': '# Intro\n\n[Press](./api/classes/Press.md#constructor)',
    'website/docs/api/classes/Press.md': '# Stale',
  })
  expect(site.links('docs/intro/index.html')).toContain('../api/classes/Press/#constructor')
  expect(site.texts('docs/api/index.html', '#ff-sidebar')[0]).toMatch(/Library.*Press.*Intro/s)
  expect(site.said).toContain('stated in code: sort')
  expect(site.said).not.toContain('only running the code')
})

test('VitePress: the theme’s options are found at the top of the project', async () => {
  const site = await moveIn({
    'typedoc.json': JSON.stringify({
      entryPoints: ['src/index.ts'],
      out: 'docs/reference',
      docsRoot: 'docs',
      plugin: ['typedoc-plugin-markdown', 'typedoc-vitepress-theme'],
    }),
    'docs/.vitepress/config.ts': `import generated from '../reference/typedoc-sidebar.json'
      export default { themeConfig: { sidebar: [{ text: 'Library', items: generated }, { text: 'Intro', link: '/intro' }] } }`,
    'docs/intro.md': '# Intro',
    'docs/reference/index.md': '# Stale',
  })
  expect(site.main('reference/classes/Press.html')).toContain('Squeezes apples.')
  expect(site.texts('reference/index.html', '#ff-sidebar')[0]).toMatch(/Library.*Press.*Intro/s)
})

test('Starlight: addresses are in lower case', async () => {
  const site = await moveIn({
    'astro.config.mjs': `import starlight from '@astrojs/starlight'
      import starlightTypeDoc, { typeDocSidebarGroup } from 'starlight-typedoc'
      export default { integrations: [starlight({
        plugins: [starlightTypeDoc({ entryPoints: ['src/index.ts'], sidebar: { label: 'Library' } })],
        sidebar: [typeDocSidebarGroup, 'intro'],
      })] }`,
    'src/content/docs/intro.md': '# Intro\n\n[Press](/api/classes/press/)',
    'src/content/docs/api/classes/Press.md': '# Stale',
  })
  expect(site.has('api/classes/press/index.html')).toBe(true)
  expect(site.texts('api/index.html', '#ff-sidebar')[0]).toMatch(/Library.*Press.*Intro/s)
  expect(site.said).not.toContain('Not carried over')
})
