import { join } from 'node:path'
import { expect, test } from 'vitest'
import { zipOf } from '../support/pods.js'
import { buildFiles, buildIn, fanfold, folderWith, siteAt } from '../support/project.js'

const chain = (name, text) =>
  Object.fromEntries(Array.from({ length: 6 }, (_, step) => [name(step), step < 5 ? text(step + 1) : 'end']))
const markdownChain = chain(
  (step) => `a${step}.md`,
  (next) => `<!--@include: ./a${next}.md-->`,
)
const wikiChain = chain(
  (step) => `a${step}.confluence`,
  (next) => `text\n\n{include:a${next}}`,
)

function expectRefusal({ ok, problems }, limit, file) {
  expect(ok).toBe(false)
  expect(problems[0]).toMatchObject({
    code: 'limit-exceeded',
    file: expect.stringContaining(file),
    message: expect.stringContaining(`limits.${limit}`),
  })
}

test.each([
  ['pageSize', 100, { 'a0.md': 'word '.repeat(30) }],
  ['nesting', 10, { 'a0.md': `${'> '.repeat(20)}deep` }],
  ['nesting', 10, { 'a0.xhtml': `${'<blockquote>'.repeat(20)}deep` }],
  ['includeDepth', 3, markdownChain],
  ['includeDepth', 3, wikiChain],
  ['includeSize', 40, markdownChain],
  ['includeSize', 40, wikiChain],
])('%s of %i refuses what the default accepts', async (limit, value, files) => {
  expectRefusal(await buildFiles(files, { limits: { [limit]: value } }), limit, 'content/a0.')
  expect((await buildFiles(files)).problems).toEqual([])
})

test.each([
  ['archiveSize', 1000],
  ['archiveFiles', 1],
  ['archiveRatio', undefined],
])('%s refuses an archive', async (limit, value) => {
  const cwd = folderWith({ 'a.zip': zipOf({ 'a.md': 'a', 'zeros.bin': new Uint8Array(11_000_000) }) })
  const buildWith = (limits) => buildIn(cwd, { config: { sources: ['a.zip'], limits } })
  expectRefusal(await buildWith(value ? { [limit]: value } : {}), limit, 'a.zip')
  expect((await buildWith({ archiveRatio: 5000 })).ok).toBe(true)
})

test.each([
  ['a.md', `${'>'.repeat(3000)} deep`],
  ['a.xhtml', '<blockquote><ul><li>'.repeat(20_000)],
  ['b.md', '<div>'.repeat(5000)],
  ['a.confluence', `${'*'.repeat(5000)} deep`],
  ['a.adf', `{"type":"doc","content":[${'{"type":"blockquote","content":['.repeat(3000)}${']}'.repeat(3000)}]}`],
])('nesting in %s that would overflow the stack is refused by name', async (name, text) => {
  expectRefusal(await buildFiles({ [name]: text }), 'nesting', name)
})

// Left alone, the parser would work on this for far longer than a test may run.
const quadratic = `${'[a](b '.repeat(200_000)}`

test.each([
  ['in a page', { 'a.md': quadratic }],
  ['in a file that a page includes', { 'a.md': '<!--@include: ./part.txt-->', 'part.txt': quadratic }],
])('pageTime stops a parser %s, and other pages are still read', async (_, files) => {
  const site = await buildFiles({ ...files, 'b.md': 'fine' }, { limits: { pageTime: 2 } }, { keepGoing: true })
  expectRefusal(site, 'pageTime', 'a.md')
  expect(site.main('b.html')).toBe('B fine')
})

test('time in which the process does not run is not counted against a page', async () => {
  // Sleeping takes time on the clock and none on the processor, as waiting for a busy machine does.
  const read = ({ text }) => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500)
    return { content: text }
  }
  const config = { limits: { pageTime: 1 }, plugins: [{ name: 'slow', formats: [{ extensions: ['.slow'], read }] }] }
  const site = await buildFiles({ 'a.slow': 'Text. '.repeat(2000) }, config)
  expect(site.problems).toEqual([])
  expect(site.main('a.html')).toContain('Text.')
})

test.each([
  ['too long', 'js', 'sow(1, "x");\n'.repeat(80_000), {}],
  [
    'too slow',
    'cpp',
    Array.from({ length: 200 }, (_, line) => `${'a<b<c<'.repeat(300)}${line}\n`).join(''),
    { pageTime: 1 },
  ],
])('code that is %s to highlight is plain, with a warning', async (_, language, code, limits) => {
  const site = await buildFiles({ 'a.md': `\`\`\`${language}\n${code}\`\`\`` }, { limits })
  expect(site.codes).toEqual(['slow-highlight'])
  expect(site.texts('a.html', 'pre')).toEqual([code.trim()])
})

test('a page that takes more memory than there is gets an error by name, and other large pages are built', () => {
  const cwd = folderWith({
    'docs/table.md': `| a | b |\n|-|-|\n${'| *a* | *b* |\n'.repeat(100_000)}`,
    'docs/long.md': `${'word '.repeat(1000)}\n\n`.repeat(220),
  })
  const { stdout, stderr } = fanfold(cwd, ['build', 'docs', '--keep-going'], {
    NODE_OPTIONS: '--max-old-space-size=150',
  })
  expect(stdout + stderr).toContain('docs/table.md:1 error limit-exceeded: the page takes more memory')
  expect(siteAt(join(cwd, 'site')).main('long.html')).toContain('word word')
})
