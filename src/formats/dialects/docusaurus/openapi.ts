import { macroTable, placeholder, type BuiltIn } from '../../../macros/context.js'
import { parameter } from '../../../macros/parameters.js'
import { meaningOf } from '../../openapi/link/fragments.js'
import { embedded } from '../../openapi/tags.js'
import { foundSpec } from '../specs.js'

/** A component of Redocusaurus. Its `id` names a spec of the config, and its `pointer` a part of that. */
const redoc: BuiltIn = (macro, context) => {
  const pointer = parameter(macro, 'pointer')
  const { operation, schema } = meaningOf(pointer?.replace(/^#/, '') ?? '') ?? {}
  if (pointer !== undefined && (operation ?? schema) === undefined) {
    context.warn(`the pointer ${pointer} leads to neither an operation nor a schema`)
    return placeholder({ ...macro, name: macro.component ?? macro.name }, pointer)
  }
  const spec = { src: parameter(macro, foundSpec, 'url'), name: parameter(macro, 'id') }
  return [embedded({ ...spec, operation, schema }, context), ...macro.children]
}

export const specMacros = macroTable({ 'apischema apioperation apidocmdx redoc': redoc })
