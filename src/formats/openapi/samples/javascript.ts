import { toJson } from '../files/values.js'
import { fileMark } from '../views/leaves.js'
import { bracketed, hasLongInteger, literalOf, quoted, type Notation } from './literals.js'
import type { FormPart, Request, RequestBody } from './request.js'
import { writtenPair } from './styles.js'

const indent = '  '

function keyOf(name: string): string {
  // Written in any other way, this one would set the object's prototype.
  if (name === '__proto__') return `[${quoted(name)}]`
  return /^[a-z_$][\w$]*$/i.test(name) ? name : quoted(name)
}

const notation: Notation = { indent, keyOf }

function appended({ name, text, mediaType }: FormPart): string {
  const type = mediaType === undefined ? '' : `, { type: ${quoted(mediaType)} }`
  if (text === undefined)
    return `form.append(${quoted(name)}, await openAsBlob(${quoted(fileMark)}${type}), ${quoted(fileMark)});`
  return `form.append(${quoted(name)}, ${type === '' ? quoted(text) : `new Blob([${quoted(text)}]${type})`});`
}

function valueOf(body: RequestBody): string {
  if (body.kind === 'json')
    return hasLongInteger(body.value)
      ? quoted(toJson(body.value))
      : `JSON.stringify(${literalOf(body.value, notation)})`
  if (body.kind === 'text') return quoted(body.text)
  if (body.kind !== 'form') return body.kind === 'file' ? `await openAsBlob(${quoted(fileMark)})` : 'form'
  // The class would escape the commas between values too.
  if (body.pairs.some(({ values }) => values.length !== 1)) return quoted(body.pairs.map(writtenPair).join('&'))
  const pairs = body.pairs.map(({ name, values }) => `[${[name, ...values].map(quoted).join(', ')}]`)
  return `new URLSearchParams(${bracketed('[]', pairs, indent)})`
}

/** Undefined for a request that `fetch` refuses to make. */
export function javascriptOf({ method, url, headers, login, body }: Request): string | undefined {
  if (['TRACE', 'CONNECT'].includes(method) || login === 'digest' || (body && ['GET', 'HEAD'].includes(method)))
    return undefined
  const lines = headers.map(([name, value]) => `${keyOf(name)}: ${quoted(value)}`)
  if (login) lines.unshift('Authorization: "Basic " + btoa("USERNAME:PASSWORD")')
  const options = [
    ...(method === 'GET' ? [] : [`method: ${quoted(method)}`]),
    ...(lines.length > 0 ? [`headers: ${bracketed('{}', lines, indent)}`] : []),
    ...(body ? [`body: ${valueOf(body)}`] : []),
  ]
  const parts = body?.kind === 'multipart' ? body.parts : []
  const hasFile = body?.kind === 'file' || parts.some(({ text }) => text === undefined)
  return [
    ...(hasFile ? ['import { openAsBlob } from "node:fs";', ''] : []),
    ...(parts.length > 0 ? ['const form = new FormData();', ...parts.map(appended), ''] : []),
    `const url = ${quoted(url)};`,
    `const response = await fetch(url${options.length > 0 ? `, ${bracketed('{}', options, indent)}` : ''});`,
    'console.log(await response.text());',
  ].join('\n')
}
