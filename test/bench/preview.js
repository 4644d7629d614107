import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { setTimeout } from 'node:timers/promises'
import { chromium } from 'playwright-core'
import { chromiumPath } from '../support/chromium.js'
import { fanfold } from './run.js'

/** Each makes the open page, or its sidebar, show the text. */
const changes = {
  'an edit': (file, text) => appendFileSync(file, `\n${text}\n`),
  'a new title': (file, text) =>
    writeFileSync(file, readFileSync(file, 'utf8').replace(/^(title:|#) .*/m, `$1 ${text}`)),
  'a new page': (file, text, number) => writeFileSync(file.replace(/\.md$/, `-${number}.md`), `# ${text}\n`),
}

/** For each kind of change, the seconds from each of several saves until a browser has painted the new page. */
export async function measurePreview(cwd, file, saves = 5) {
  const server = spawn(fanfold[0], [fanfold[1], 'serve', 'content', '--port', '0', '--cache-dir', 'cache'], {
    cwd,
    stdio: ['ignore', 'pipe', 'ignore'],
  })
  const exited = once(server, 'exit')
  const browser = await chromium.launch({ executablePath: chromiumPath })
  try {
    const lines = createInterface(server.stdout)[Symbol.asyncIterator]()
    const [address] = /http\S+/.exec((await lines.next()).value)
    await lines.next()
    const page = await browser.newPage()
    await page.goto(address + file.replace(/\.md$/, '.html'))
    const times = {}
    let number = 0
    for (const [name, change] of Object.entries(changes))
      for (let save = 0; save < saves; save++) {
        // The preview checks the whole site after each change.
        await setTimeout(3000)
        const text = `Save number ${++number}`
        const loaded = page.waitForEvent('load')
        const start = Date.now()
        change(join(cwd, 'content', file), text, number)
        await loaded
        // To ask the page anything, Playwright runs a large script in it, which would hold up the paint.
        await setTimeout(500)
        await page.getByText(text).first().waitFor({ state: 'attached' })
        const painted = await page.waitForFunction(
          () => performance.timeOrigin + performance.getEntriesByName('first-contentful-paint')[0]?.startTime,
        )
        ;(times[name] ??= []).push(((await painted.jsonValue()) - start) / 1000)
      }
    return times
  } finally {
    await browser.close()
    server.kill()
    await exited
  }
}
