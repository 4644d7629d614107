import { isSet } from '../bundle/bundle.js'
import { jsonOf } from '../files/values.js'
import type { Shape } from '../model/shape.js'
import {
  breaks,
  deprecation,
  differing,
  effectOf,
  listOf,
  requirement,
  type Difference,
  type Effect,
} from './difference.js'
import { labelOf, type OptionMatcher, type Side } from './options.js'
import { nameOfShape, typeText, type Terms } from './terms.js'
import { shareAType, typeDifferences, valueDifferences, type Passage } from './values.js'

/** A difference in a schema, or at one step from it. */
export interface Finding extends Difference {
  step: string
  isOfDefault?: boolean
}

/** Schemas inside the two that stand for each other. */
export interface Inner {
  step: string
  older: Shape
  newer: Shape
}

/** The values that a discriminator has for an option. Without a mapping that is its schema's name. */
function tagsOf(owner: Shape, option: Shape): string[] | undefined {
  const name = nameOfShape(option)
  return name === undefined ? undefined : (owner.mapping.get(name) ?? [name])
}

/** Beside a choice, another choice is best compared option by option. */
const alike = (was: Terms, is: Terms): [Terms, Terms] =>
  was.choices.length + is.choices.length > 0 ? [was.unfolded ?? was, is.unfolded ?? is] : [was, is]

/** Compares two schemas one level deep, and says which pairs are to be compared next. */
export class SchemaPair {
  readonly findings: Finding[] = []
  readonly inner: Inner[] = []

  constructor(
    private readonly older: Side,
    private readonly newer: Side,
    private readonly passage: Passage,
    private readonly matcher: OptionMatcher,
  ) {
    // Nothing is known of what a broken reference stands for, and the build has warned of it.
    if (older.shape.broken === undefined && newer.shape.broken === undefined) this.compare()
  }

  private compare(): void {
    const { older, newer, passage } = this
    const [was, is] = alike(older.reader.of(older.shape), newer.reader.of(newer.shape))
    const [wasFree, isFree] = [older.reader.allowsAnything(older.shape), newer.reader.allowsAnything(newer.shape)]
    const [hadChoice, hasChoice] = [was.choices.length > 0, is.choices.length > 0]
    this.annotations()
    if (wasFree && isFree) return
    if ((wasFree || isFree) && typeText(was) !== typeText(is)) {
      this.note('', typeText(was), typeText(is), isFree ? 'widens' : 'narrows')
      return
    }
    if (hadChoice !== hasChoice && this.wrapping(was, is)) return
    // The options of a choice have types of their own.
    if (hadChoice && hasChoice && (was.types.length === 0 || is.types.length === 0)) this.nullability(was, is)
    else this.add('', typeDifferences(was, is, passage))
    if (!shareAType(was, is)) return
    this.add('', valueDifferences(was, is, passage.flow))
    this.fields(was, is)
    this.others(was, is)
    this.choices(was, is)
  }

  private annotations(): void {
    const [was, is] = [this.older.shape.keywords, this.newer.shape.keywords]
    this.add('', deprecation(isSet(was.deprecated), isSet(is.deprecated)))
    const [before, after] = [was.default, is.default].map((value) =>
      value === undefined ? undefined : `default ${jsonOf(value)}`,
    )
    if (before !== after) this.findings.push({ step: '', before, after, breaking: false, isOfDefault: true })
  }

  private nullability(was: Terms, is: Terms): void {
    if (was.isNullable !== is.isNullable)
      this.note('', typeText(was), typeText(is), is.isNullable ? 'widens' : 'narrows')
  }

  private fields(was: Terms, is: Terms): void {
    const { older, newer } = this
    const { flow } = this.passage
    const [needed, needs] = [older.shape.required, newer.shape.required]
    const ifSent = (field: Shape | undefined): Shape | undefined => (field?.isAbsentIn(flow) ? undefined : field)
    const absence = flow === 'request' ? 'readOnly' : 'writeOnly'
    for (const name of new Set([...was.fields.keys(), ...is.fields.keys(), ...needed, ...needs])) {
      const [had, has, step] = [was.fields.get(name), is.fields.get(name), `.${name}`]
      const [before, after] = [ifSent(had), ifSent(has)]
      // A name can be required without being described.
      if ((before && after) ?? (!had && !has)) this.add(step, requirement(needed.has(name), needs.has(name), flow))
      if (before && after) {
        this.inner.push({ step, older: before, newer: after })
      } else if (before) {
        this.note(step, typeText(older.reader.of(before)), has && absence, 'both')
      } else if (after) {
        const isNeeded = needs.has(name) && (had !== undefined || !needed.has(name))
        const text = typeText(newer.reader.of(after)) + (needs.has(name) ? ', required' : '')
        this.note(step, had && absence, text, isNeeded ? 'narrows' : 'neither')
      }
    }
  }

  private others(was: Terms, is: Terms): void {
    const { older, newer, matcher } = this
    for (const step of new Set([...was.inner.keys(), ...is.inner.keys()])) {
      const [before, after] = [was.inner.get(step), is.inner.get(step)]
      const texts = [before && typeText(older.reader.of(before)), after && typeText(newer.reader.of(after))] as const
      if (!before || !after) {
        // What was refused before is no narrower for having a schema now.
        const isOtherClosed = step === '.*' && (before ? is : was).isClosed
        const isFree = step !== '(not)' && older.reader.allowsAnything(before) && newer.reader.allowsAnything(after)
        if (!isOtherClosed && !isFree) this.note(step, ...texts, before ? 'widens' : 'narrows')
      } else if (step !== '(not)' && step !== '(if)') {
        this.inner.push({ step, older: before, newer: after })
      } else if (matcher.printOf({ ...older, shape: before }) !== matcher.printOf({ ...newer, shape: after })) {
        // To allow more in a condition can allow less outside it.
        this.note(step, undefined, '…', 'both')
      }
    }
  }

  private choices(was: Terms, is: Terms): void {
    const { older, newer } = this
    const [before, after] = [older, newer].map(({ shape }) => shape.discriminator)
    const textOf = (name: string | undefined): string | undefined => name && `discriminator ${name}`
    const hasBoth = before !== undefined && after !== undefined
    this.add('', differing(textOf(before), textOf(after), hasBoth))
    const [had, has] = hasBoth ? [older, newer].map(({ shape, reader }) => reader.subtypesOf(shape)) : []
    if (had && has) this.options('discriminator', had, has)
    for (let index = 0; index < Math.max(was.choices.length, is.choices.length); index++) {
      const [one, other] = [was.choices[index], is.choices[index]]
      if (one?.keyword !== other?.keyword)
        this.note('', one?.keyword, other?.keyword, !other || one?.keyword === 'oneOf' ? 'widens' : 'narrows')
      if (one && other) this.options(other.keyword, one.options, other.options)
    }
  }

  private options(keyword: string, before: Shape[], after: Shape[]): void {
    const { older, newer } = this
    const { pairs, removed, added } = this.matcher.match(
      before.map((shape) => ({ ...older, shape })),
      after.map((shape) => ({ ...newer, shape })),
    )
    for (const option of removed) this.note('', `${keyword} ${labelOf(option)}`, undefined, 'narrows')
    for (const option of added) this.note('', undefined, `${keyword} ${labelOf(option)}`, 'widens')
    const isTagged = older.shape.discriminator !== undefined && newer.shape.discriminator !== undefined
    for (const [one, other] of pairs) {
      const step = `<${labelOf(other)}>`
      this.inner.push({ step, older: one.shape, newer: other.shape })
      if (isTagged) this.tags(step, one.shape, other.shape)
    }
  }

  private tags(step: string, one: Shape, other: Shape): void {
    const [was, is] = [tagsOf(this.older.shape, one), tagsOf(this.newer.shape, other)]
    if (!was || !is) return
    const effect = effectOf(
      was.some((tag) => !is.includes(tag)),
      is.some((tag) => !was.includes(tag)),
    )
    if (effect !== 'neither') this.note(step, `discriminator ${listOf(was)}`, `discriminator ${listOf(is)}`, effect)
  }

  /** Where only one of the two is a choice, the other is compared with the option that is most like it. */
  private wrapping(was: Terms, is: Terms): boolean {
    const isWrapped = is.choices.length > 0
    const [plain, wrapper] = isWrapped ? [this.older, this.newer] : [this.newer, this.older]
    const [choice, second] = (isWrapped ? is : was).choices
    // A choice beside fields that were there before only adds a rule to them.
    if (!choice || second || wrapper.shape.properties.size > 0) return false
    const options = choice.options.map((shape) => ({ ...wrapper, shape }))
    const { pairs, added: others } = this.matcher.match([plain], options)
    const kept = pairs[0]?.[1]
    if (!kept) return false
    const shape = wrapper.reader.narrowed(wrapper.shape, kept.shape)
    this.inner.push({ step: '', older: isWrapped ? plain.shape : shape, newer: isWrapped ? shape : plain.shape })
    for (const text of others.map((option) => `${choice.keyword} ${labelOf(option)}`))
      if (isWrapped) this.note('', undefined, text, 'widens')
      else this.note('', text, undefined, 'narrows')
    return true
  }

  private note(step: string, before: string | undefined, after: string | undefined, effect: Effect): void {
    this.findings.push({ step, before, after, breaking: breaks(effect, this.passage.flow) })
  }

  private add(step: string, differences: Difference[]): void {
    for (const difference of differences) this.findings.push({ step, ...difference })
  }
}
