import { isRecord } from '../../../util/collections.js'
import { objectIn, textIn } from '../bundle/bundle.js'
import { toJson, toText } from '../files/values.js'
import {
  addressOf,
  usualEncoding,
  type Encoding,
  type Media,
  type Operation,
  type Parameter,
  type Scheme,
} from '../model/api.js'
import type { Shape } from '../model/shape.js'
import { asXml, type Examples } from '../views/examples.js'
import { fileMark } from '../views/leaves.js'
import { escaped, inLine, isJsonType, pairsOf, writtenPair, type Pair } from './styles.js'

/** One part of a multipart form. */
export interface FormPart {
  name: string
  /** Absent for a file. */
  text?: string
  mediaType?: string
}

export type RequestBody =
  | { kind: 'json'; value: unknown }
  | { kind: 'text'; text: string }
  | { kind: 'form'; pairs: Pair[] }
  | { kind: 'multipart'; parts: FormPart[] }
  | { kind: 'file' }

/** A request as it goes over the wire, which each language then has to quote. */
export interface Request {
  method: string
  url: string
  headers: [name: string, value: string][]
  /** Set where it needs a user's name and password. */
  login?: 'basic' | 'digest'
  body?: RequestBody
}

/** Only curl sends parts as another type than a form. */
export const hasOtherParts = ({ body, headers }: Request): boolean =>
  body?.kind === 'multipart' && headers.some(([name]) => name === 'Content-Type')

/** What stands for the host of an API that names none. */
const anyHost = 'https://api.example.com'

const isXmlType = (mediaType: string): boolean => /[/+]xml\s*(?:;|$)/i.test(mediaType)
const isFile = (shape: Shape | undefined): boolean =>
  shape !== undefined &&
  (shape.types.includes('file') ||
    shape.keywords.format === 'binary' ||
    (shape.has('contentMediaType') && !shape.has('contentEncoding')))

/** No language can send a line break in a header, and they disagree about other alphabets. */
const inHeader = (text: string): string => text.replace(/[^ -~]+/g, (run) => escaped(run))

/** An example as its media type has it. Authors often write JSON as a text, and XML as data. */
export function inMedia(value: unknown, { type, shape }: Pick<Media, 'type' | 'shape'>): unknown {
  if (isXmlType(type)) return asXml(value, shape)
  if (typeof value !== 'string' || !isJsonType(type) || shape?.types.includes('string')) return value
  try {
    return JSON.parse(value)
  } catch {
    return value
  }
}

function partsOf(name: string, value: unknown, shape: Shape | undefined, encoding: Encoding | undefined): FormPart[] {
  const mediaType = encoding?.mediaType
    ?.split(',')
    .find((type) => !type.includes('*'))
    ?.trim()
  if (isFile(shape) || isFile(shape?.under('items')) || value === fileMark) return [{ name, mediaType }]
  if (encoding && encoding.mediaType === undefined)
    return pairsOf(name, value, encoding).map((pair) => ({ name: pair.name, text: pair.values.join(pair.delimiter) }))
  return [value].flat().map((item) => {
    const type = mediaType ?? (typeof item === 'object' ? 'application/json' : undefined)
    return { name, text: type !== undefined && isJsonType(type) ? toJson(item) : toText(item), mediaType: type }
  })
}

function bodyOf(media: Media, value: unknown): RequestBody {
  const { type, shape, encodings } = media
  const fields = Object.entries(objectIn(value))
  if (/^multipart\//i.test(type))
    return {
      kind: 'multipart',
      parts: fields.flatMap(([name, inner]) => partsOf(name, inner, shape?.properties.get(name), encodings.get(name))),
    }
  if (/x-www-form-urlencoded/i.test(type) && typeof value !== 'string') {
    // An object in a form is JSON, unless the spec gives it a style.
    const encodingOf = (name: string, inner: unknown): Encoding =>
      encodings.get(name) ?? (isRecord(inner) ? { ...usualEncoding, mediaType: 'application/json' } : usualEncoding)
    return { kind: 'form', pairs: fields.flatMap(([name, inner]) => pairsOf(name, inner, encodingOf(name, inner))) }
  }
  const isBinary =
    !isJsonType(type) &&
    !isXmlType(type) &&
    !type.startsWith('text/') &&
    media.examples.length === 0 &&
    !isRecord(value)
  if (isFile(shape) || isBinary) return { kind: 'file' }
  if (isJsonType(type) || (type.includes('*') && typeof value === 'object'))
    return { kind: 'json', value: inMedia(value ?? {}, media) }
  return { kind: 'text', text: value === undefined ? '' : toText(inMedia(value, media)) }
}

/** Some specs give every GET one. */
const isEmptyForm = (body: RequestBody): boolean =>
  (body.kind === 'form' && body.pairs.length === 0) || (body.kind === 'multipart' && body.parts.length === 0)

/** The media type that a sample of the request is in. */
export const mediaToSend = (media: Media[]): Media | undefined => media.find(({ type }) => isJsonType(type)) ?? media[0]

class RequestWriter {
  private readonly query: string[] = []
  private readonly cookies: string[] = []
  private readonly headers = new Map<string, [string, string]>()
  private login: Request['login']
  private path: string

  constructor(
    private readonly operation: Operation,
    private readonly examples: Examples,
  ) {
    // Some specs tell two operations on one path apart by a fragment.
    this.path = operation.path
      .replace(/#.*/s, '')
      .replace(/[^\w/{}?=&:@,;$*+.~%-]+(?![^{}]*\})/gu, (run) => escaped(run))
  }

  header(name: string, value: string): void {
    this.headers.set(name.toLowerCase(), [name.replace(/[^\w!#$%&'*+.^`|~-]/g, '-'), inHeader(value).trim()])
  }

  /** One that is optional is sent only if its author gave an example. */
  parameter(parameter: Parameter): void {
    const { name, place, shape, isRequired, isDeprecated, mediaType = '' } = parameter
    const stated = [...parameter.examples.map(({ value }) => value), ...shape.examples].find(
      (value) => value !== undefined,
    )
    if (!isRequired && (stated === undefined || isDeprecated)) return
    const written = parameter.examples.find(({ value }) => value !== undefined)
    if (written?.isSerialised && typeof stated === 'string') {
      this.serialised(parameter, stated)
      return
    }
    // OpenAPI leaves these two to the rest of the spec, so a made-up value would only be wrong.
    if (place === 'header' && stated === undefined && !shape.values && /^(?:accept|authorization)$/i.test(name)) {
      if (name.toLowerCase() !== 'accept') this.header(name, 'YOUR_CREDENTIALS')
      return
    }
    const made = (): unknown => {
      const value = this.examples.of(shape, 'request', 8)
      const isBlank = value === 'string' || (isRecord(value) && shape.types.length === 0)
      return isBlank && place === 'path' && !shape.has('maxLength') && !shape.has('minLength')
        ? name.toUpperCase()
        : value
    }
    const value = inMedia(stated ?? made(), { type: mediaType, shape })
    if (place === 'path') this.path = this.path.replaceAll(`{${name}}`, () => inLine(name, value, parameter, escaped))
    else if (place === 'header') this.header(name, inLine(name, value, parameter, String))
    else if (place === 'query') this.query.push(...pairsOf(name, value, parameter).map(writtenPair))
    else if (place === 'querystring') this.query.push(...wholeQuery(value, mediaType))
    else {
      const asItIs = (pair: Pair): string => `${pair.name}=${pair.values.join(',')}`
      this.cookies.push(...pairsOf(name, value, parameter).map(parameter.style === 'cookie' ? asItIs : writtenPair))
    }
  }

  /** For an example that is given as it is sent. */
  private serialised({ name, place }: Parameter, text: string): void {
    if (place === 'path') this.path = this.path.replaceAll(`{${name}}`, () => text)
    else if (place === 'header') this.header(name, text)
    else (place === 'cookie' ? this.cookies : this.query).push(text)
  }

  credential({ type, scheme = 'bearer', place, key = '' }: Scheme): void {
    if (type === 'apiKey' && place === 'query') this.query.push(`${escaped(key)}=YOUR_API_KEY`)
    else if (type === 'apiKey' && place === 'cookie') this.cookies.push(`${key}=YOUR_API_KEY`)
    else if (type === 'apiKey') this.header(key, 'YOUR_API_KEY')
    else if (scheme === 'basic' || scheme === 'digest') this.login = scheme
    else if (type !== 'mutualTLS')
      this.header('Authorization', `${scheme.charAt(0).toUpperCase()}${scheme.slice(1)} YOUR_TOKEN`)
  }

  finish(body: RequestBody | undefined): Request {
    const {
      method,
      servers: [server],
    } = this.operation
    const start = startOf(server ? addressOf(server) : '')
    if (this.cookies.length > 0) this.header('Cookie', this.cookies.join('; '))
    const query = this.query.length > 0 ? (this.path.includes('?') ? '&' : '?') + this.query.join('&') : ''
    return {
      method,
      url: start + this.path.replace(/^\/?/, '/') + query,
      headers: [...this.headers.values()],
      login: this.login,
      body,
    }
  }
}

/** A server's address may be only a path. */
function startOf(server: string): string {
  const address = server.replace(/\/+$/, '')
  if (/^[a-z]+:\/\//i.test(address)) return address
  if (/^(?:\/\/)?(?:[\w-]+\.[\w.-]+|localhost)/.test(address)) return `https://${address.replace(/^\/\//, '')}`
  return anyHost + address.replace(/^\.?\/?(?=.)/, '/')
}

function wholeQuery(value: unknown, mediaType: string): string[] {
  if (isJsonType(mediaType)) return [escaped(toJson(value))]
  if (!isRecord(value)) return [textIn(value) ?? '']
  return Object.entries(value).flatMap(([name, inner]) => pairsOf(name, inner, usualEncoding).map(writtenPair))
}

/** `sent` is the body's media type, and the value to send in it. */
export function requestOf(
  operation: Operation,
  schemes: Scheme[],
  examples: Examples,
  sent?: { media: Media; value: unknown },
): Request {
  const writer = new RequestWriter(operation, examples)
  // OpenAPI has these come from the rest of the operation.
  const isDerived = ({ place, name }: Parameter): boolean =>
    place === 'header' && name.toLowerCase() === 'content-type' && sent !== undefined
  for (const parameter of operation.parameters) if (!isDerived(parameter)) writer.parameter(parameter)
  for (const { name } of operation.security.find(({ length }) => length > 0) ?? [])
    for (const scheme of schemes.filter((one) => one.name === name)) writer.credential(scheme)
  const made = sent && bodyOf(sent.media, sent.value)
  const body = made && isEmptyForm(made) ? undefined : made
  // A client writes the header of a form itself, with the boundary between its parts.
  if (sent && body && !/^multipart\/form-data/i.test(sent.media.type)) {
    const inPlaceOfAny = {
      json: 'application/json',
      text: 'text/plain',
      file: 'application/octet-stream',
      form: '',
      multipart: 'multipart/mixed',
    }[body.kind]
    writer.header('Content-Type', sent.media.type.includes('*') ? inPlaceOfAny : sent.media.type)
  }
  return writer.finish(body)
}
