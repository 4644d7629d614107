import type { Root, RootContent } from 'mdast'
import type { Variables } from '../config/variables-config.js'
import type { Place, Report } from '../model/diagnostic.js'
import type { Page } from '../model/page.js'
import { text } from '../tree/builders.js'
import { replaceEach, rewriteChildren } from '../tree/rewrite.js'
import { changeStrings } from '../tree/strings.js'
import { lookUp } from '../util/collections.js'
import { didYouMean } from '../util/suggest.js'

/** As in `{{ version }}` or `{{ plans.pro.price }}`; not GitHub's `${{ version }}`. With `!` it is only shown. */
const variable = /(?<!\$)\{\{(?<isShown>!?)(?<inside> *(?<name>[\w-]+(?:\.[\w-]+)*) *)\}\}/g

const isTable = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null

/** Undefined for a name that is none of the site's, and after a warning for one that leads to no text. */
function valueOf(
  name: string,
  variables: Variables,
  warn: (message: string, hint?: string) => void,
): string | undefined {
  const keys = name.split('.')
  let value: unknown = variables
  for (const [index, key] of keys.entries()) {
    const table = isTable(value) ? value : {}
    value = lookUp(table, key)
    if (value !== undefined) continue
    const owner = keys.slice(0, index).join('.')
    if (index > 0) warn(`the variable ${owner} has no "${key}"`, didYouMean(key, Object.keys(table), `${owner}.`))
    return undefined
  }
  if (typeof value === 'string') return value
  if (!isTable(value)) return value === null ? '' : JSON.stringify(value)
  warn(`the variable ${name} holds several values`, `name one, as in {{ ${name}.${Object.keys(value)[0] ?? '0'} }}`)
  return undefined
}

const isDefined = (name: string, variables: Variables): boolean => Object.hasOwn(variables, name.replace(/\..*/, ''))

/** A text whose variables will be shown as they are written, as those in a raw block of a template language must be. */
export function withVariablesShown(written: string, variables: Variables = {}): string {
  return written.replace(variable, (whole, isShown: string, inside: string, name: string) =>
    !isShown && isDefined(name, variables) ? `{{!${inside}}}` : whole,
  )
}

type ValueAt = (name: string, at?: Place) => string | undefined

const finderFor =
  (variables: Variables, report: Report): ValueAt =>
  (name, at) =>
    valueOf(name, variables, (message, hint) => report('macro-problem', message, { at, hint }))

function fillerFor(
  variables: Variables,
  report: Report,
): (written: string, escape?: (value: string) => string, at?: Place) => string {
  const valueAt = finderFor(variables, report)
  return (written, escape = String, at) =>
    written.replace(variable, (whole, isShown: string, inside: string, name: string) => {
      if (isShown) return isDefined(name, variables) ? `{{${inside}}}` : whole
      const value = valueAt(name, at)
      return value === undefined ? whole : escape(value)
    })
}

/** Puts the config's variables into a tree, as text. Braces around any other name stay. */
export function fillTree(tree: Root, variables: Variables, report: Report): void {
  changeStrings(tree, fillerFor(variables, report))
  replaceDialectVariables(tree, finderFor(variables, report))
}

export function fillVariables({ meta, tree, frontMatter = {} }: Page, variables: Variables, report: Report): void {
  // These show code as it is.
  if (meta.listing || meta.symbol !== undefined) return
  fillTree(tree, variables, report)
  const filled = fillerFor(variables, report)
  meta.title = filled(meta.title)
  meta.description &&= filled(meta.description)
  if (meta.position?.label !== undefined) meta.position.label = filled(meta.position.label)
  for (const [key, value] of Object.entries(frontMatter))
    if (typeof value === 'string') frontMatter[key] = filled(value)
}

/** A dialect makes a macro of each variable that its own generator's config does not have. */
function replaceDialectVariables(tree: Root, valueAt: ValueAt): void {
  function replace(node: RootContent): RootContent {
    if (node.type !== 'macro' || node.name !== 'variable') return node
    const value = valueAt(node.parameters[''] ?? '', node.position?.start)
    return value === undefined ? node : text(value)
  }
  rewriteChildren(tree, (children) => replaceEach(children, replace))
}
