// A stand-in for Confluence on the loopback: the requests that a pull makes, as Cloud and as Data Center answer them.
import { createServer } from 'node:http'

export async function listen(handle, create = createServer) {
  const server = create(handle)
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  server.unref()
  return `http://127.0.0.1:${server.address().port}`
}

const day = '2024-03-04T10:00:00.000Z'
const plurals = { page: 'pages', blogpost: 'blogposts', folder: 'folders', whiteboard: 'whiteboards' }
const nestedLimit = 3

export class Wiki {
  /** By id: { id, type, title, body, parent, position, version, labels, attachments, restricted, status, unindexed }. */
  content = new Map()
  users = {}
  pageSize = 2
  /** The Authorization header that it asks for. */
  authorization = undefined
  /** Whether it also answers those who send none. */
  isPublic = false
  requests = []
  /** The ids of the pages that an answer has shown to be restricted. */
  toldRestricted = new Set()
  /** May answer a request in the wiki's place, and then returns true. */
  interfere = () => false

  static async start(edition, items = []) {
    const wiki = Object.assign(new Wiki(), { isCloud: edition === 'cloud' })
    wiki.context = wiki.isCloud ? '/wiki' : '/tools/confluence'
    wiki.origin = await listen((request, response) => wiki.handle(request, response))
    wiki.media = await listen((request, response) => {
      wiki.requests.push({ url: `media${request.url}`, authorization: request.headers.authorization })
      wiki.sendFile(response, request.url.slice(1).split('?')[0])
    })
    wiki.base = wiki.origin + wiki.context
    wiki.url = wiki.base + (wiki.isCloud ? '/spaces/JAM/overview' : '/display/JAM')
    for (const item of items) wiki.add(item)
    return wiki
  }

  add({ id, parent, ...item }) {
    const defaults = {
      type: 'page',
      title: `Page ${id}`,
      body: `<p>Text ${id}</p>`,
      version: 1,
      status: 'current',
      labels: [],
      attachments: [],
    }
    this.content.set(String(id), { ...defaults, ...item, id: String(id), parent: parent && String(parent) })
  }

  get(id) {
    return this.content.get(String(id))
  }

  edit(id, change) {
    Object.assign(this.get(id), change).version++
  }

  handle(request, response) {
    const { authorization } = request.headers
    this.requests.push({ url: decodeURIComponent(request.url), method: request.method, authorization })
    if (this.interfere(request, response)) return
    const url = new URL(request.url, this.origin)
    const path = url.pathname.startsWith(`${this.context}/`) ? url.pathname.slice(this.context.length) : ''
    if (authorization !== this.authorization && !(this.isPublic && !authorization)) return response.writeHead(401).end()
    const [, file] =
      (this.isCloud ? /child\/attachment\/(\w+)\/download$/ : /^\/download\/attachments\/\d+\/(\w+)/).exec(path) ?? []
    if (file && this.isCloud) return response.writeHead(302, { location: `${this.media}/${file}?token=signed` }).end()
    if (file) return this.sendFile(response, file)
    const answer =
      this.answerShared(path, url) ?? (this.isCloud ? this.answerCloud(path, url) : this.answerDataCenter(path, url))
    response.writeHead(answer ? 200 : 404, { 'content-type': 'application/json' }).end(JSON.stringify(answer ?? {}))
  }

  sendFile(response, id) {
    const file = [...this.content.values()].flatMap(({ attachments }) => attachments).find((one) => one.id === id)
    response
      .writeHead(file?.bytes === undefined ? 404 : 200, { 'content-type': 'application/octet-stream' })
      .end(file?.bytes)
  }

  live(...types) {
    return [...this.content.values()].filter(({ type, status }) => types.includes(type) && status === 'current')
  }

  /** A link of v2 has the context path, and one of v1 has not. */
  paged(items, { pathname, searchParams }, shape) {
    const key = this.isCloud ? 'cursor' : 'start'
    const start = Number(searchParams.get(key) ?? 0)
    const limit = Math.min(this.pageSize, Number(searchParams.get('limit') ?? 25))
    const next = new URLSearchParams({ ...Object.fromEntries(searchParams), [key]: start + limit })
    const path = pathname.includes('/v2/') ? pathname : pathname.slice(this.context.length)
    const results = items.slice(start, start + limit).map(shape)
    return { results, _links: { base: this.base, ...(start + limit < items.length && { next: `${path}?${next}` }) } }
  }

  restrictionsOf({ id, restricted }) {
    if (restricted) this.toldRestricted.add(id)
    return {
      restrictions: {
        user: { results: restricted === 'user' ? [{ type: 'known' }] : [] },
        group: { results: restricted === true ? [{ name: 'staff' }] : [] },
      },
    }
  }

  attachment(page, { id, name, version = 1 }) {
    return {
      id,
      title: name,
      status: 'current',
      version: { number: version },
      _links: { download: `/download/attachments/${page.id}/${id}?version=${version}` },
    }
  }

  v1(item, url) {
    const { id, type, status, title, position = 'none' } = item
    const expanded = (name, value) => url.searchParams.get('expand')?.includes(name) && value
    const nested = (all) => ({ results: all.slice(0, nestedLimit), limit: nestedLimit })
    const ancestors = []
    for (let above = item.parent; above; above = this.get(above)?.parent)
      ancestors.unshift({ id: above, type: this.get(above)?.type ?? 'page' })
    return {
      id,
      type,
      status,
      title,
      extensions: { position },
      ...expanded('space', { space: { key: 'JAM' } }),
      ...expanded('ancestors', { ancestors }),
      ...expanded('version', { version: { number: item.version, when: day } }),
      ...expanded('history', { history: { createdDate: day, createdBy: { displayName: item.author } } }),
      ...expanded('body.storage', { body: { storage: { value: item.body } } }),
      ...expanded('metadata.labels', {
        metadata: { labels: nested(item.labels.map((name) => ({ name, prefix: 'global' }))) },
      }),
      ...expanded('children.attachment', {
        children: { attachment: nested(item.attachments.map((file) => this.attachment(item, file))) },
      }),
      ...(expanded('restrictions.read', !this.hidesRestrictions) && {
        restrictions: { read: this.restrictionsOf(item) },
      }),
    }
  }

  v2({ id, status, title, parent = null, position = null, version, body }, url) {
    const parentType = parent && (this.get(parent)?.type ?? 'page')
    const text = url.searchParams.get('body-format') === 'storage' ? { storage: { value: body } } : {}
    return {
      id,
      status,
      title,
      spaceId: '7',
      parentId: parent,
      parentType,
      position,
      createdAt: day,
      version: { number: version, createdAt: day },
      body: text,
    }
  }

  answerShared(path, url) {
    if (path === '/rest/api/user/current') return { type: this.ignoresToken ? 'anonymous' : 'known' }
    if (path === '/rest/api/content/search') {
      const types = /type in \((.*)\)/.exec(url.searchParams.get('cql'))[1].split(', ')
      return this.paged(
        this.live(...types).filter(({ unindexed }) => !unindexed),
        url,
        (item) => this.v1(item, url),
      )
    }
    const item = this.get(/^\/rest\/api\/content\/(\d+)\/restriction\/byOperation\/read$/.exec(path)?.[1])
    return item && this.restrictionsOf(item)
  }

  answerCloud(path, url) {
    const { searchParams } = url
    const space = { id: '7', key: 'JAM', name: 'Jam works', homepageId: '10' }
    if (path === '/rest/api/user/bulk')
      return {
        results: searchParams
          .getAll('accountId')
          .flatMap((accountId) => (this.users[accountId] ? { accountId, displayName: this.users[accountId] } : [])),
      }
    const [kind, id, part] = /^\/api\/v2\/(.*)/.exec(path)?.[1].split('/') ?? []
    const ofKind = (name) => this.live(Object.keys(plurals).find((type) => plurals[type] === name))
    const shape = (item) => this.v2(item, url)
    if (kind === 'spaces' && part) return this.paged(ofKind(part), url, shape)
    if (kind === 'spaces') return id ? space : { results: (searchParams.get('keys') ?? 'JAM') === 'JAM' ? [space] : [] }
    if (kind && !id)
      return this.paged(
        searchParams
          .get('id')
          .split(',')
          .flatMap((one) => this.get(one) ?? []),
        url,
        shape,
      )
    const item = this.get(id)
    if (!item || plurals[item.type] !== kind) return undefined
    if (part === 'labels') return this.paged(item.labels, url, (name) => ({ name, prefix: 'global' }))
    return part ? this.paged(item.attachments, url, (file) => this.attachment(item, file)) : shape(item)
  }

  answerDataCenter(path, url) {
    const { searchParams } = url
    if (path === '/rest/api/space/JAM') return { key: 'JAM', name: 'Jam works', homepage: { id: '10' } }
    if (path === '/rest/api/user')
      return this.users[searchParams.get('key')] && { displayName: this.users[searchParams.get('key')] }
    if (path === '/rest/api/content')
      return this.paged(this.live(searchParams.get('type')), url, (item) => this.v1(item, url))
    const [, id, part] = /^\/rest\/api\/content\/(\d+)(.*)/.exec(path) ?? []
    const item = this.get(id)
    if (item && part === '/label') return this.paged(item.labels, url, (name) => ({ name, prefix: 'global' }))
    if (item && part === '/child/attachment')
      return this.paged(item.attachments, url, (file) => this.attachment(item, file))
    return item && this.v1(item, url)
  }
}
