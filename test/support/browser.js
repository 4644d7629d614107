import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import { extname, join } from 'node:path'
import { chromium } from 'playwright-core'
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest'
import { chromiumPath } from './chromium.js'

const types = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
  '.xml': 'text/xml',
}

/** Serves a folder under /docs/v1/ with a strict Content-Security-Policy. */
export async function serveFolder(folder, policy = "default-src 'self'") {
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://localhost').pathname).replace(/\/$/, '/index.html')
    const body =
      path.startsWith('/docs/v1/') && (await readFile(join(folder, path.slice('/docs/v1/'.length))).catch(() => null))
    response.writeHead(body ? 200 : 404, {
      'content-type': body ? (types[extname(path)] ?? 'text/plain') : 'text/html',
      'content-security-policy': policy,
    })
    response.end(body || (path.includes('/_fanfold/') ? '' : await readFile(join(folder, '404.html')).catch(() => '')))
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  server.unref()
  return `http://127.0.0.1:${server.address().port}/docs/v1/`
}

/** A suite whose tests call `open(url)` for a page. A script error or a breach of the policy fails the test. */
export function describeInBrowser(name, define) {
  describe.skipIf(!chromiumPath)(name, () => {
    let browser
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath: chromiumPath })
    })
    afterAll(() => browser?.close())
    define(async (url, options = {}) => {
      const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...options })
      const page = await context.newPage()
      page.setDefaultTimeout(20_000)
      const faults = []
      page.on('pageerror', (error) => faults.push(error.message))
      page.on('console', (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()))
      onTestFinished(async () => {
        await context.close()
        expect(faults).toEqual([])
      })
      await page.goto(url)
      return page
    })
  })
}
