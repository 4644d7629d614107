// Who can read the wiki: this token, and anonymous readers.
import { textAt } from '../formats/confluence/json.js'
import type { WikiAddress } from './address.js'
import { Client, type ClientOptions } from './client.js'
import type { Edition } from './edition.js'
import { PullError, unless } from './error.js'
import { credentialHints, gateway, isAtGateway } from './failures.js'

async function anonymously<T>(base: string, options: ClientOptions, ask: (client: Client) => Promise<T>): Promise<T> {
  const client = new Client(base, { ...options, token: undefined, user: undefined, isProbe: true })
  try {
    return await ask(client)
  } finally {
    await client.close()
  }
}

/** A wiki that does not know a token may answer as it does to anyone, and so look nearly empty. */
export async function checkToken(client: Client): Promise<void> {
  if (client.identity === 'anonymous') return
  const user = await unless([403, 404], client.json('/rest/api/user/current'))
  if (textAt(user, 'type') === 'anonymous')
    throw new PullError(
      'the wiki ignored the token, and takes this pull for an anonymous reader',
      credentialHints[client.identity],
      401,
    )
}

/** Cloud takes a token with scopes only at its gateway. So where it refuses a token, the hint gives the address there. */
export async function withGatewayHint(
  error: unknown,
  url: string,
  { base }: WikiAddress,
  options: ClientOptions,
): Promise<unknown> {
  const isRefusal = error instanceof PullError && [401, 403, 404].includes(error.status ?? 0)
  if (!isRefusal || options.token === undefined || !base.endsWith('/wiki') || isAtGateway(base)) return error
  const { origin, pathname, search } = new URL(url)
  const tenant = await anonymously(origin, options, (client) => client.json('/_edge/tenant_info')).catch(
    () => undefined,
  )
  const id = /^[\w-]+$/.exec(textAt(tenant, 'cloudId') ?? '')?.[0]
  const address = `${gateway}${id ?? 'CLOUD_ID'}${pathname.slice(pathname.indexOf('/wiki/'))}${search}`
  const whereToFind = id === undefined ? `, with the cloudId that ${origin}/_edge/tenant_info shows` : ''
  const hint = `if the token has scopes, as a service account’s has, pull from ${address}${whereToFind}; otherwise ${error.hint}`
  return new PullError(error.message, hint, error.status)
}

/** Whether only those who log in can view the space. Undefined if the wiki does not answer that. */
export async function isSpacePrivate(
  client: Client,
  edition: Edition,
  options: ClientOptions,
): Promise<boolean | undefined> {
  if (client.identity === 'anonymous') return false
  // The gateway turns away every anonymous request, whatever the space allows.
  const base = isAtGateway(client.base) ? (client.statedBase ?? client.base) : client.base
  try {
    await anonymously(base, options, edition.checkIsUp)
    return false
  } catch (error) {
    if (!(error instanceof PullError)) throw error
    return error.isLoginPage || [401, 403, 404].includes(error.status ?? 0) ? true : undefined
  }
}
