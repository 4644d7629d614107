// Shows what ten times as much of one thing costs: npm run bench:growth
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { printTable } from './figures.js'
import { fanfold, inScratchFolder, measure, remove } from './run.js'

const each = (count, make) => Array.from({ length: count }, (_, index) => make(index))
const shapes = {
  'pages in one folder': (count) =>
    each(count, (index) => [`page-${index}.md`, `# Page ${index}\n\nSee [the first](page-0.md).`]),
  'rows in one Markdown table': (count) => [
    ['a.md', `| a | b |\n| - | - |\n${each(count, (index) => `| row ${index} | \`code\` |\n`).join('')}`],
  ],
  'rows in one Confluence table': (count) => [
    [
      'a.xhtml',
      `<table>${each(count, (index) => `<tr><td>row ${index}</td><td><code>code</code></td></tr>`).join('\n')}</table>`,
    ],
  ],
  'items in one list': (count) => [['a.md', each(count, (index) => `- item ${index}\n`).join('')]],
  'headings on one page': (count) => [
    ['a.md', each(count, (index) => `## Part ${index}\n\nSee [it](#part-${index}).\n\n`).join('')],
  ],
  'operations in one spec, in tens': (count) => {
    const schemas = each(count / 10, (index) => [
      `S${index}`,
      { properties: { next: { $ref: `#/components/schemas/S${index >> 1}` } } },
    ])
    const content = (index) => ({ 'application/json': { schema: { $ref: `#/components/schemas/S${index}` } } })
    const paths = each(count / 10, (index) => [
      `/trees/${index}`,
      { post: { requestBody: { content: content(index) } } },
    ])
    const spec = {
      openapi: '3.1.0',
      paths: Object.fromEntries(paths),
      components: { schemas: Object.fromEntries(schemas) },
    }
    return [['a.json', JSON.stringify(spec)]]
  },
  'slots in one type': (count) => [
    [
      'Big.fan',
      `class Big {\n${each(count, (index) => `  ** See \`slot${index}\`.\n  Str slot${index}(Int a) { "" }\n`).join('')}}`,
    ],
  ],
}

await inScratchFolder((cwd) => {
  function secondsFor(files) {
    remove(cwd, 'content', 'site')
    mkdirSync(join(cwd, 'content'))
    for (const [name, text] of files) writeFileSync(join(cwd, 'content', name), text)
    return measure(cwd, [...fanfold, 'build', 'content', '--no-cache']).seconds
  }
  const rows = Object.entries(shapes).map(([name, make]) => {
    const [small, large] = [secondsFor(make(3000)), secondsFor(make(30_000))]
    return [name, `${small.toFixed(1)} s`, `${large.toFixed(1)} s`, (large / small).toFixed(1)]
  })
  printTable(['Number of', '3,000', '30,000', 'Ratio'], rows)
})
