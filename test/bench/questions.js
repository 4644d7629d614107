// Asks the questions in questions/ of built sites: npm run bench:questions -- fantom=SITE struts=SITE … [--tuning] [--all]
// Every second question is for tuning, and --tuning lists those that miss. The others are only ever counted.
// --all counts both halves, for a site whose questions were all tuned on, or none.
import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { fanfold, pagefind } from './engines.js'
import { printTable } from './figures.js'
import { inRepository, inScratchFolder } from './run.js'

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { tuning: { type: 'boolean' }, all: { type: 'boolean' } },
})
if (positionals.length === 0) throw new Error('usage: npm run bench:questions -- NAME=SITE... [--tuning] [--all]')

const routeOf = (url) =>
  decodeURIComponent(url)
    .replace(/#.*|\.html/g, '')
    .replace(/(^|\/)index$|\/$/, '')

function questionsFor(name) {
  const lines = readFileSync(inRepository(`test/bench/questions/${name}.tsv`), 'utf8').split('\n')
  return lines
    .filter((line) => line !== '' && !line.startsWith('#'))
    .filter((_, index) => values.all || index % 2 === (values.tuning ? 0 : 1))
    .map((line) => {
      const [question, answers, kind] = line.split('\t')
      return {
        question,
        kind,
        answers: answers.split(' ').map(routeOf),
        folder: /^([a-z]{2})\//.exec(answers)?.[1] ?? '',
      }
    })
}

/** The place of the first right result, from 1. Each result counts, though two be sections of one page. */
async function placeOf({ question, answers }, search, language) {
  const routes = (await search(question, language)).results.map(([url]) => routeOf(url))
  const place = routes.findIndex((route) => answers.includes(route)) + 1 || Infinity
  if (values.tuning && place > 1) console.log(`${place}\t${question}\t${routes.slice(0, 3).join(' ')}`)
  return place
}

function shares(places) {
  const share = (top) => `${Math.round((100 * places.filter((place) => place <= top).length) / places.length)}%`
  return places.includes(undefined) ? '' : `${share(1)}, ${share(5)}`
}

const rowOf = (name, results) => [
  name,
  String(results.length),
  shares(results.map(({ ours }) => ours)),
  shares(results.map(({ theirs }) => theirs)),
]

/** A row for each value that the results have under the key. */
function rowsBy(key, results) {
  const names = new Set(results.flatMap((result) => result[key] ?? []))
  return [...names].map((name) =>
    rowOf(
      name,
      results.filter((result) => result[key] === name),
    ),
  )
}

await inScratchFolder(async (scratch) => {
  const results = []
  for (const [name, path] of positionals.map((argument) => argument.split('='))) {
    const site = resolve(path)
    // Pagefind makes an index for each language that the pages state.
    const other = values.tuning ? undefined : await pagefind(site, join(scratch, name))
    for (const entry of questionsFor(name)) {
      const [, language] = /<html lang="(.*?)"/.exec(readFileSync(join(site, entry.folder, '404.html'), 'utf8'))
      const ours = await placeOf(entry, fanfold(site, entry.folder))
      const theirs = other && (await placeOf(entry, other, language.toLowerCase()))
      results.push({ name, kind: entry.kind, ours, theirs })
    }
  }
  printTable(
    ['Site or kind', 'Questions', 'Fanfold: first, top five', 'Pagefind: first, top five'],
    [...rowsBy('name', results), ...rowsBy('kind', results), rowOf('all', results)],
  )
})
