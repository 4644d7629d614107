// Counts the requests and the memory of a pull from the tests' stand-in for Confluence: npm run bench:pull
import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { Wiki } from '../support/wiki.js'
import { printTable } from './figures.js'
import { inRepository, inScratchFolder } from './run.js'

const pages = 5000
const text = '<p>Plums ripen in August, and keep for a week in a cool cellar.</p>'.repeat(300)
// Not maxRSS, which a process inherits from the one that started it.
const peakMemory =
  'data:text/javascript,import { readFileSync } from "fs"; process.on("exit", () => console.log(parseInt(readFileSync("/proc/self/status", "utf8").split("VmHWM:")[1])))'

function fill(wiki) {
  const mention = (id) => `<ac:link><ri:user ri:${wiki.isCloud ? 'account-id' : 'userkey'}="u${id % 200}"/></ac:link>`
  for (let id = 10; id < 10 + pages; id++) {
    const attachments =
      id % 5 === 0 ? [{ id: `att${id}`, name: 'plan.png', bytes: Buffer.alloc(id === 10 ? 400e6 : 20_000) }] : []
    wiki.add({
      id,
      parent: id > 10 ? 10 + Math.floor((id - 11) / 8) : undefined,
      body: text + mention(id),
      labels: ['fruit'],
      attachments,
    })
    wiki.users[`u${id % 200}`] = 'A cook'
  }
}

await inScratchFolder(async (scratch) => {
  const rows = []
  for (const edition of ['cloud', 'data center']) {
    const wiki = Object.assign(await Wiki.start(edition), { pageSize: 100 })
    fill(wiki)
    for (const which of ['first', 'nothing changed']) {
      wiki.requests.length = 0
      const args = [
        '--import',
        peakMemory,
        inRepository('dist/src/cli/main.js'),
        'pull',
        wiki.url,
        '--out',
        join(scratch, edition),
      ]
      const { stdout } = await promisify(execFile)(process.execPath, args, { env: { NO_PROXY: '*' } })
      rows.push([
        edition,
        which,
        String(wiki.requests.length),
        `${Math.round(Number(stdout.trim().split('\n').at(-1)) / 1024)} MB`,
      ])
    }
  }
  printTable(['Edition', 'Pull', 'Requests', 'Peak memory'], rows)
})
