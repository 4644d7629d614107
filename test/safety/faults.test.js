// Each fault is named for what it is, and where it is.
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { buildFiles, buildIn, command, fanfold, filesIn, folderWith, siteAt } from '../support/project.js'

const isHighlighted = (cwd) => siteAt(join(cwd, 'site')).texts('a.html', 'pre .k').length > 0
const times = (text) => text.repeat(6000)

// The time allowed is far less than the parser would need to reach the end of any of these.
test.each([
  ['bullets', `${times('- ')}x`],
  ['numbers', `${times('1. ')}x`],
  ['quotes and lists', `${times('> - ')}x`],
  ['indented lists', Array.from({ length: 700 }, (_, depth) => `${'  '.repeat(depth)}- x`).join('\n')],
  ['emphasis', `${times('*a ')}x${times(' a*')}`],
  ['runs of stars', `${times('*')}x${times('*')}`],
  ['strikethrough', `${times('~~a ')}x${times(' a~~')}`],
  ['images', `${times('![')}x${times('](a)')}`],
  ['directives', `${times(':::note\n')}x\n${times(':::\n')}`],
  ['components', `${times('<Card>\n')}x\n${times('</Card>\n')}`],
])('%s that nest too deeply are refused for that', async (_, text) => {
  for (const dialect of [undefined, 'docusaurus']) {
    const config = { limits: { pageTime: 5, nesting: 50 }, sources: [{ path: 'content', dialect }] }
    const { problems } = await buildFiles({ 'a.md': text }, config)
    expect(problems).toContainEqual(
      expect.objectContaining({ message: expect.stringContaining('limits.nesting is 50') }),
    )
  }
})

test('what only looks deeply nested is not refused', async () => {
  const site = await buildFiles({
    'a.md': `${'- '.repeat(400)}\n\n~~~\n${'> '.repeat(400)}\n~~~\n\n${'*a* '.repeat(3000)}`,
  })
  expect([site.problems, site.texts('a.html', 'main em').length]).toEqual([[], 3000])
})

test('a page under a megabyte that a small heap cannot hold is named', () => {
  const cwd = folderWith({
    'docs/index.md': 'a',
    'docs/yields.md': `|a|b|c|\n|-|-|-|\n${'|*a*|b|`c`|\n'.repeat(70_000)}`,
  })
  expect(fanfold(cwd, ['build', 'docs'], { NODE_OPTIONS: '--max-old-space-size=64' })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('docs/yields.md:1 error limit-exceeded: the page takes more memory'),
  })
})

const manyPages = Object.fromEntries(Array.from({ length: 250 }, (_, index) => [`docs/${index}.md`, `# Pear ${index}`]))

test('a site that fills a small heap says so once, and how to get more', () => {
  const cwd = folderWith(manyPages)
  const noticesWith = (megabytes) =>
    fanfold(cwd, ['build', 'docs', '--no-cache'], { NODE_OPTIONS: `--max-old-space-size=${megabytes}` }).stderr.match(
      /^Memory is running short: Node.*/gm,
    )
  expect(noticesWith(24)).toEqual([expect.stringMatching(/24 MB.*--max-old-space-size=96/)])
  expect(noticesWith(1000)).toBeNull()
})

test.runIf(process.platform === 'linux')('no thread is started that has no room in the address space', () => {
  const limited = ['-c', 'ulimit -v 1500000; exec "$@"', 'sh', process.execPath, command, 'build', 'docs']
  expect(spawnSync('sh', limited, { cwd: folderWith(manyPages), encoding: 'utf8' }).stdout).toContain('Built 251 pages')
})

test.runIf(process.platform === 'linux')('with too little address space code is plain, until there is enough', () => {
  const cwd = folderWith({ 'docs/a.md': '```js\nlet a\n```', 'docs/b.md': '```js\nlet b\n```' })
  const limited = ['-c', 'ulimit -v 8000000; exec "$@"', 'sh', process.execPath, command, 'build', 'docs']
  const { status, stderr } = spawnSync('sh', limited, { cwd, encoding: 'utf8' })
  // Later versions of Node make do with less.
  const isPlain = !isHighlighted(cwd)
  expect([status, stderr.match(/no-highlighter/g)?.length ?? 0]).toEqual([0, isPlain ? 1 : 0])
  fanfold(cwd, ['build', 'docs'])
  expect(isHighlighted(cwd)).toBe(true)
})

test.each([
  ['mkdocs.yml', 'site_name: a\n\ndocs_dir docs\nnav: []', 3, 'docs_dir docs'],
  ['mkdocs.yml', 'site_name: a\ntheme: *none', 2, 'theme: *none'],
  ['book.toml', '[book]\ntitle = "a"\nsrc docs', 3, 'src docs'],
  ['docusaurus.config.js', 'export default {\n  title: = 1,\n}', 2, 'title: = 1,'],
])('init shows the faulty line of %s', (name, text, line, excerpt) => {
  const { stderr } = fanfold(folderWith({ [name]: text, 'docs/a.md': 'a' }), ['init'])
  expect(stderr).toContain(`${name} cannot be read at line ${line}: `)
  expect(stderr).toContain(`"${excerpt}"`)
})

test.each([
  ['jekyll', 'docs/_config.yml', 'title: a\nbroken\nurl: b', 2],
  ['jekyll', 'docs/_data/jars.yml', 'count: 1\n\nbroken\nsize: 2', 3],
  ['docusaurus', 'docs/shelf/_category_.json', '{\n  "label": "a",\n  "position": ]\n}', 3],
])('a build in the %s dialect gives the faulty line of %s', async (dialect, file, text, line) => {
  const cwd = folderWith({ 'docs/shelf/a.md': '---\n---\n{{ site.data.jars.count }}', [file]: text })
  const { problems } = await buildIn(cwd, { config: { sources: [{ path: 'docs', dialect }] } })
  expect(problems).toContainEqual(expect.objectContaining({ severity: 'error', file, line }))
})

test('the libraries that are copied into a site carry their licences', async () => {
  const cwd = folderWith({
    'content/a.md': '```mermaid\ngraph TD\n```',
    'node_modules/mermaid/package.json': '{}',
    'node_modules/mermaid/LICENSE': 'The terms of mermaid',
    'node_modules/mermaid/dist/mermaid.min.js': 'draw()',
  })
  const site = await buildIn(cwd, { config: {} })
  const scripts = filesIn(site.out)
    .filter((file) => file.endsWith('.js'))
    .map(site.read)
  expect(scripts).toContainEqual(expect.stringMatching(/The terms of mermaid[^]*draw\(\)/))
  expect(scripts).toContainEqual(expect.stringMatching(/commonWords[^]*@orama\/stemmers[^]*Apache License/))
})
