import { setMaxListeners } from 'node:events'
import { createWriteStream } from 'node:fs'
import { pipeline } from 'node:stream/promises'
import { setTimeout as pause } from 'node:timers/promises'
import { EnvHttpProxyAgent, fetch, type Response } from 'undici'
import { listOf, recordOf, stringOf, textAt } from '../formats/confluence/json.js'
import { isOverload, PullError } from './error.js'
import {
  connectionFailure,
  isCertificateError,
  loginPage,
  messageIn,
  refusal,
  shown,
  type Identity,
} from './failures.js'

export interface ClientOptions {
  token?: string
  user?: string
  /** How many seconds the wiki may be silent. */
  timeout: number
  /** The first pause after a failure, in milliseconds. Each later one is twice as long. Default: 200. */
  firstPause?: number
  /** Each request is made once, even after a 429: its answer is not worth a wait. */
  isProbe?: boolean
  /** Is told of each wait. */
  onNotice: (message: string) => void
}

export type QueryParameters = Record<string, string | string[]>

export const mostTries = 5
/** A large request gets fewer tries, since a smaller one comes next. */
export const triesOfBatch = 2
const smallestLimit = 10
const mostRateLimits = 12
const mostRedirects = 5
const longestWait = 900_000

/** In milliseconds. The header holds seconds or a date. */
function retryAfter({ headers }: Response): number | undefined {
  const value = headers.get('retry-after') ?? ''
  const wait = /^[\d.]+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now()
  return Number.isNaN(wait) ? undefined : Math.max(0, wait)
}

/** The start of a body, which may be endless. */
async function startOf({ body }: Response): Promise<string> {
  for await (const chunk of body ?? []) return Buffer.from(chunk as Uint8Array).toString('utf8', 0, 10_000)
  return ''
}

/** Data Center answers for a file that it has lost, or may not show, by a redirect to one of its web pages. */
function checkIsFile({ headers }: Response, url: URL, asked: URL, isPage: boolean): void {
  const isAstray = url.origin === asked.origin && !url.pathname.includes('/download')
  const isWebPage = headers.get('content-type')?.startsWith('text/html') ?? false
  if (url.pathname.endsWith('/attachmentnotfound.action') && isAstray)
    throw new PullError('the wiki has lost it', '', 404)
  if (isAstray ? isWebPage || url.pathname.endsWith('.action') : isWebPage && !isPage)
    throw new PullError(`the wiki gives the web page ${shown(url)} in its place`, '', 403)
}

/** Reads one wiki. It sends nothing but GET, and its credentials to no other origin. */
export class Client {
  readonly identity: Identity
  private readonly authorization: string | undefined
  private readonly dispatcher: EnvHttpProxyAgent
  private readonly stopped = new AbortController()
  /** After a 429, every request waits. */
  private resumesAt = 0
  private isRetrying = true
  /** The top of the wiki as its answers give it, which is the address that its pages' links use. */
  statedBase: string | undefined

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
    return this.jsonAt(this.urlOf(path, parameters), mostTries)
  }

  /** From now on, a request that fails is not made again, unless the wiki asks for that with a 429. */
  stopRetrying(): void {
    this.isRetrying = false
  }

  /**
   * Every result of a list, in as many answers as the wiki cuts it into. Where it fails to make a long answer, it is asked
   * for half as many. With `tries`, it is asked only for the list as it is.
   */
  async *list(path: string, parameters: QueryParameters = {}, tries?: number): AsyncGenerator {
    const seen = new Set<string>()
    let lowered: number | undefined
    for (let url: URL | undefined = this.urlOf(path, parameters); url;) {
      const hint = 'pull again later'
      if (lowered !== undefined) url.searchParams.set('limit', String(lowered))
      if (seen.has(url.href)) throw new PullError(`the list at ${shown(url)} runs in a circle`, hint)
      const limit = Number(url.searchParams.get('limit'))
      const canLower = tries === undefined && limit > smallestLimit
      let answer: unknown
      try {
        answer = await this.jsonAt(url, tries ?? (canLower ? triesOfBatch : mostTries))
      } catch (error) {
        if (!canLower || !isOverload(error)) throw error
        lowered = Math.max(smallestLimit, Math.floor(limit / 2))
        continue
      }
      seen.add(url.href)
      const { results, _links: links } = recordOf(answer)
      if (!Array.isArray(results)) throw new PullError(`the answer of ${shown(url)} is not a list`, hint)
      yield* listOf(results)
      const next = stringOf(recordOf(links).next)
      url = next ? this.urlOf(next, parameters) : undefined
    }
  }

  /** Streams a file to the disk. `isPage` is set for one that is itself HTML. */
  async download(path: string, file: string, isPage: boolean): Promise<void> {
    const asked = this.urlOf(path, {})
    try {
      await this.request(asked, true, mostTries, async (response, url) => {
        checkIsFile(response, url, asked, isPage)
        await pipeline(response.body ?? [], createWriteStream(file))
      })
    } catch (error) {
      // The API has let us in, so a login page stands before this file only.
      throw error instanceof PullError && error.isLoginPage ? new PullError(error.message, error.hint, 403) : error
    }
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

  private jsonAt(first: URL, tries: number): Promise<unknown> {
    return this.request(first, false, tries, async (response, url) => {
      const text = await response.text()
      if (!/^\s*(\{|$)/.test(text)) throw loginPage(url, this.identity)
      const answer = JSON.parse(text) as unknown
      this.statedBase ??= /^https?:\/\/\S*[^\s/]/.exec(textAt(answer, '_links.base') ?? '')?.[0]
      return answer
    })
  }

  /** The wiki may repeat what it was sent. */
  private withoutToken(said: string): string {
    const secrets = [this.options.token, this.authorization?.split(' ')[1]].filter((secret) => secret !== undefined)
    return secrets.reduce((text, secret) => text.replaceAll(secret, '…'), said)
  }

  private backoff(count: number): number {
    const first = this.options.firstPause ?? 200
    return first * Math.min(150, 2 ** count) * (1 + Math.random() / 4)
  }

  /** Tries again after a failure that may pass, also one in the middle of the body. */
  private async request<T>(
    first: URL,
    mayLeave: boolean,
    tries: number,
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
        const said = messageIn(this.withoutToken(await startOf(response).catch(() => '')))
        failure = refusal(response.status, url, this.identity, said)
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
      // Data Center may send "Retry-After: 0" while it goes on refusing.
      const wait = Math.max(asked ?? 0, this.backoff(count - 1))
      const mostFailures = this.isRetrying ? tries : 1
      if (count >= (isRateLimit ? mostRateLimits : mostFailures) || wait > longestWait || this.options.isProbe)
        throw failure
      // Requests that are refused together wait together.
      if (wait > 3000 && this.resumesAt <= Date.now())
        this.options.onNotice(`Waiting ${Math.round(wait / 1000)} s, because the wiki is busy`)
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
          undefined,
          'login',
        )
    }
    throw new PullError(
      `${shown(first)} redirects in a circle, as a login often does`,
      'set or renew CONFLUENCE_TOKEN',
      undefined,
      'login',
    )
  }
}
