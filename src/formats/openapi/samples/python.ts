import { fileMark } from '../views/leaves.js'
import { bracketed, literalOf, quoted, type Notation } from './literals.js'
import type { FormPart, Request, RequestBody } from './request.js'
import { writtenPair } from './styles.js'

const indent = '    '
const notation: Notation = { indent, keyOf: quoted, words: { true: 'True', false: 'False', null: 'None' } }
const file = `open(${quoted(fileMark)}, "rb")`
const logins = { basic: '("USERNAME", "PASSWORD")', digest: 'requests.auth.HTTPDigestAuth("USERNAME", "PASSWORD")' }

function partOf({ name, text, mediaType }: FormPart): string {
  const content = text === undefined ? `${quoted(fileMark)}, ${file}` : `None, ${quoted(text)}`
  return `(${quoted(name)}, (${content}${mediaType === undefined ? '' : `, ${quoted(mediaType)}`}))`
}

function argumentOf(body: RequestBody): string {
  if (body.kind === 'json') return body.value === null ? 'data="null"' : `json=${literalOf(body.value, notation)}`
  // Left as a text, it would be sent in Latin-1.
  if (body.kind === 'text') return `data=${quoted(body.text)}${/^[\0-~]*$/.test(body.text) ? '' : '.encode()'}`
  if (body.kind === 'file') return `data=${file}`
  if (body.kind === 'multipart') return `files=${bracketed('[]', body.parts.map(partOf), indent)}`
  if (body.pairs.some(({ values }) => values.length !== 1))
    return `data=${quoted(body.pairs.map(writtenPair).join('&'))}`
  const pairs = body.pairs.map(({ name, values }) => `(${[name, ...values].map(quoted).join(', ')})`)
  return `data=${bracketed('[]', pairs, indent)}`
}

export function pythonOf({ method, url, headers, login, body }: Request): string {
  const hasFunction = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'].includes(method)
  const all = [
    ...(hasFunction ? [] : [quoted(method)]),
    quoted(url),
    ...(login ? [`auth=${logins[login]}`] : []),
    ...(headers.length > 0 ? [`headers=${literalOf(Object.fromEntries(headers), notation)}`] : []),
    ...(body ? [argumentOf(body)] : []),
  ]
  const call = `requests.${hasFunction ? method.toLowerCase() : 'request'}${bracketed('()', all, indent)}`
  return `import requests\n\nresponse = ${call}\nprint(response.text)`
}
