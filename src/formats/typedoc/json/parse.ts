import { getDotPath, safeParse } from 'valibot'
import { ContentError } from '../../../model/diagnostic.js'
import { isRecord } from '../../../util/collections.js'
import { messageOf } from '../../../util/errors.js'
import { projectSchema } from './schema.js'
import type { Project } from './shape.js'

const knownVersion = '2.0'

function refusal(message: string): ContentError {
  return new ContentError('unreadable-page', message, {
    hint: 'write it again with TypeDoc 0.24 to 0.28: typedoc --json api.json',
  })
}

function valueOf(json: string): unknown {
  try {
    return JSON.parse(json)
  } catch (error) {
    // Node goes on to quote the text, which may be private.
    const [reason] = messageOf(error).split(/, (?:\.\.\.)?"/)
    throw refusal(`this JSON is cut off or damaged: ${reason ?? ''}`)
  }
}

/** Throws unless the text is the JSON of a version of TypeDoc that is known here. */
export function parseProject(json: string): Project {
  const value = valueOf(json)
  if (!isRecord(value) || !('kind' in value)) throw refusal('this is not the JSON that TypeDoc writes')
  const { schemaVersion = knownVersion, variant } = value
  if (schemaVersion !== knownVersion)
    throw refusal(
      `this JSON has the schemaVersion ${JSON.stringify(schemaVersion)}, and Fanfold knows "${knownVersion}"`,
    )
  if (variant === undefined) throw refusal('this JSON is from a TypeDoc before 0.24, which Fanfold does not read')
  const result = safeParse(projectSchema, value, { abortEarly: true })
  if (result.success) return result.output
  const [issue] = result.issues
  const fault = issue.input === undefined ? 'is missing' : `should be ${issue.expected ?? 'something else'}`
  throw refusal(`this JSON is not as TypeDoc writes it: ${getDotPath(issue) ?? 'its top'} ${fault}`)
}
