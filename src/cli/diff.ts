import { changeKinds, type Change } from '../api/changes.js'
import { withMentions, type MentionedChange } from '../pipeline/diff-mentions.js'
import { diffApis, sourceOf } from '../pipeline/diff.js'
import { withScratch } from '../sources/scratch.js'
import { printDiagnostics } from './diagnostics.js'
import { printable } from './terminal.js'

export interface DiffFlags {
  json?: boolean
  failOnBreaking?: boolean
  /** True for the working folder. */
  project?: string | true
}

function linesOf({ kind, name, breaking, before, after, mentions = [] }: MentionedChange): string[] {
  const sides = [before && `- ${before}`, after && `${kind === 'deprecated' ? ' ' : '+'} ${after}`].filter(Boolean)
  return [
    `${kind.padEnd(10)} ${name}${breaking ? '  (breaking)' : ''}`,
    ...sides.map((side) => `           ${side ?? ''}`),
    ...mentions.map(({ file, line }) => `           mentioned in ${file}:${line}`),
  ]
}

export async function diffCommand(
  older: string,
  newer: string,
  { json, failOnBreaking, project }: DiffFlags,
): Promise<void> {
  const { changes, errors } = await withScratch(async (scratch) => {
    const found = await diffApis(older, newer, scratch)
    printDiagnostics(found.errors, found.quotables, { all: true })
    if (project === undefined || found.errors.length > 0) return found
    const folder = project === true ? '.' : project
    return { ...found, changes: await withMentions(found.changes, sourceOf(older, 0), folder, scratch) }
  })
  const breaking = changes.filter((change) => change.breaking).length
  if (errors.length > 0 || (failOnBreaking && breaking > 0)) process.exitCode = 1
  if (errors.length > 0) {
    console.error('Nothing was compared, since what cannot be read would seem to be removed.')
    return
  }
  const countOf = (kind: Change['kind']): number => changes.filter((change) => change.kind === kind).length
  const counts = changeKinds.flatMap((kind) => (kind === 'recompile' ? [] : `${countOf(kind)} ${kind}`))
  if (countOf('recompile') > 0) counts.push(`${countOf('recompile')} to recompile for`)
  const lines = [...changes.flatMap(linesOf), `${counts.join(', ')}; ${breaking} breaking.`]
  console.log(json ? JSON.stringify(changes, null, 2) : lines.map(printable).join('\n'))
}
