import type { Position } from '../../../model/page.js'
import type { Prose } from '../bundle/bundle.js'
import type { Api, ExternalDocs, Operation, Server, Way } from '../model/api.js'
import type { Request } from '../samples/request.js'

// All that a page shows, as plain data. It is the page's key in the cache, so it holds nothing else.

/** A part of a type. One with a route is the name of a schema. */
export type TypePiece = string | { name: string; route: string }

export type Flag = 'required' | 'deprecated' | 'readOnly' | 'writeOnly'

/** A schema, as far as the page has room for it. */
export interface SchemaView {
  /** Of a field, or of an option. */
  name?: string
  /** Set where the name is a word of JSON Schema, or a pattern, and no field's. */
  isKeyword?: boolean
  type: TypePiece[]
  flags?: Flag[]
  descriptions?: Prose[]
  /** Defaults, limits and the like, by their keywords. */
  facts?: [keyword: string, values: string[]][]
  fields?: SchemaView[]
  /** Of a field that is one part of a multipart body. */
  headers?: SchemaView[]
  choices?: { keyword: 'oneOf' | 'anyOf'; discriminator?: string; options: SchemaView[] }[]
  /** Set where its fields and choices are those of a named schema, whose page search should lead to. */
  isCopy?: boolean
  /** Set where an earlier field of the page has the same ones, which then has this id. */
  sameAs?: { name: string; id: string }
  id?: string
  /** Set where there was no room for them: the page that has them, and the id of the field that they are in. */
  more?: { name: string; route: string; anchor?: string }
}

/** The media types that share a schema. */
export interface MediaView {
  types: string[]
  schema?: SchemaView
  isStream?: boolean
}

export interface ResponseView {
  code: string
  descriptions: Prose[]
  headers: SchemaView[]
  media: MediaView[]
  links: { name: string; description?: Prose; target?: Listed; facts: [string, string[]][] }[]
}

export interface Sample {
  label: string
  title?: string
  description?: Prose
  language: string
  /** Absent where it is only at an address. */
  code?: string
  url?: string
}

export interface OperationView extends Pick<
  Operation,
  'method' | 'path' | 'id' | 'isWebhook' | 'isDeprecated' | 'descriptions' | 'externalDocs'
> {
  /** Only where they are not the overview's. */
  servers?: Server[]
  security: Way[]
  parameters: [place: 'path' | 'query' | 'header' | 'cookie', SchemaView[]][]
  body?: { description?: Prose; isRequired: boolean; media: MediaView[] }
  responses: ResponseView[]
  callbacks: { name: string; summary?: string; view: OperationView }[]
}

/** A page in a list. */
export interface Listed {
  route: string
  title: string
  /** For an operation. */
  method?: string
  path?: string
  summary?: string
  isDeprecated?: boolean
}

interface Common {
  route: string
  title: string
  description?: string
  position?: Position
}

export interface OperationPage extends Common {
  kind: 'operation'
  /** The route of the overview, and how each scheme that it describes is sent. */
  overview: string
  schemes: Record<string, string>
  view: OperationView
  /** Absent where the spec has samples of its own, and for a webhook. */
  request?: Request
  codeSamples: Sample[]
  /** The examples of the body that the request does not show. */
  bodySamples: Sample[]
  responseSamples: Sample[]
}

export interface SchemaPage extends Common {
  kind: 'schema'
  name: string
  schema: SchemaView
  samples: Sample[]
  usedBy: Listed[]
}

export interface ListPage extends Common {
  kind: 'list'
  /** Set where the title is one of the site's own words. */
  word?: 'webhooks' | 'schemas'
  /** The API's title, where other APIs of the source have that word too. */
  owner?: string
  prose?: Prose
  externalDocs?: ExternalDocs
  items: Listed[]
}

export interface OverviewPage extends Common, Omit<Api, 'title' | 'description' | 'tags' | 'operations' | 'schemas'> {
  kind: 'overview'
  /** The name of the file that readers can download. */
  download: string
  prose?: Prose
  items: Listed[]
}

export type PageData = OperationPage | SchemaPage | ListPage | OverviewPage
