import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { entities, macro, page, pageLink } from '../support/confluence.js'
import { startPreview } from '../support/preview.js'
import { fanfold, folderWith, snapshot } from '../support/project.js'

async function statusOf(address, path, headers = {}) {
  const [response] = await once(get(address, { path, headers }), 'response')
  return response.resume().statusCode
}

test('it serves the files that a build writes, under the site’s own path', async () => {
  const cwd = folderWith({
    'site.config.ts':
      "export default { url: 'https://example.org/docs/', urlStyle: 'directory', redirects: { old: 'a' } }",
    'content/a.md': '# A\n\n![](<é cat.png>)',
    'content/é cat.png': 'png',
    'public/extra.txt': 'extra',
  })
  const { address } = await startPreview(cwd)
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/docs\/$/)
  expect(existsSync(join(cwd, 'site'))).toBe(false)
  fanfold(cwd, ['build'])
  for (const [path, content] of Object.entries(snapshot(join(cwd, 'site')))) {
    if (path === '.fanfold.json') continue
    const served = Buffer.from(await (await fetch(address + path)).arrayBuffer()).toString('latin1')
    expect(served.replace(/<script src="\/_fanfold\/preview[^>]*><\/script>/, ''), path).toBe(content)
  }
  expect(await Promise.all(['/', '/docs/a', '/docs/a/', '/docs/b/'].map((path) => statusOf(address, path)))).toEqual([
    302, 302, 200, 404,
  ])
})

test('it serves nothing outside the site, and refuses a foreign host', async () => {
  const cwd = folderWith({ 'content/a.md': 'a', 'content/unused.txt': 'x', 'content/.env': 'x', 'secret.txt': 'x' })
  const { address } = await startPreview(cwd, ['content'])
  const paths = [
    '/../secret.txt',
    '/%2e%2e/secret.txt',
    '/..%2fsecret.txt',
    `/${cwd}/secret.txt`,
    '/unused.txt',
    '/.env',
    '/%00',
    '/%',
    '/_fanfold/search/..%2f..%2f.fanfold.json',
  ]
  for (const path of paths) expect(await statusOf(address, path), path).toBe(404)
  const statuses = ['localhost:1', 'other.example', 'localhost.other.example', '127.0.0.1.other.example'].map((host) =>
    statusOf(address, '/a.html', { host }),
  )
  expect(await Promise.all(statuses)).toEqual([200, 403, 403, 403])
})

test('it takes the next port if its own is busy, and Ctrl-C ends it cleanly', async () => {
  const [cwd, temporary] = [folderWith({ 'content/a.md': 'a' }), folderWith()]
  const { port } = new URL((await startPreview(cwd, ['content'])).address)
  const second = await startPreview(cwd, ['content', '--port', port, '--no-cache'], { TMPDIR: temporary })
  expect(Number(new URL(second.address).port)).toBeGreaterThan(Number(port))
  second.child.kill('SIGINT')
  expect([await second.exited, readdirSync(temporary)]).toEqual([0, []])
})

test('it does not start without something to serve', () => {
  expect(fanfold(folderWith(), ['serve'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('there is no site.config.ts'),
  })
})

test('it reads the project once at the start', async () => {
  const counting =
    "import fs from 'node:fs'\nexport default { plugins: [{ name: 'count', files: () => (fs.appendFileSync(process.env.READS, '.'), []) }] }"
  const reads = join(folderWith(), 'reads')
  await startPreview(folderWith({ 'site.config.ts': counting, 'content/deep/a.md': 'a' }), [], { READS: reads })
  expect(readFileSync(reads, 'utf8')).toBe('.')
})

test('it sees a page that changed while the project was first being read', async () => {
  const editing = `import fs from 'node:fs'
    export default { macros: { edit: () => (fs.writeFileSync('content/deep/a.md', 'Changed'), []) } }`
  const { address } = await startPreview(folderWith({ 'site.config.ts': editing, 'content/deep/a.md': '::edit{}' }))
  expect(await (await fetch(`${address}deep/a.html`)).text()).toContain('Changed')
})

test('it serves a public file that is named like the Markdown copy of a page without one', async () => {
  const cwd = folderWith({ 'site.config.ts': 'export default {}', 'content/a.md': 'a', 'public/index.md': 'Mine' })
  const { address } = await startPreview(cwd)
  expect(await (await fetch(`${address}index.md`)).text()).toBe('Mine')
  expect(await statusOf(address, '/favicon.ico')).toBe(404)
})

test('a page of an export is told its own warnings, and not those of a page that mentions its title', async () => {
  const pages = [
    page(10, 'Home', `<p>${pageLink('Plums', 'ri:space-key="OTHER"')}</p>`),
    page(11, 'Plums', macro('odd'), { parent: 10 }),
  ]
  const { address } = await startPreview(folderWith({ 'wiki/entities.xml': entities(...pages) }), ['wiki'])
  const [events] = await once(get(`${address}_fanfold/preview/events?page=/plums.html`), 'response')
  const [first] = await once(events, 'data')
  events.destroy()
  expect(JSON.parse(/data: (.*)/.exec(first)[1]).entries).toMatchObject([{ message: 'the macro "odd" is not known' }])
})

test('a template that fails on a new page does not keep the site from being checked', async () => {
  const failing = `export default { theme: { templates: { page: (view, templates, inner) => {
    if (view.next?.label === 'B') throw new Error('no B')
    return inner(view)
  } } } }`
  const cwd = folderWith({ 'site.config.ts': failing, 'content/a.md': '# A' })
  const { address, output } = await startPreview(cwd)
  const [events] = await once(get(`${address}_fanfold/preview/events?page=/a.html`), 'response')
  await once(events, 'data')
  expect(await statusOf(address, '/a.html')).toBe(200)
  writeFileSync(join(cwd, 'content/b.md'), '# B\n\n[dead](nowhere.md)')
  await vi.waitUntil(() => output.text.includes('nowhere.md'), 20_000)
  events.destroy()
  expect(await statusOf(address, '/a.html')).toBe(500)
})
