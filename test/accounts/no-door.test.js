import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { privateKinds } from '../../src/model/page.ts'
import { git } from '../support/git.js'
import { startPreview } from '../support/preview.js'
import { plantedProject } from '../support/private-parts.js'
import { buildIn, fanfold, filesIn, folderWith } from '../support/project.js'

const url = 'https://example.org/'
const plantedIn = (text) => [...new Set(text.toLowerCase().match(/quince[a-z]{4}/g))]

function projectWith(seed) {
  const { files, sources, words } = plantedProject(seed)
  const cwd = folderWith({ ...files, 'site.config.ts': `export default ${JSON.stringify({ url, sources })}` })
  const written = () => filesIn(cwd).filter((file) => !(file in files) && !file.includes('.git/'))
  /** The planted words in the files that were not there at first, the cache among them. */
  const leaksInFiles = () =>
    written().flatMap((file) =>
      plantedIn(file + readFileSync(join(cwd, file), 'latin1')).map((word) => `${word} in ${file}`),
    )
  return { cwd, sources, words, written, leaksInFiles }
}

test.each([1, 2])('no command writes or prints a private word, with seed %i', (seed) => {
  const { cwd, written, leaksInFiles } = projectWith(seed)
  function run(args, env, folder = cwd) {
    const { status, stdout, stderr } = fanfold(folder, args, env)
    const said = stdout + stderr
    expect(said.split('\n').filter((line) => plantedIn(line).length > 0)).toEqual([])
    expect(status, said).toBe(0)
    return said
  }
  const built = run(['build', '--all', '--profile', '--report', 'report.json'])
  // Faults beside the private parts are reported, and lines that hold none are still quoted.
  expect(built.match(/unresolved-link/g).length).toBeGreaterThan(100)
  expect(built).toMatch(/^ +\d+ \| .*\[fault\]/m)
  expect(built).not.toContain('content-lost')
  const leftOut = /^Left out as private.*/m
  expect(run(['check', '--all'], { GITHUB_ACTIONS: 'true' })).toMatch(/^::warning/m)
  expect(leftOut.exec(run(['convert', '--all', '--out', 'markdown']))[0]).toBe(leftOut.exec(built)[0])
  run(['check', '--update-baseline'])
  run(['publish', '--to', 'published'])
  git(cwd, ['init', '--quiet', '--bare', 'remote.git'])
  git(cwd, ['init', '--quiet'])
  run(['publish', '--remote', './remote.git'])
  expect(plantedIn(git(join(cwd, 'remote.git'), ['show', '--text', 'gh-pages']))).toEqual([])
  run(['search', 'quince', 'shown', '--limit', '1000'])
  run(['diff', 'in/pod', 'in/pod'])
  for (const folder of ['obsidian', 'jekyll']) run(['init'], {}, join(cwd, 'in', folder))

  expect(written()).toEqual(expect.arrayContaining(['site/llms.txt', 'site/feed.xml', 'site/plain/page1.md']))
  expect(written().some((file) => file.startsWith('.fanfold-cache/'))).toBe(true)
  expect(leaksInFiles()).toEqual([])
})

test('the preview shows drafts and nothing else that is private, and keeps none of it', async () => {
  const { cwd, words, leaksInFiles } = projectWith(3)
  const { pages } = await buildIn(cwd, { cache: false, out: join(folderWith(), 'site') })
  const { address, output, child, exited } = await startPreview(cwd, ['--all'])
  let seen = ''
  for (const { output: path } of pages) {
    const [events] = await once(get(`${address}_fanfold/preview/events?page=/${path}`), 'response')
    seen += (await once(events, 'data')) + (await (await fetch(address + path)).text())
    events.destroy()
  }
  expect(seen).toContain('"severity":"warning"')
  const kinds = new Set(plantedIn(seen + output.text).map((word) => words.get(word)))
  expect([...kinds]).toEqual(['drafts'])
  child.kill('SIGTERM')
  await exited
  expect(leaksInFiles()).toEqual([])
})

// This also shows that each word is found where the gate lets it through.
test.each(privateKinds)('including %s publishes that kind, and no other', async (kind) => {
  const { cwd, sources, words } = projectWith(4)
  const config = { url, sources: sources.map((source) => ({ ...source, include: [kind] })) }
  writeFileSync(join(cwd, 'site.config.ts'), `export default ${JSON.stringify(config)}`)
  const published = plantedIn((await buildIn(cwd, { cache: false })).everything())
  const ofKind = [...words.keys()].filter((word) => words.get(word) === kind)
  expect(ofKind.filter((word) => !published.includes(word))).toEqual([])
  // A hidden passage may bring along the words of its faults.
  expect(published.filter((word) => words.get(word) !== kind && (words.get(word) ?? kind !== 'hidden'))).toEqual([])
})
