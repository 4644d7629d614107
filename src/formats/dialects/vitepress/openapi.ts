import type { RootContent } from 'mdast'
import { macroTable, placeholder, type BuiltIn, type BuiltInContext } from '../../../macros/context.js'
import { parameter } from '../../../macros/parameters.js'
import type { Macro } from '../../../model/nodes.js'
import { embedded } from '../../openapi/tags.js'
import { foundSpec } from '../specs.js'

// The components of vitepress-openapi.

/** As in `'listPears'` or `['Pears', 'Soil']`: all of Vue's expressions that can be known without running them. */
const literals = /^\[?(?:\s*(?:'[^']*'|`[^`$]*`)\s*,?)+\s*\]?$/

function boundTexts(macro: Macro, ...names: string[]): string[] {
  const expression = parameter(macro, ...names.map((name) => `:${name}`)) ?? ''
  return literals.test(expression) ? Array.from(expression.matchAll(/(['`])(.*?)\1/g), ([, , text = '']) => text) : []
}

const textOf = (macro: Macro, ...names: string[]): string | undefined =>
  parameter(macro, ...names) ?? boundTexts(macro, ...names)[0]

/** With none, the site's own spec is meant. */
const specOf = (macro: Macro): string | undefined => textOf(macro, foundSpec, 'spec-url', 'specUrl')

function computed(macro: Macro, what: string, { warn }: BuiltInContext): RootContent[] {
  const name = macro.component ?? macro.name
  warn(`<${name}> gets its ${what} from JavaScript, which Fanfold does not run`, 'write it out in the tag')
  return [placeholder({ ...macro, name }), ...macro.children]
}

const operation: BuiltIn = (macro, context) => {
  const id = textOf(macro, 'operationId', 'operation-id')
  if (id === undefined) return computed(macro, 'operation', context)
  return [embedded({ src: specOf(macro), operation: id }, context), ...macro.children]
}

const spec: BuiltIn = (macro, context) => {
  const tags = boundTexts(macro, 'tags')
  if (tags.length === 0 && parameter(macro, ':tags') !== undefined) return computed(macro, 'tags', context)
  const parts = tags.length > 0 ? tags.map((tag) => ({ tag })) : [{}]
  return [...parts.map((part) => embedded({ src: specOf(macro), ...part }, context)), ...macro.children]
}

export const specMacros = macroTable({ oaoperation: operation, 'oaspec oaintroduction oainfo oaservers': spec })
