import { getOrCreate } from '../../../util/collections.js'
import type { Shape } from '../model/shape.js'
import { match, matchRest, type Matching } from './matching.js'
import { nameOfShape, typeText, type TermsReader } from './terms.js'
import { shareAType } from './values.js'

/** A schema, and the reader of the spec that it is in. */
export interface Side {
  shape: Shape
  reader: TermsReader
}

/** How far down two schemas must agree to be taken for the same. It also ends cycles. */
const depthOfPrint = 4

/** Beyond so many pairs, options that have changed are not searched for their likes. */
const mostTried = 250_000

export const labelOf = ({ shape, reader }: Side): string =>
  nameOfShape(shape) ?? (typeof shape.keywords.title === 'string' ? shape.keywords.title : typeText(reader.of(shape)))

/** Tells which option of a choice has become which, though they be moved, renamed, inlined or edited. */
export class OptionMatcher {
  private readonly numbers = new Map<string, number>()
  private readonly prints = new Map<Shape, number[]>()

  match(older: Side[], newer: Side[]): Matching<Side> {
    const found = match(
      older,
      newer,
      (side) => `${this.printOf(side)} ${labelOf(side)}`,
      (side) => this.printOf(side),
      ({ shape }) => nameOfShape(shape),
    )
    return found.removed.length * found.added.length > mostTried ? found : matchRest(found, likeness)
  }

  /** A number that schemas share if they allow the same. */
  printOf({ shape, reader }: Side, depth = depthOfPrint): number {
    const known = getOrCreate(this.prints, shape, () => [])
    if (known[depth] !== undefined) return known[depth]
    const terms = reader.of(shape)
    const below = (inner: Shape): number => (depth === 0 ? 0 : this.printOf({ shape: inner, reader }, depth - 1))
    const text = JSON.stringify([
      typeText(terms),
      terms.values?.toSorted(),
      terms.isClosed,
      [...terms.limits.values()].map((limit) => limit.text),
      [...shape.required].sort(),
      [...terms.fields, ...terms.inner].map(([name, inner]) => `${name} ${below(inner)}`).sort(),
      terms.choices.map(({ options }) => options.map(below).sort((a, b) => a - b)),
    ])
    return (known[depth] = getOrCreate(this.numbers, text, () => this.numbers.size))
  }
}

/** Above 0 for two that may be one option before and after an edit. */
function likeness(older: Side, newer: Side): number {
  const [was, is] = [older.reader.of(older.shape), newer.reader.of(newer.shape)]
  if (!shareAType(was, is)) return 0
  let shared = 0
  for (const [name, field] of was.fields) {
    const other = is.fields.get(name)
    if (!other) continue
    // A field with one value, as in `kind: pear`, says which option it is.
    const [one, two] = [older.reader.of(field).values, newer.reader.of(other).values]
    if (one?.length === 1 && two?.length === 1 && one[0] !== two[0]) return 0
    shared++
  }
  const fewest = Math.min(was.fields.size, is.fields.size)
  if (shared * 2 < fewest) return 0
  const all = was.fields.size + is.fields.size - shared
  return 1 + Number(typeText(was) === typeText(is)) + (all === 0 ? 1 : shared / all) * 2
}
