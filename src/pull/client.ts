import { setMaxListeners } from 'node:events'
import { createWriteStream } from 'node:fs'
import { pipeline } from 'node:stream/promises'
import { setTimeout as pause } from 'node:timers/promises'
import { EnvHttpProxyAgent, fetch, type Response } from 'undici'
import { listOf, recordOf, stringOf } from '../formats/confluence/json.js'
import { PullError } from './error.js'
import { connectionFailure, isCertificateError, loginPage, refusal, shown, type Identity } from './failures.js'

export interface ClientOptions {
  token?: string
  user?: string
  /** How many seconds the wiki may be silent. */
  timeout: number
  /** Is told of each wait. */
  onNotice: (message: string) => void
}

export type QueryParameters = Record<string, string | string[]>

const mostFailures = 5
const mostRateLimits = 12
const mostRedirects = 5
const longestWait = 900_000

/** In milliseconds. The header holds seconds or a date. */
function retryAfter({ headers }: Response): number | undefined {
  const value = headers.get('retry-after') ?? ''
  const wait = /^[\d.]+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now()
  return Number.isNaN(wait) ? undefined : Math.max(0, wait)
}

const backoff = (count: number): number => Math.min(30_000, 200 * 2 ** count) * (1 + Math.random() / 4)

/** Reads one wiki. It sends nothing but GET, and its credentials to no other origin. */
export class Client {
  readonly identity: Identity
  private readonly authorization: string | undefined
  private readonly dispatcher: EnvHttpProxyAgent
  private readonly stopped = new AbortController()
  /** After a 429, every request waits. */
  private resumesAt = 0

  constructor(
    readonly base: string,
    private readonly options: ClientOptions,
  ) {
    const { token, user, timeout } = options
    const withToken = user === undefined ? 'bearer' : 'basic'
    this.identity = token === undefined ? 'anonymous' : withToken
    this.authorization =
      token && (user ? `Basic ${Buffer.from(`${user}:${token}`).toString('base64')}` : `Bearer ${token}`)
    const limit = timeout * 1000
    this.dispatcher = new EnvHttpProxyAgent({
      connectTimeout: limit,
      headersTimeout: limit,
      bodyTimeout: limit,
      proxyTunnel: false,
    })
  }

  json(path: string, parameters: QueryParameters = {}): Promise<unknown> {
    return this.jsonAt(this.urlOf(path, parameters))
  }

  /** Every result of a list, in as many answers as the wiki cuts it into. */
  async *list(path: string, parameters: QueryParameters = {}): AsyncGenerator {
    const seen = new Set<string>()
    for (let url: URL | undefined = this.urlOf(path, parameters); url;) {
      const hint = 'pull again later'
      if (seen.has(url.href)) throw new PullError(`the list at ${shown(url)} runs in a circle`, hint)
      seen.add(url.href)
      const { results, _links: links } = recordOf(await this.jsonAt(url))
      if (!Array.isArray(results)) throw new PullError(`the answer of ${shown(url)} is not a list`, hint)
      yield* listOf(results)
      const next = stringOf(recordOf(links).next)
      url = next ? this.urlOf(next, parameters) : undefined
    }
  }

  /** Streams a file to the disk. */
  download(path: string, file: string, isPage: boolean): Promise<void> {
    return this.request(this.urlOf(path, {}), true, async (response, url) => {
      const isWebPage = response.headers.get('content-type')?.startsWith('text/html')
      if (isWebPage && !isPage) throw loginPage(url, this.identity)
      await pipeline(response.body ?? [], createWriteStream(file))
    })
  }

  async close(): Promise<void> {
    this.stopped.abort()
    await this.dispatcher.destroy()
  }

  /**
   * A link of v1 leaves out the context path, and one of v2 has it; behind a proxy, either may name another host.
   * Parameters that the link lacks are added.
   */
  private urlOf(link: string, parameters: QueryParameters): URL {
    const { pathname, search } = new URL(link, 'http://wiki/')
    const url = new URL(
      this.base + pathname.slice(Math.max(0, pathname.search(/\/(rest\/api|api\/v2|download)\//))) + search,
    )
    for (const [name, values] of Object.entries(parameters))
      if (!url.searchParams.has(name)) for (const value of [values].flat()) url.searchParams.append(name, value)
    return url
  }

  private jsonAt(first: URL): Promise<unknown> {
    return this.request(first, false, async (response, url) => {
      const text = await response.text()
      if (!/^\s*(\{|$)/.test(text)) throw loginPage(url, this.identity)
      return JSON.parse(text) as unknown
    })
  }

  /** Tries again after a failure that may pass, also one in the middle of the body. */
  private async request<T>(
    first: URL,
    mayLeave: boolean,
    read: (response: Response, url: URL) => Promise<T>,
  ): Promise<T> {
    const { signal } = this.stopped
    setMaxListeners(0, signal)
    for (let [failures, rateLimits] = [0, 0]; ;) {
      while (this.resumesAt > Date.now()) await pause(this.resumesAt - Date.now(), undefined, { signal })
      let failure: PullError
      let asked: number | undefined
      try {
        const { response, url } = await this.follow(first, mayLeave)
        if (response.ok) return await read(response, url)
        await response.body?.cancel()
        failure = refusal(response.status, url, this.identity)
        if (response.status < 500 && response.status !== 429 && response.status !== 408) throw failure
        asked = retryAfter(response)
      } catch (error) {
        // An error that names a path or a write is the disk's.
        const isOurs =
          error instanceof PullError || 'path' in Object(error) || (error as NodeJS.ErrnoException).syscall === 'write'
        if (isOurs || signal.aborted) throw error
        failure = connectionFailure(error, first)
        if (isCertificateError(error)) throw failure
      }
      const isRateLimit = failure.status === 429
      const count = isRateLimit ? ++rateLimits : ++failures
      const wait = asked ?? backoff(count - 1)
      if (count >= (isRateLimit ? mostRateLimits : mostFailures) || wait > longestWait) throw failure
      if (wait > 3000) this.options.onNotice(`Waiting ${Math.round(wait / 1000)} s, because the wiki is busy`)
      if (isRateLimit) this.resumesAt = Math.max(this.resumesAt, Date.now() + wait)
      else await pause(wait, undefined, { signal })
    }
  }

  /** Only a download may lead to another origin, as Cloud's do. */
  private async follow(first: URL, mayLeave: boolean): Promise<{ response: Response; url: URL }> {
    const { dispatcher, authorization } = this
    let hasLeft = false
    for (let [url, count] = [first, 0]; count <= mostRedirects; count++) {
      const headers = {
        accept: mayLeave ? '*/*' : 'application/json',
        'user-agent': 'Fanfold',
        ...(authorization && !hasLeft && { authorization }),
      }
      const response = await fetch(url, { headers, dispatcher, redirect: 'manual' })
      const location = response.status >= 300 && response.status < 400 ? response.headers.get('location') : null
      if (location === null) return { response, url }
      await response.body?.cancel()
      url = new URL(location, url)
      hasLeft ||= url.origin !== first.origin
      // An attachment may have any name.
      if ((mayLeave ? /\/login\.(action|jsp)$/ : /\/(login|signin|sso|saml)\b/i).test(url.pathname))
        throw loginPage(url, this.identity)
      if (!/^https?:$/.test(url.protocol) || (hasLeft && !mayLeave))
        throw new PullError(
          `the wiki redirects to ${shown(url)}`,
          'if it has moved there, pull from that address; if that is a login page, set or renew CONFLUENCE_TOKEN',
        )
    }
    throw new PullError(`${shown(first)} redirects in a circle, as a login often does`, 'set or renew CONFLUENCE_TOKEN')
  }
}
