import { createReadStream, readFileSync } from 'node:fs'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { pipeline } from 'node:stream'
import mime from 'mime'
import { supportFolder, type Output } from '../model/output.js'
import { digest } from '../util/hash.js'
import { html } from '../util/html.js'
import { packageFile } from '../util/package.js'
import { decodeLeniently, encodePath } from '../util/paths.js'
import { isOwnHost } from './listen.js'
import { previewPath } from './protocol.js'
import type { Session } from './session.js'

const browserScript = readFileSync(packageFile('dist/browser/preview.js'))
const scriptPath = `${previewPath}/${digest(browserScript)}.js`
const blankPage = '<!doctype html><html lang="en"><title>Fanfold</title><body></body></html>'

function refuse(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(`${text}\n`)
}

function send(response: ServerResponse, status: number, file: Output, version: string): void {
  const type = mime.getType(file.path) ?? 'application/octet-stream'
  const content = 'content' in file ? file.content() : undefined
  response.writeHead(status, {
    'content-type': type.startsWith('text/') ? `${type}; charset=utf-8` : type,
    'cache-control': file.path.startsWith(`${supportFolder}/assets/`) ? 'max-age=31536000, immutable' : 'no-cache',
  })
  if ('copyOf' in file) return void pipeline(createReadStream(file.copyOf), response, () => undefined)
  if (type !== 'text/html') return void response.end(content)
  const script = html`<script src="${scriptPath}" data-version="${version}"></script>`
  response.end(String(content).replace(/<\/body>\s*(<\/html>\s*)?$|$/, (end) => script.markup + end))
}

/** Addresses are looked up among the site's own files and never on the disk, so none can lead outside it. */
async function answer(
  session: Session,
  { pathname, search, searchParams }: URL,
  response: ServerResponse,
): Promise<void> {
  const { top } = session
  if (pathname === scriptPath)
    return void response
      .writeHead(200, { 'content-type': 'text/javascript', 'cache-control': 'max-age=31536000' })
      .end(browserScript)
  const pathOf = (address: string): string => decodeLeniently(address.slice(top.length))
  if (pathname === `${previewPath}/events`) {
    response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' })
    const leave = session.join({
      path: pathOf(searchParams.get('page') ?? ''),
      send: (event) => response.write(`data: ${JSON.stringify(event)}\n\n`),
    })
    return void response.on('close', leave)
  }
  if (!pathname.startsWith(top)) {
    const location = top + (`${pathname}/` === top ? '' : pathname.replace(/^\/+/, ''))
    return void response.writeHead(302, { location }).end()
  }
  const path = pathOf(pathname)
  await session.withFile(path, (file, isFound, version) => {
    const isFolder = isFound && file?.path === `${path}/index.html`
    if (isFolder) response.writeHead(302, { location: `${top}${encodePath(path)}/${search}` }).end()
    else send(response, isFound ? 200 : 404, file ?? { path: '404.html', content: () => blankPage }, version)
  })
}

export function requestHandler(
  session: Session,
  host: string,
): (request: IncomingMessage, response: ServerResponse) => void {
  return ({ headers, method, url = '' }, response) => {
    response.setHeader('x-content-type-options', 'nosniff')
    if (!isOwnHost(headers.host, host)) {
      refuse(response, 403, 'This preview does not answer to that host name.')
      return
    }
    if (method !== 'GET' && method !== 'HEAD') {
      refuse(response, 405, 'This preview is read-only.')
      return
    }
    if (!url.startsWith('/')) {
      refuse(response, 400, 'That is not a path.')
      return
    }

    answer(session, new URL(`http://localhost${url}`), response).catch((error: unknown) => {
      session.fail(error)
      if (response.headersSent) response.end()
      else send(response, 500, { path: '500.html', content: () => blankPage }, session.version)
    })
  }
}
