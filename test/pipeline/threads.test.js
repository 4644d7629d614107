import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { build } from '../../dist/src/index.js'
import { fanfold, filesIn, folderWith, numberedPages, snapshot, under, writeFiles } from '../support/project.js'
import { samples } from '../support/samples.js'

const config = `
import { appendFileSync } from 'node:fs'
import { threadId } from 'node:worker_threads'
export default {
  macros: { shout: ({ parameters }) => ({ type: 'text', value: parameters[''].toUpperCase() }) },
  remarkPlugins: [() => () => appendFileSync(process.env.THREADS, threadId + ' ')],
}`

function buildWith(cwd, jobs) {
  const out = folderWith()
  const env = { THREADS: join(out, 'threads') }
  const { status } = fanfold(
    cwd,
    ['build', '--no-cache', '--jobs', jobs, '--out', join(out, 'site'), '--report', join(out, 'report')],
    env,
  )
  const read = (name) => readFileSync(join(out, name), 'utf8')
  return {
    threads: new Set(read('threads').trim().split(' ')).size,
    result: [status, read('report'), snapshot(join(out, 'site'))],
  }
}

test('one job and several give the same site and diagnostics, with the user’s plugins and macros', () => {
  const languages = ['js', 'html', 'bash', 'nonsense']
  const page = (index) =>
    `::shout[page ${index}]{}\n\n[a](${index + 5}.md)\n\n\`\`\`${languages[index % 4]}\nlet a = "<b>${index}</b>"\n\`\`\``
  const others = Object.entries(samples).map(([name, text], index) =>
    under(`content/format-${index}`, { [name]: text }),
  )
  const cwd = folderWith(Object.assign({ 'site.config.ts': config }, numberedPages(320, page), ...others))
  const [one, several] = [buildWith(cwd, '1'), buildWith(cwd, '3')]
  expect([one.threads, several.threads]).toEqual([1, 3])
  expect(one.result[2]['part-0/0.md']).toContain('PAGE 0')
  expect(several.result).toEqual(one.result)
  // Two threads pass each page from one to the other.
  expect(buildWith(cwd, '2').result).toEqual(one.result)
})

test('a build on two threads starts again if it meets a damaged cache while it writes', () => {
  const cwd = folderWith({ ...numberedPages(310, String), 'content/kept.md': 'Unchanged' })
  const build = (...flags) => fanfold(cwd, ['build', 'content', '--jobs', '2', ...flags]).status
  build()
  const cache = join(cwd, '.fanfold-cache')
  const pack = join(
    cache,
    filesIn(cache).find((file) => file.endsWith('.pack')),
  )
  writeFileSync(pack, readFileSync(pack, 'latin1').replace('<p>Unchanged', '<p>Unchangxd'), 'latin1')
  writeFiles(
    cwd,
    numberedPages(310, (index) => `Edited ${index}`),
  )
  expect([build('--out', 'warm'), build('--out', 'cold', '--no-cache')]).toEqual([0, 0])
  expect(snapshot(join(cwd, 'warm'))).toEqual(snapshot(join(cwd, 'cold')))
})

test('a rebuild that has a thread look at its many files notices the same changes as one that has not', () => {
  const files = Object.fromEntries(Array.from({ length: 5000 }, (_, index) => [`public/${index}.txt`, 'a']))
  const cwd = folderWith({ ...files, 'site.config.ts': 'export default {}', 'content/index.md': 'Home' })
  fanfold(cwd, ['build'])
  const summaries = ['1', '2'].map((jobs) => {
    writeFiles(cwd, { 'site/17.txt': 'damaged', 'site/4999.txt': 'damaged' })
    return /\(.*\)/.exec(fanfold(cwd, ['build', '--jobs', jobs]).stdout)[0]
  })
  expect(summaries).toEqual([expect.stringContaining('(2 files written'), summaries[0]])
})

test("the command, which sets flags of V8, says nothing of them and gives the library's site", async () => {
  const cwd = folderWith(numberedPages(20, (index) => `\`\`\`js\nlet a = ${index}\n\`\`\``))
  expect(fanfold(cwd, ['build', 'content', '--no-cache']).stderr).not.toMatch(/flag|illegal/i)
  await build({ cwd, input: 'content', out: 'library', cache: false })
  expect(snapshot(join(cwd, 'site'))).toEqual(snapshot(join(cwd, 'library')))
})

test('a small site starts no pool', () => {
  expect(buildWith(folderWith({ 'site.config.ts': config, ...numberedPages(40, String) }), '3').threads).toBe(1)
})

test('it builds where Node cannot require a module, as before 22.12', () => {
  const cwd = folderWith({
    'site.config.ts': 'export default {}',
    ...numberedPages(200, () => '$a$ :tada:\n\n```js\nlet a\n```'),
  })
  expect(
    fanfold(cwd, ['build', '--strict', '--jobs', '2'], { NODE_OPTIONS: '--no-experimental-require-module' }).status,
  ).toBe(0)
  expect(readFileSync(join(cwd, 'site/part-0/0.html'), 'utf8')).toContain('<span class="k">let')
})
