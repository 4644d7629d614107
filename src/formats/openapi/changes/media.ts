import { usualEncoding, type Media } from '../model/api.js'
import type { Direction } from '../model/shape.js'
import { differing, placed, type Difference } from './difference.js'
import { styleDifferences } from './parameters.js'
import type { SchemaChanges } from './schemas.js'

const normalised = ({ type }: Media): string => type.toLowerCase().replace(/\s/g, '')
const essenceOf = (media: Media): string => normalised(media).split(';', 1)[0] ?? ''

/** As `image/*` does `image/png`, and `application/json` does `application/problem+json`. */
function covers(general: Media, special: Media): boolean {
  const [outer, inner] = [essenceOf(general), essenceOf(special)]
  if (outer.endsWith('/*')) return outer === '*/*' || inner.startsWith(outer.slice(0, -1))
  return outer === inner || outer === inner.replace(/\/.*\+/, '/')
}

function encodingChanges(place: string, older: Media, newer: Media, schemas: SchemaChanges): Difference[] {
  if (essenceOf(newer) !== 'application/x-www-form-urlencoded') return []
  return [...new Set([...older.encodings.keys(), ...newer.encodings.keys()])].flatMap((name) => {
    const [was, is] = [older.shape?.properties.get(name), newer.shape?.properties.get(name)]
    if (!was || !is) return []
    return styleDifferences(
      [older.encodings.get(name) ?? usualEncoding, schemas.older.of(was)],
      [newer.encodings.get(name) ?? usualEncoding, schemas.newer.of(is)],
    ).map((one) => placed(`${place} ${name}`, one))
  })
}

function contentChanges(
  place: string,
  [older, newer]: [Media, Media],
  flow: Direction,
  schemas: SchemaChanges,
): Difference[] {
  const isText = /form|xml|^text\/(?:plain|csv)/.test(essenceOf(newer)) && !essenceOf(newer).endsWith('json')
  const [was, is] = [older, newer].map(({ isStream }) => (isStream ? 'itemSchema' : 'schema'))
  if (was !== is && older.shape && newer.shape) return differing(was, is, true).map((one) => placed(place, one))
  return [
    ...schemas
      .between(older.shape, newer.shape, { flow, isText })
      .map((finding) => placed(`${place} ${finding.step}`.trimEnd(), finding)),
    ...encodingChanges(place, older, newer, schemas),
  ]
}

/** Of a request's body or of a response, which `place` names. */
export function mediaChanges(
  place: string,
  older: Media[],
  newer: Media[],
  flow: Direction,
  schemas: SchemaChanges,
): Difference[] {
  const successorOf = (was: Media): Media | undefined =>
    newer.find((is) => normalised(is) === normalised(was)) ??
    newer.find((is) => essenceOf(is) === essenceOf(was)) ??
    newer.find((is) => (flow === 'request' ? covers(is, was) : covers(was, is)))
  const all = older.map((was) => [was, successorOf(was)] as const)
  const pairs = all.flatMap(([was, is]): [Media, Media][] => (is ? [[was, is]] : []))
  const types = [
    ...all.flatMap(([was, is]) =>
      is && normalised(is) === normalised(was) ? [] : { before: was.type, after: is?.type, breaking: !is },
    ),
    ...newer
      .filter((is) => !pairs.some((pair) => pair[1] === is))
      .map(({ type }) => ({ after: type, breaking: false })),
  ]
  // What holds for every media type is said once, without them.
  const plain = pairs.map((pair) => contentChanges(place, pair, flow, schemas))
  const isCommon = new Set(plain.map((list) => JSON.stringify(list))).size < 2
  const contents = isCommon
    ? (plain[0] ?? [])
    : pairs.flatMap((pair) => contentChanges(`${place} ${pair[1].type}`, pair, flow, schemas))
  return [...types.map((one) => placed(place, one)), ...contents]
}
