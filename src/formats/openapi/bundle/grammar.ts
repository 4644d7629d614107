import { lookUp } from '../../../util/collections.js'

/**
 * What a part of a spec is, as far as its references need that. With `[]`, a list or a table of such parts. `literal` is
 * data, in which a key means nothing; `extension` is another tool's.
 */
export type Kind = Single | `${Single}[]`

type Single =
  | 'root'
  | 'components'
  | 'pathItem'
  | 'operation'
  | 'callback'
  | 'parameter'
  | 'header'
  | 'requestBody'
  | 'media'
  | 'encoding'
  | 'response'
  | 'schema'
  | 'example'
  | 'link'
  | 'securityScheme'
  | 'tag'
  | 'literal'
  | 'extension'
  | 'other'

export const methods = ['get', 'post', 'put', 'patch', 'delete', 'head', 'options', 'trace', 'query']

const all = (keys: string, kind: Kind): Record<string, Kind> =>
  Object.fromEntries(keys.split(' ').map((key) => [key, kind]))

/** The tables in which parts have names that references can use. */
const sections = {
  schemas: 'schema',
  responses: 'response',
  parameters: 'parameter',
  examples: 'example',
  requestBodies: 'requestBody',
  headers: 'header',
  links: 'link',
  callbacks: 'callback',
  securitySchemes: 'securityScheme',
  pathItems: 'pathItem',
  mediaTypes: 'media',
} as const

const swaggerSections = { definitions: 'schema', parameters: 'parameter', responses: 'response' } as const

const tablesOf = (kinds: Record<string, Single>): Record<string, Kind> =>
  Object.fromEntries(Object.entries(kinds).map(([key, kind]) => [key, `${kind}[]`]))

const carrier: Record<string, Kind> = {
  ...all('schema itemSchema items', 'schema'),
  ...all('example x-example default enum', 'literal'),
  content: 'media[]',
  examples: 'example[]',
  encoding: 'encoding[]',
}

const inner: Partial<Record<Kind, Record<string, Kind>>> = {
  root: {
    ...tablesOf(swaggerSections),
    ...all('paths webhooks x-webhooks', 'pathItem[]'),
    components: 'components',
    securityDefinitions: 'securityScheme[]',
    tags: 'tag[]',
    'x-tagGroups': 'other',
  },
  components: tablesOf(sections),
  pathItem: { ...all(methods.join(' '), 'operation'), additionalOperations: 'operation[]', parameters: 'parameter[]' },
  operation: {
    ...all('x-codeSamples x-code-samples', 'other'),
    parameters: 'parameter[]',
    requestBody: 'requestBody',
    responses: 'response[]',
    callbacks: 'callback[]',
  },
  parameter: carrier,
  header: carrier,
  media: carrier,
  requestBody: { content: 'media[]' },
  encoding: { headers: 'header[]' },
  response: { headers: 'header[]', content: 'media[]', links: 'link[]', schema: 'schema', examples: 'literal[]' },
  schema: {
    ...all('properties patternProperties dependentSchemas $defs definitions', 'schema[]'),
    ...all('allOf anyOf oneOf prefixItems', 'schema[]'),
    ...all('items additionalItems additionalProperties unevaluatedItems unevaluatedProperties', 'schema'),
    ...all('not if then else contains propertyNames contentSchema', 'schema'),
    ...all('example examples default enum const', 'literal'),
  },
  example: all('value dataValue', 'literal'),
  link: all('parameters requestBody', 'literal'),
}

export const isTable = (kind: Kind): boolean => kind.endsWith('[]')

/** The kind of what is under a key of an object. */
export function kindUnder(kind: Kind, key: string): Kind {
  const isExtension = key.startsWith('x-')
  // The tables of paths and of responses take extensions. In any other, `x-` starts a name like any other.
  if (isExtension && (kind === 'pathItem[]' || kind === 'response[]')) return 'extension'
  if (isTable(kind)) return kind.slice(0, -2) as Single
  if (kind === 'callback' && !isExtension) return 'pathItem'
  return lookUp(inner[kind] ?? {}, key) ?? (isExtension || kind === 'extension' ? 'extension' : 'other')
}

/** The way from the top of a spec to each table of named parts, by the kind of its parts. */
export function sectionsOf(isSwagger: boolean): Map<Kind, string[]> {
  const entries = Object.entries(isSwagger ? swaggerSections : sections)
  return new Map(entries.map(([key, kind]) => [kind, isSwagger ? [key] : ['components', key]]))
}
