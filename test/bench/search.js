// Compares search with Pagefind's on a built site: npm run bench:search -- SITE
// The queries are the site's own page titles and, if it has pods, each Type.slot as written and with one typo.
import { readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { fanfold, pagefind } from './engines.js'
import { median, printTable, seededRandom } from './figures.js'
import { inScratchFolder } from './run.js'

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { sample: { type: 'string', default: '300' } },
})
if (positionals.length !== 1) throw new Error('usage: npm run bench:search -- SITE [--sample N]')
const searchFolder = '_fanfold/search'
const site = resolve(positionals[0])
const random = seededRandom(1)
const below = (count) => Math.floor(random() * count)
function withTypo(text) {
  const [at, letter] = [below(text.length - 1), String.fromCharCode(97 + below(26))]
  const [before, one, two, after] = [text.slice(0, at), text[at], text[at + 1], text.slice(at + 2)]
  const typed = before + [two, letter + two, letter + one + two, two + one][below(4)] + after
  return typed.toLowerCase() === text.toLowerCase() ? withTypo(text) : typed
}

/** Each query has the addresses that would be right: two pages may have one title, and two pods one type. */
function querySets() {
  const [titles, slots] = [new Map(), new Map()]
  const add = (map, query, url) => map.set(query, [...(map.get(query) ?? []), url])
  for (const file of readdirSync(join(site, searchFolder)).filter((name) => name.startsWith('p'))) {
    const { title, url } = JSON.parse(/\((.*)\)/s.exec(readFileSync(join(site, searchFolder, file), 'utf8'))[1])
    add(titles, title, url)
  }
  for (const file of readdirSync(site, { recursive: true }).filter((path) => path.endsWith('/api.json'))) {
    for (const type of JSON.parse(readFileSync(join(site, file), 'utf8')).types) {
      for (const slot of type.slots)
        add(slots, `${type.name}.${slot.name}`, `${file.replace('api.json', type.name)}.html#${slot.name}`)
    }
  }
  return [
    { name: 'title, first', top: 1, queries: [...titles] },
    { name: 'Type.slot, first', top: 1, queries: [...slots] },
    {
      name: 'Type.slot with a typo, top five',
      top: 5,
      queries: [...slots].map(([query, urls]) => [withTypo(query), urls]),
    },
  ].filter(({ queries }) => queries.length > 0)
}

async function measure(search, queries, top) {
  const downloads = []
  let right = 0
  for (const [query, urls] of queries) {
    const { bytes, results } = await search(query)
    downloads.push(bytes)
    if (
      results
        .slice(0, top)
        .flat()
        .some((url) => urls.includes(url) || urls.includes(url.split('#')[0]))
    )
      right++
  }
  return `${((100 * right) / queries.length).toFixed(1)}%, ${Math.round(median(downloads) / 1000)} kB`
}

await inScratchFolder(async (bundle) => {
  const [ours, theirs] = [fanfold(site), await pagefind(site, bundle)]
  const rows = []
  for (const { name, top, queries } of querySets()) {
    const sample = queries
      .map((query) => [random(), query])
      .sort(([a], [b]) => a - b)
      .slice(0, Number(values.sample))
      .map(([, query]) => query)
    rows.push([
      name,
      `${await measure(ours, queries, top)} (${queries.length})`,
      await measure(ours, sample, top),
      await measure(theirs, sample, top),
    ])
  }
  printTable(
    [
      'Query, and where its answer must be',
      'Fanfold, all queries',
      `Fanfold, ${values.sample} of them`,
      'Pagefind, the same ones',
    ],
    rows,
  )
  console.log('Sizes are the median gzipped download of a first query.')
})
