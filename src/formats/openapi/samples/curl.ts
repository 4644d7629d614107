import { toJson } from '../files/values.js'
import { fileMark } from '../views/leaves.js'
import type { FormPart, Request, RequestBody } from './request.js'
import { writtenPair } from './styles.js'

/** For a POSIX shell, in which nothing between single quotes has a meaning. */
const quoted = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`

/** For curl's own syntax of forms. */
const inForm = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`

function partOption({ name, text, mediaType }: FormPart): string {
  if (text !== undefined && mediaType === undefined) return `--form-string ${quoted(`${name}=${text}`)}`
  const content = text === undefined ? `@${fileMark}` : inForm(text)
  return `--form ${quoted(`${name}=${content}${mediaType === undefined ? '' : `;type=${mediaType}`}`)}`
}

function bodyOptions(body: RequestBody): string[] {
  if (body.kind === 'json') return [`--data ${quoted(toJson(body.value, 2).replaceAll('\n', '\n  '))}`]
  if (body.kind === 'text') return [`--data-raw ${quoted(body.text)}`]
  if (body.kind === 'form') return body.pairs.map((pair) => `--data ${quoted(writtenPair(pair))}`)
  return body.kind === 'file' ? [`--data-binary @${fileMark}`] : body.parts.map(partOption)
}

export function curlOf({ method, url, headers, login, body }: Request): string {
  const asked = method === 'HEAD' ? '--head ' : `--request ${/^[A-Z]+$/.test(method) ? method : quoted(method)} `
  const options = [
    `curl ${method === 'GET' && !body ? '' : asked}${/[[\]{}]/.test(url) ? '--globoff ' : ''}${quoted(url)}`,
    ...(login ? [`${login === 'digest' ? '--digest ' : ''}--user 'USERNAME:PASSWORD'`] : []),
    // A colon with nothing after it would take the header away.
    ...headers.map(([name, value]) => `--header ${quoted(value === '' ? `${name};` : `${name}: ${value}`)}`),
    ...(body ? bodyOptions(body) : []),
  ]
  return options.join(' \\\n  ')
}
