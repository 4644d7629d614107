import type { Place } from '../../../model/diagnostic.js'
import { lookUp } from '../../../util/collections.js'
import type { Prose } from '../bundle/bundle.js'
import type { Shape } from './shape.js'

// A spec of any version, in the terms of OpenAPI 3.

export interface Example {
  name?: string
  summary?: string
  description?: Prose
  value?: unknown
  /** Set where the value is the text that is sent. */
  isSerialised?: boolean
  /** Where its value is, if not in the spec. */
  url?: string
}

/** How a value is written into a request. */
export interface Encoding {
  style: string
  explode: boolean
  allowReserved?: boolean
  /** Set where the value is written as this media type, and not in a style. */
  mediaType?: string
  /** In Swagger each list within a list has a style of its own. The outermost is first. */
  itemStyles?: string[]
  /** Those of one part of a multipart body. */
  headers?: Parameter[]
}

export const usualEncoding: Encoding = { style: 'form', explode: true }

export interface Parameter extends Encoding {
  name: string
  place: 'path' | 'query' | 'querystring' | 'header' | 'cookie'
  isRequired: boolean
  isDeprecated: boolean
  description?: Prose
  shape: Shape
  examples: Example[]
}

export interface Media {
  type: string
  shape?: Shape
  /** Set where the shape is that of each item in a stream. */
  isStream?: boolean
  examples: Example[]
  /** Of the fields of a form, where the spec states one. */
  encodings: Map<string, Encoding>
}

export interface Body {
  description?: Prose
  isRequired: boolean
  media: Media[]
}

export interface Response {
  code: string
  summary?: string
  description?: Prose
  headers: Parameter[]
  media: Media[]
  links: { name: string; operationId?: string; description?: Prose; facts: [string, string[]][] }[]
}

export interface Server {
  url: string
  description?: Prose
  variables: { name: string; default: string; values: string[]; description?: Prose }[]
}

export interface Scheme {
  name: string
  /** As in `apiKey`, `http` or `oauth2`. */
  type: string
  /** For `http`, in lower case, as in `bearer`. */
  scheme?: string
  /** For a key, where it goes and under which name. */
  place?: string
  key?: string
  description?: Prose
  isDeprecated: boolean
  facts: [label: string, value: string][]
  flows: { name: string; facts: [label: string, value: string][]; scopes: [name: string, description?: Prose][] }[]
}

/** One way to authenticate: all of these schemes, each with its scopes. */
export type Way = { name: string; scopes: string[] }[]

export interface ExternalDocs {
  url: string
  description?: string
}

export interface Operation {
  /** In capitals. */
  method: string
  /** For a webhook its name, and for a callback the expression of its address. */
  path: string
  isWebhook: boolean
  id?: string
  summary?: string
  /** Its path's, and then its own. */
  descriptions: Prose[]
  tags: string[]
  isDeprecated: boolean
  servers: Server[]
  /** Any of them will do. */
  security: Way[]
  parameters: Parameter[]
  body?: Body
  responses: Response[]
  callbacks: { name: string; operation: Operation }[]
  codeSamples: { label: string; language: string; code: string }[]
  externalDocs?: ExternalDocs
  at?: Place
}

export interface Tag {
  name: string
  title: string
  description?: Prose
  externalDocs?: ExternalDocs
  /** The tag that it is under, or the heading. */
  parent?: string
  group?: string
  /** Set for one that only marks operations, or holds only text. */
  isLabel: boolean
}

export interface Api {
  title?: string
  version?: string
  summary?: string
  description?: Prose
  contact: { name?: string; url?: string; email?: string }
  licence: { name?: string; url?: string }
  terms?: string
  externalDocs?: ExternalDocs
  servers: Server[]
  schemes: Scheme[]
  /** Those that the spec describes, in its order. */
  tags: Tag[]
  /** With the webhooks. */
  operations: Operation[]
  /** Those that have a page. */
  schemas: Map<string, Shape>
}

/** The name by which readers, and the site's table of symbols, know an operation. */
export const nameOfOperation = ({ method, path }: Pick<Operation, 'method' | 'path'>): string => `${method} ${path}`

/** Two paths are the same if only the names of their parameters differ. */
export const withoutNames = (path: string): string => path.replace(/\{[^{}]*\}/g, '{}')

export const namesInPath = (path: string): string[] =>
  Array.from(path.matchAll(/\{([^{}]*)\}/g), ([, name = '']) => name)

/** The address with each variable at its default. */
export const addressOf = ({ url, variables }: Server): string =>
  url.replace(/\{([^{}]*)\}/g, (whole, name) => variables.find((one) => one.name === name)?.default ?? whole)

/** How a client sends it, as in `Authorization: Bearer …`. */
export function usageOf({ type, scheme = '', place = '', key = '' }: Scheme): string {
  if (type === 'apiKey')
    return `${lookUp({ query: '?', cookie: 'Cookie: ' }, place) ?? ''}${key}${place === 'header' ? ': ' : '='}…`
  if (type === 'http') return `Authorization: ${scheme.charAt(0).toUpperCase()}${scheme.slice(1)} …`
  return lookUp({ oauth2: 'OAuth 2.0', openIdConnect: 'OpenID Connect', mutualTLS: 'mTLS' }, type) ?? type
}
