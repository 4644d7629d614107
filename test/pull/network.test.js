import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { request as forward } from 'node:http'
import { createServer } from 'node:https'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { folderWith, siteAt } from '../support/project.js'
import { contentOf, editions, newMirror, pullInto, runPull } from '../support/pull.js'
import { listen, Wiki } from '../support/wiki.js'

const token = 'tok3n-of-the-cook'
const items = [
  { id: 10, attachments: [{ id: 'att1', name: 'a.bin', bytes: 'x'.repeat(5000) }] },
  ...[11, 12, 13].map((id) => ({ id, parent: 10 })),
]

describe.each(editions)('%s', (edition) => {
  test('the token goes to the wiki alone, and is neither stored nor printed', async () => {
    const wiki = await Wiki.start(edition, items)
    const user = edition === 'cloud' ? 'cook@example.org' : ''
    wiki.authorization = user ? `Basic ${btoa(`${user}:${token}`)}` : `Bearer ${token}`
    const out = newMirror()
    const { status, text } = await runPull(out, wiki.url, { CONFLUENCE_TOKEN: `${token}\n`, CONFLUENCE_USER: user })
    expect([status, text]).toEqual([0, expect.stringContaining('Pulled 4 pages of Jam works')])
    expect(text + siteAt(out).everything()).not.toContain(token)
    expect(
      wiki.requests.filter(({ url }) => url.startsWith('media')).map(({ authorization }) => authorization),
    ).toEqual(user ? [undefined] : [])
  })

  test('429s, failures and connections that drop, within a body too, are outlasted', async () => {
    const wiki = await Wiki.start(edition, items)
    const whole = contentOf((await pullInto(newMirror(), wiki.url)).out)
    const faults = [
      (response) => response.writeHead(429, { 'retry-after': '0' }).end(),
      (response) => response.writeHead(503).end(),
      (response) => response.destroy(),
      (response) => response.writeHead(200, { 'content-length': 5000 }).write('{"res', () => response.destroy()),
    ]
    const seen = new Set()
    wiki.interfere = ({ url }, response) => {
      if (seen.has(url)) return false
      faults[url.includes('download') ? 3 : seen.size % faults.length](response)
      return seen.add(url)
    }
    expect(contentOf((await pullInto(newMirror(), wiki.url)).out)).toEqual(whole)
  })
})

test('no request is made before Retry-After has passed', async () => {
  const wiki = await Wiki.start('cloud', items)
  const times = []
  wiki.interfere = (_, response) =>
    times.push(Date.now()) === 1 && response.writeHead(429, { 'retry-after': '1' }).end()
  await pullInto(newMirror(), wiki.url)
  expect(times[1] - times[0]).toBeGreaterThanOrEqual(990)
})

test('endless 429s with "Retry-After: 0" get ever longer pauses, and then an error', async () => {
  const wiki = await Wiki.start('data center', items)
  const times = []
  wiki.interfere = (_, response) => times.push(Date.now()) && response.writeHead(429, { 'retry-after': '0' }).end()
  await expect(pullInto(newMirror(), wiki.url)).rejects.toThrow('fewer requests')
  expect(times.at(-1) - times.at(-2)).toBeGreaterThanOrEqual(140)
})

test('requests are limited in number at once, and a silent one is made again', async () => {
  const wiki = await Wiki.start('data center', [
    { id: 10 },
    ...Array.from({ length: 12 }, (_, index) => ({ id: 20 + index })),
  ])
  const open = []
  let most = 0
  wiki.interfere = ({ url, socket }) => {
    if (!url.includes('body') || open.length >= 2) return false
    open.push(socket)
    most = Math.max(most, wiki.requests.filter((request) => request.url.includes('body')).length)
    return true
  }
  const { mirror } = await pullInto(newMirror(), wiki.url, { concurrency: 2, timeout: 1 })
  expect([most, mirror.content.length]).toEqual([2, 13])
})

test.each([
  [
    '401',
    (response) => response.writeHead(401).end(token),
    /refused the token \(401[^]*hint: make a new personal access token/,
  ],
  [
    '403',
    (response) => response.writeHead(403).end(),
    /does not let this account read this \(403[^]*hint: give the account permission/,
  ],
  ['404', (response) => response.writeHead(404).end(), /has no such thing[^]*hint: check the address/],
  ['a login page', (response) => response.end('<html>Log in</html>'), /login page[^]*single sign-on/],
  [
    'a redirect to a login',
    (response) => response.writeHead(302, { location: `/login.action?t=${token}` }).end(),
    /login page/,
  ],
  [
    'a 429 for a day',
    (response) => response.writeHead(429, { 'retry-after': '86400' }).end(),
    /fewer requests[^]*--concurrency/,
  ],
  ['endless 503s', (response) => response.writeHead(503, { 'retry-after': '0' }).end(), /the wiki failed \(503/],
])('%s gets its cause and fix', async (_, answer, expected) => {
  const wiki = await Wiki.start('data center', items)
  wiki.interfere = (_request, response) => answer(response)
  const { status, text } = await runPull(newMirror(), wiki.url, { CONFLUENCE_TOKEN: token })
  expect([status, text]).toEqual([1, expect.stringMatching(expected)])
  expect(text).not.toContain(token)
})

test('a wiki that takes the token for no one is refused', async () => {
  const wiki = Object.assign(await Wiki.start('data center', items), {
    ignoresToken: true,
    authorization: `Bearer ${token}`,
  })
  await expect(pullInto(newMirror(), wiki.url, { token })).rejects.toThrow('ignored the token')
})

test('neither a redirect of the API nor a next link takes a request to another origin', async () => {
  const wiki = await Wiki.start('data center', items)
  const paged = wiki.paged.bind(wiki)
  wiki.paged = (...parts) => {
    const answer = paged(...parts)
    answer._links.next &&= wiki.media + wiki.context + answer._links.next
    return answer
  }
  expect((await pullInto(newMirror(), wiki.url)).mirror.content).toHaveLength(4)
  wiki.interfere = ({ url }, response) => response.writeHead(302, { location: wiki.media + url }).end()
  await expect(pullInto(newMirror(), wiki.url, { token })).rejects.toThrow(`redirects to ${wiki.media}`)
  expect(wiki.requests.filter(({ url }) => url.startsWith('media'))).toEqual([])
})

test('where the list of content is turned off, the search serves', async () => {
  const wiki = await Wiki.start('data center', items)
  wiki.interfere = ({ url }, response) => url.includes('/content?') && response.writeHead(403).end()
  expect((await pullInto(newMirror(), wiki.url)).mirror.content).toHaveLength(4)
})

test('the proxy variables are respected', async () => {
  const wiki = await Wiki.start('data center', items)
  let count = 0
  const proxy = await listen(({ url }, response) => {
    count++
    const { pathname, search } = new URL(url)
    forward(wiki.origin + pathname + search, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    ).end()
  })
  const { status } = await runPull(newMirror(), wiki.url, {
    http_proxy: proxy,
    HTTP_PROXY: proxy,
    NO_PROXY: '',
    no_proxy: '',
  })
  expect([status, count]).toEqual([0, wiki.requests.length])
})

test('a certificate that is not trusted is named, and its fix works', async () => {
  const folder = folderWith()
  const flags =
    'req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=wiki -addext subjectAltName=IP:127.0.0.1'
  execFileSync('openssl', flags.split(' '), { cwd: folder, stdio: 'pipe' })
  const [key, cert] = ['key', 'cert'].map((name) => readFileSync(join(folder, name)))
  const wiki = await Wiki.start('data center', items)
  const origin = await listen(
    (request, response) => wiki.handle(request, response),
    (handle) => createServer({ key, cert }, handle),
  )
  const url = wiki.url.replace(wiki.origin, origin.replace('http', 'https'))
  expect((await runPull(newMirror(), url)).text).toMatch(
    /certificate of 127.* cannot be trusted[^]*NODE_EXTRA_CA_CERTS/,
  )
  expect((await runPull(newMirror(), url, { NODE_EXTRA_CA_CERTS: join(folder, 'cert') })).status).toBe(0)
})
