import type { Encoding, Parameter } from '../model/api.js'
import type { Direction } from '../model/shape.js'
import { deprecation, differing, placed, requirement, type Difference } from './difference.js'
import { match } from './matching.js'
import type { SchemaChanges } from './schemas.js'
import { typeText, type Terms } from './terms.js'

/** The parameters of a request, or the headers of a response. */
export interface ParameterList {
  parameters: Parameter[]
  /** The names between braces in the path, in their order. */
  inPath?: string[]
}

const isList = ({ types }: Terms): boolean => types.includes('array')
const isCompound = (terms: Terms): boolean => isList(terms) || terms.types.includes('object')

/** Only what changes how a value of that kind is written, since Swagger and OpenAPI have different defaults. */
function styleText({ style, explode, mediaType }: Encoding, terms: Terms): string {
  if (mediaType !== undefined) return mediaType
  if (!isCompound(terms)) return style === 'label' || style === 'matrix' ? `style ${style}` : 'style simple'
  const isExploded = explode && style !== 'deepObject' && (style !== 'simple' || !isList(terms))
  return `style ${style}${isExploded ? ', explode' : ''}`
}

/** Of a value whose kind is the same in both. Any other has changed its type, which says enough. */
export function styleDifferences([older, was]: [Encoding, Terms], [newer, is]: [Encoding, Terms]): Difference[] {
  return isCompound(was) === isCompound(is) ? differing(styleText(older, was), styleText(newer, is), true) : []
}

/** A path's parameter is known by its position, and a header's name has no case. */
function keyed({ parameters, inPath = [] }: ParameterList): (Parameter & { key: string })[] {
  return parameters.map((parameter) => {
    const { place, name } = parameter
    const position = place === 'path' ? inPath.indexOf(name) : -1
    const own = place === 'header' ? name.toLowerCase() : name
    return { ...parameter, key: position < 0 ? `${place} ${own}` : String(position) }
  })
}

function changesOf(older: Parameter, newer: Parameter, flow: Direction, schemas: SchemaChanges): Difference[] {
  const place = `${newer.place} ${newer.name}`
  const [was, is] = [schemas.older.of(older.shape), schemas.newer.of(newer.shape)]
  const isText = newer.mediaType === undefined
  // `?tag=a` is a list of one too.
  const becomesList = isText && flow === 'request' && was.types.length > 0 && !isCompound(was) && isList(is)
  const item = becomesList && !is.limits.has('minItems') ? is.inner.get('[]') : undefined
  const own = [
    ...requirement(older.isRequired, newer.isRequired, flow),
    ...deprecation(older.isDeprecated, newer.isDeprecated),
    ...styleDifferences([older, was], [newer, is]),
    ...(item ? differing(typeText(was), typeText(is), false) : []),
  ]
  const inner = schemas.between(older.shape, item ?? newer.shape, { flow, isText }).map((finding) => {
    const { step, isOfDefault } = finding
    // A request that leaves the parameter out now means something else.
    const breaking = finding.breaking || (isOfDefault === true && step === '' && flow === 'request')
    return placed(place + (/^[^[(<]/.test(step) ? '.' : '') + step, { ...finding, breaking })
  })
  return [...own.map((one) => placed(place, one)), ...inner]
}

export function parameterChanges(
  older: ParameterList,
  newer: ParameterList,
  flow: Direction,
  schemas: SchemaChanges,
): Difference[] {
  const { pairs, removed, added } = match(keyed(older), keyed(newer), ({ key }) => key)
  return [
    ...removed.map(({ place, name, shape }) =>
      placed(`${place} ${name}`, { before: typeText(schemas.older.of(shape)), breaking: true }),
    ),
    ...added.map(({ place, name, shape, isRequired }) =>
      placed(`${place} ${name}`, {
        after: typeText(schemas.newer.of(shape)) + (isRequired ? ', required' : ''),
        breaking: isRequired && flow === 'request',
      }),
    ),
    ...pairs.flatMap(([was, is]) => changesOf(was, is, flow, schemas)),
  ]
}
