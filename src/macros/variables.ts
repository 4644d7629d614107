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

/** Puts the config's variables into a page, as text. Braces around any other name stay. */
export function fillVariables({ meta, tree }: Page, variables: Variables, report: Report): void {
  // These show code as it is.
  if (meta.listing || meta.symbol !== undefined) return
  const valueAt = (name: string, at: Place | undefined): string | undefined =>
    valueOf(name, variables, (message, hint) => report('macro-problem', message, { at, hint }))
  const filled = (written: string, escape: (value: string) => string, at?: Place): string =>
    written.replace(variable, (whole, isShown: string, inside: string, name: string) => {
      if (isShown) return Object.hasOwn(variables, name.replace(/\..*/, '')) ? `{{${inside}}}` : whole
      const value = valueAt(name, at)
      return value === undefined ? whole : escape(value)
    })

  changeStrings(tree, (written, escape, at) => (written.includes('{{') ? filled(written, escape, at) : written))
  replaceDialectVariables(tree, valueAt)
  meta.title = filled(meta.title, String)
  meta.description &&= filled(meta.description, String)
  if (meta.position?.label !== undefined) meta.position.label = filled(meta.position.label, String)
}

/** A dialect makes a macro of each variable that its own generator's config does not have. */
function replaceDialectVariables(tree: Root, valueAt: (name: string, at?: Place) => string | undefined): void {
  function replace(node: RootContent): RootContent {
    if (node.type !== 'macro' || node.name !== 'variable') return node
    const value = valueAt(node.parameters[''] ?? '', node.position?.start)
    return value === undefined ? node : text(value)
  }
  rewriteChildren(tree, (children) => replaceEach(children, replace))
}
