import type { FoundMention, MentionSyntax } from '../../../compile/reader.js'
import { wordSet } from '../../../util/collections.js'
import { inOrder } from '../../../util/patterns.js'

/** As in `GET /pears/{id}` or `POST https://example.org/pears HTTP/1.1`. */
export const requestLine = inOrder({
  method: /^(?<method>GET|PUT|POST|DELETE|OPTIONS|HEAD|PATCH|TRACE|QUERY)\s+/,
  address: /(?<address>(?:\/|https?:\/\/|[{$])\S*)/,
  version: /(?:\s+HTTP\/[\d.]+)?$/,
})

/** As in `listPears`, `list_pears` or `pears/list`. A plain word, such as `search`, may mean anything. */
export const isLikeId = (code: string): boolean =>
  /^[A-Za-z][\w./:-]*(?:\(\))?$/.test(code) && /[a-z\d][A-Z]|\w[_./:-]\w/.test(code)

const plainLanguages = wordSet('text txt plain plaintext none')
const requestLanguages = wordSet('http https rest')
const shellLanguages = wordSet('sh bash zsh shell console shellsession shell-session shellscript terminal curl')

const isPlain = (language: string): boolean => language === '' || plainLanguages.has(language)
const mayHoldCurl = (code: string, language: string): boolean =>
  (isPlain(language) || shellLanguages.has(language) || requestLanguages.has(language)) && code.includes('curl ')

/** The requests in a block, each with the host that its headers name. */
function requestsIn(code: string): FoundMention[] {
  const lines = code.split('\n').map((line) => line.trim())
  const found: { method: string; address: string; line: number }[] = []
  let open: (typeof found)[number] | undefined
  for (const [line, text] of lines.entries()) {
    const { method, address = '' } = requestLine.exec(text)?.groups ?? {}
    const host = /^host:\s*(\S+)$/i.exec(text)?.[1]
    if (method !== undefined) found.push((open = { method, address, line }))
    else if (text === '') open = undefined
    else if (host !== undefined && open?.address.startsWith('/')) open.address = `https://${host}${open.address}`
  }
  return found.map(({ method, address, line }) => ({ name: `${method} ${address}`, line }))
}

export const mentionSyntax: MentionSyntax = {
  isName: (code) => requestLine.test(code) || isLikeId(code),
  mayBeIn: (_, language) => isPlain(language) || requestLanguages.has(language) || shellLanguages.has(language),
  findIn: async (code, language) => [
    ...requestsIn(code),
    ...(mayHoldCurl(code, language) ? (await import('./curl.js')).curlRequestsIn(code) : []),
  ],
}
