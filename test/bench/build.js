// Times builds beside Hugo and Pagefind, or an earlier commit:
// npm run bench -- [FOLDER...] [--pages N] [--runs N] [--against COMMIT] [--alone]
import { appendFileSync, cpSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { chromiumPath } from '../support/chromium.js'
import { installCommit } from './earlier.js'
import { median, printTable } from './figures.js'
import { hugoBuilder } from './hugo.js'
import { measurePreview } from './preview.js'
import { fanfold, inScratchFolder, measure, remove } from './run.js'
import { writeSite } from './site.js'

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: {
    pages: { type: 'string', default: '1000' },
    runs: { type: 'string', default: '5' },
    against: { type: 'string' },
    alone: { type: 'boolean' },
  },
})

const withHugo = 'Hugo, then Pagefind'

/** What is timed of one program. Pages are edited only in Markdown. */
function stepsOf(name, program, cwd, edited) {
  const build = () => measure(cwd, [...program, 'build', 'content', '--out', 'site', '--cache-dir', 'cache'])
  const editAndBuild = (text) => (run) => {
    appendFileSync(join(cwd, 'content', edited), text(run))
    return build()
  }
  return {
    [`${name}, cold`]: () => (remove(cwd, 'site', 'cache'), build()),
    ...(edited && {
      [`${name}, after editing prose`]: editAndBuild((run) => `\nAnother paragraph, number ${run}.\n`),
      [`${name}, after editing code`]: editAndBuild((run) => `\n\`\`\`js\nconst edit = ${run}\n\`\`\`\n`),
    }),
    [`${name}, with a cache but no site`]: () => (remove(cwd, 'site'), build()),
  }
}

const withSpread = (seconds) =>
  `${median(seconds).toFixed(2)} s (${Math.min(...seconds).toFixed(2)} to ${Math.max(...seconds).toFixed(2)})`

async function compare(content, title, earlier, scratch) {
  const files = readdirSync(content, { recursive: true })
  const markdown = files.filter((path) => path.endsWith('.md')).sort()
  const isMarkdown = markdown.length > files.filter((path) => /\.(html|xml|fan|pod)$/.test(path)).length
  const edited = isMarkdown ? markdown[Math.floor(markdown.length / 2)] : undefined
  const projectFor = (name) => {
    cpSync(content, join(scratch, name, 'content'), { recursive: true })
    return join(scratch, name)
  }
  const cwd = projectFor('now')
  const steps = {
    ...(isMarkdown && !values.alone && { [withHugo]: hugoBuilder(content, markdown, join(scratch, 'hugo')) }),
    ...(earlier && stepsOf(values.against, earlier, projectFor('earlier'), edited)),
    ...stepsOf('Fanfold', fanfold, cwd, edited),
  }
  const results = Object.fromEntries(Object.keys(steps).map((name) => [name, []]))
  // In turn, so that a slow spell of the machine falls on all alike.
  for (let run = 0; run < Number(values.runs); run++)
    for (const [name, step] of Object.entries(steps)) results[name].push(step(run))

  const secondsOf = (runs) => runs.map(({ seconds }) => seconds)
  const [reference] = Object.values(results)
  const rows = Object.entries(results).map(([name, runs]) => [
    name,
    withSpread(secondsOf(runs)),
    `${Math.round(Math.max(...runs.map(({ megabytes }) => megabytes)))} MB`,
    (median(secondsOf(runs)) / median(secondsOf(reference))).toFixed(2),
  ])
  if (chromiumPath && edited)
    for (const [change, seconds] of Object.entries(await measurePreview(cwd, edited)))
      rows.push([`Preview, from ${change} to paint`, withSpread(seconds), '', ''])
  printTable([title, `Median of ${values.runs}`, 'Peak memory', 'Ratio'], rows)
  console.log()
}

await inScratchFolder(async (folder) => {
  const earlier = values.against && installCommit(values.against, join(folder, 'commit'))
  const inputs = positionals.map((path) => [path, path])
  if (inputs.length === 0) {
    writeSite(join(folder, 'generated'), Number(values.pages))
    inputs.push([join(folder, 'generated'), `${values.pages} generated pages`])
  }
  for (const [content, title] of inputs) await inScratchFolder((scratch) => compare(content, title, earlier, scratch))
})
