import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { html } from '../../dist/src/index.js'
import { buildFiles, buildIn, folderWith, repository, writeFiles } from '../support/project.js'

const files = { 'index.md': '# Farm', 'a.md': '# A' }
const robots = html`<meta name="robots" content="noindex">`

test.each([
  [
    'its third argument',
    { theme: { templates: { head: (view, all, replaced) => html`${replaced(view, all)}${robots}` } } },
  ],
  ['its own name', { theme: { templates: { head: (view, all) => html`${all.head(view, all)}${robots}` } } }],
  ['the head option', { head: robots }],
])('a template keeps the one that it replaces by %s', async (_, config) => {
  const site = await buildFiles(files, config)
  expect(site.values('a.html', 'head meta[name]', 'name')).toEqual(['viewport', 'robots'])
  expect(site.texts('a.html', 'title')).toEqual(['A · Farm'])
})

test('each theme wraps the one that it extends, and may change the view', async () => {
  const wrap = (name) => ({
    pager: (view, all, replaced) =>
      html`<div id="${name}">${replaced({ ...view, previous: { label: name, href: '#' } }, all)}</div>`,
  })
  const site = await buildFiles(files, {
    theme: { extends: { extends: 'plain', templates: wrap('inner') }, templates: wrap('outer') },
  })
  expect(site.texts('a.html', '#outer > #inner > .plain-pager')).toEqual(['← inner'])
})

test('head reaches a layout of the user’s own, or says that it cannot', async () => {
  const withPage = (markup) => buildFiles(files, { head: robots, theme: { templates: { page: () => markup } } })
  expect((await withPage(html`<html><head></head></html>`)).values('a.html', 'head meta', 'name')).toEqual(['robots'])
  await expect(withPage(html`<p>Bare</p>`)).rejects.toThrow('it wrote no </head>')
})

test('a cached site follows a change of head, and of front matter alone', async () => {
  const config = `import { html } from 'fanfold'\nexport default { theme: { templates: { footer: (view) => html\`<footer>\${view.frontMatter.owner}</footer>\` } } }`
  const cwd = folderWith({ 'site.config.ts': config })
  for (const name of ['first', 'second']) {
    const site = await buildIn(writeFiles(cwd, { 'content/a.md': `---\nowner: ${name}\n---\nText` }))
    expect(site.texts('a.html', 'footer')).toEqual([name])
  }
  for (const name of ['first', 'second']) {
    const site = await buildIn(cwd, { config: { head: html`<meta name="${name}">` } })
    expect(site.values('a.html', 'head meta', 'name').at(-1)).toBe(name)
  }
})

test('the manual lists every field of a view', async () => {
  const fields = new Set()
  const footer = (view) => html`${Object.keys(view).map((key) => void fields.add(key))}`
  await buildFiles(files, { theme: { templates: { footer } } })
  const [, rest] = readFileSync(join(repository, 'content/guides/extending.md'), 'utf8').split('### PageView')
  const [section] = rest.split('\n## ')
  const firstCells = section.match(/^\| `[^|]*/gm).join()
  expect(new Set(firstCells.match(/\w+/g))).toEqual(fields)
})

test.each([
  [async () => html``, 'the template footer cannot be async'],
  [(view, all, replaced) => html`${replaced}`, 'no function, promise or other object'],
])('a wrong template is explained: %#', async (footer, message) => {
  await expect(buildFiles(files, { theme: { templates: { footer } } })).rejects.toThrow(message)
})
