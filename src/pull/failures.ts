// What went wrong with a request, as a cause and a fix.
import { at, listOf, textAt } from '../formats/confluence/json.js'
import { messageOf } from '../util/errors.js'
import { PullError } from './error.js'

export type Identity = 'anonymous' | 'bearer' | 'basic'

/** Without its query, in which a download's address has a token of its own. */
export const shown = (url: URL): string => url.origin + url.pathname

export const credentialHints: Record<Identity, string> = {
  anonymous: 'set CONFLUENCE_TOKEN; on Cloud, set CONFLUENCE_USER to the account’s e-mail address too',
  bearer:
    'make a new personal access token; on Cloud, an API token needs the account’s e-mail address in CONFLUENCE_USER',
  basic:
    'check that CONFLUENCE_USER is the e-mail address of the token’s account, and that the token has not expired; on Data Center, leave CONFLUENCE_USER unset',
}

/** Where Cloud takes tokens with scopes. The site's id follows. */
export const gateway = 'https://api.atlassian.com/ex/confluence/'

export const isAtGateway = (address: string): boolean => address.includes('/ex/confluence/')

const scopes = ['space', 'page', 'attachment', 'content-details', 'folder', 'whiteboard', 'database', 'embed']
const scopesHint = `give the token these scopes: ${scopes.map((name) => `read:${name}:confluence`).join(', ')}`

const longestMessage = 200

/** What the wiki says of a failure, as v1 and v2 put it. A web page says nothing that fits in a line. */
export function messageIn(body: string): string | undefined {
  try {
    const answer: unknown = JSON.parse(body)
    const [first] = listOf(at(answer, 'errors'))
    return (textAt(answer, 'message', 'errorMessage') ?? textAt(first, 'title', 'detail'))?.slice(0, longestMessage)
  } catch {
    return /^[^<{]+$/.test(body) && body.length <= longestMessage ? body.trim() || undefined : undefined
  }
}

export function refusal(status: number, url: URL, identity: Identity, said?: string): PullError {
  const who = identity === 'anonymous' ? 'anonymous readers' : 'this account'
  const failure = (cause: string, hint: string): PullError =>
    new PullError(`${cause} (${status} for ${shown(url)}${said === undefined ? '' : `: "${said}"`})`, hint, status)
  const lacksScope = /\bscopes?\b/i.test(said ?? '')
  if ((status === 401 || status === 403) && lacksScope) return failure('the token lacks a scope', scopesHint)
  if (status === 401 && identity !== 'anonymous' && isAtGateway(url.pathname))
    return failure('the wiki refused the token', `${credentialHints[identity]}; ${scopesHint}`)
  if (status === 401)
    return failure(
      identity === 'anonymous' ? 'the wiki asks for a login' : 'the wiki refused the token',
      credentialHints[identity],
    )
  const access =
    identity === 'anonymous'
      ? credentialHints.anonymous
      : 'give the account permission to view the space, or renew its token'
  if (status === 403) return failure(`the wiki does not let ${who} read this`, access)
  if (status === 404)
    return failure(`the wiki has no such thing, or hides it from ${who}`, `check the address; or ${access}`)
  if (status === 407) return failure('the proxy asks for a login', 'put the user and password in HTTPS_PROXY')
  if (status === 429)
    return failure(
      'the wiki keeps asking for fewer requests',
      'pull again later, with a lower --concurrency; it goes on where it stopped',
    )
  return failure('the wiki failed', 'pull again later; it goes on where it stopped')
}

export function loginPage(url: URL, identity: Identity): PullError {
  return new PullError(
    `${shown(url)} is a web page, most likely a login page, and not an answer of the API`,
    `${credentialHints[identity]}; single sign-on in front of the wiki must let the API through`,
    undefined,
    'login',
  )
}

function causeOf(error: unknown): unknown {
  return error instanceof Error && error.cause !== undefined ? causeOf(error.cause) : error
}

const codeOf = (error: unknown): string => (causeOf(error) as { code?: string } | undefined)?.code ?? ''

export const isCertificateError = (error: unknown): boolean =>
  /CERT|SELF_SIGNED|UNABLE_TO_|ERR_SSL|ERR_TLS/.test(codeOf(error))

export function connectionFailure(error: unknown, url: URL): PullError {
  const reason = messageOf(causeOf(error)) || codeOf(error)
  return isCertificateError(error)
    ? new PullError(
        `the certificate of ${url.host} cannot be trusted: ${reason}`,
        'if your company signs its own, set NODE_EXTRA_CA_CERTS to a file with its root certificate',
        undefined,
        'certificate',
      )
    : new PullError(
        `${url.host} could not be read: ${reason}`,
        'check the address and the network; behind a proxy, set HTTPS_PROXY; for a slow wiki, raise --timeout',
      )
}
