import { macroTable } from '../../../macros/context.js'
import { parameter } from '../../../macros/parameters.js'
import { nameOf } from '../../../util/paths.js'
import { keyOfStep } from '../bundle/spots.js'
import { embedded } from '../tags.js'

/** Redoc's components, which specs have in their descriptions. The overview has its own section on authentication. */
export const descriptionMacros = macroTable({
  'schemadefinition objectdescription'(macro, context) {
    return embedded({ schema: keyOfStep(nameOf(parameter(macro, 'schemaRef') ?? '')) }, context)
  },
  'securitydefinitions security-definitions': () => [],
})
