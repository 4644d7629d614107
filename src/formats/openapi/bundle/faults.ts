import { isRecord, wordSet } from '../../../util/collections.js'
import { didYouMean } from '../../../util/suggest.js'
import { isSet, textIn, textsIn, type Json } from './bundle.js'
import { methods, type Kind } from './grammar.js'

// The slips that one object shows by itself, and that change what its page can say.

type Fault = [key: string, message: string, hint?: string]

const types = wordSet('string number integer boolean array object null file')
export const places = wordSet('path query querystring header cookie body formData')

/** The keys that these objects may have, in any version, besides extensions. */
const keys: Partial<Record<Kind, ReadonlySet<string>>> = {
  pathItem: wordSet(`${methods.join(' ')} $ref summary description servers parameters additionalOperations`),
  operation: wordSet(`tags summary description externalDocs operationId parameters requestBody responses callbacks
    deprecated security servers consumes produces schemes`),
  requestBody: wordSet('description content required'),
  response: wordSet('summary description headers content links schema examples'),
  media: wordSet('description schema itemSchema example examples encoding prefixEncoding itemEncoding'),
}

function* inSchema(schema: Json): Generator<Fault> {
  for (const type of textsIn(schema.type))
    if (!types.has(type)) yield ['type', `"${type}" is not a type of JSON Schema`, didYouMean(type, types)]
  if (schema.required === true)
    yield [
      'required',
      '"required" is true in a schema, so its field is taken to be required',
      'list the field under "required" of its object',
    ]
  for (const key of ['enum', 'allOf', 'anyOf', 'oneOf'])
    if (key in schema && !Array.isArray(schema[key])) yield [key, `"${key}" is not a list`]
  if ('properties' in schema && !isRecord(schema.properties) && schema.properties !== null)
    yield ['properties', '"properties" is not a table of names and schemas, so it is not shown']
}

function* inParameter(parameter: Json): Generator<Fault> {
  const [name, place] = [textIn(parameter.name), textIn(parameter.in)]
  if (name === undefined) yield ['name', 'a parameter has no name, so it is not shown']
  else if (place === undefined || !places.has(place))
    yield [
      'in',
      `the parameter ${name} does not say where it goes, so it is taken for one of the query`,
      didYouMean(place ?? '', places),
    ]
  else if (place === 'path' && !isSet(parameter.required))
    yield ['name', `the parameter ${name} is in the path, so it is required though it does not say so`]
}

export function* faultsIn(object: Json, kind: Kind): Generator<Fault> {
  if (kind === 'schema') yield* inSchema(object)
  if (kind === 'parameter') yield* inParameter(object)
  const known = keys[kind]
  for (const key of known ? Object.keys(object) : [])
    if (known && !known.has(key) && !key.startsWith('x-'))
      yield [key, `OpenAPI has no key "${key}" here, so it is not shown`, didYouMean(key, known)]
  if (
    isRecord(object.description) &&
    !kind.endsWith('[]') &&
    kind !== 'extension' &&
    kind !== 'other' &&
    !('$ref' in object.description)
  )
    yield ['description', 'a description is not a text, so it is not shown', 'if it has a colon, put it in quotes']
}
