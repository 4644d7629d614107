import type { Diagnostic, Severity } from '../model/diagnostic.js'
import type { FileFate } from '../model/fate.js'
import { privateKinds, type LeftOut } from '../model/page.js'
import { excerptFinder, type Quotables } from '../pipeline/excerpts.js'
import { groupBy } from '../util/collections.js'
import { countByExtension } from '../util/names.js'
import { annotationOf } from './annotations.js'
import { colours, grouped, plural, printable } from './terminal.js'

const paint = { error: colours.red, warning: colours.yellow, info: colours.blue }

function formatDiagnostic(diagnostic: Diagnostic, source: string): string {
  const { file, line, column, severity, code, message, hint, count } = diagnostic
  const place = `${printable(file)}:${line}${column === undefined ? '' : `:${column}`}`
  return [
    `${colours.bold(place)} ${paint[severity](severity)} ${code}: ${printable(message)}${count === undefined ? '' : ` (${count} times)`}`,
    ...(source.trim() === '' ? [] : [`  ${colours.dim(`${line} |`)} ${printable(source)}`]),
    ...(hint === undefined ? [] : [`  ${colours.cyan('hint')}: ${printable(hint)}`]),
  ].join('\n')
}

/** Past this many of one code, only the most frequent messages are shown, each once. */
const mostOfCode = { error: 50, warning: 10, info: 10 }

function withoutRepeats(diagnostics: Diagnostic[]): { shown: Diagnostic[]; remarks: string[] } {
  const kept = new Map<Diagnostic, number | undefined>()
  const remarks: string[] = []
  for (const [code, all] of groupBy(diagnostics, (entry) => entry.code)) {
    const most = mostOfCode[all[0]?.severity ?? 'error']
    const groups = [...groupBy(all, (entry) => (all.length > most ? entry.message : entry)).values()]
    const countOf = (same: Diagnostic[]): number => same.reduce((sum, { count = 1 }) => sum + count, 0)
    groups.sort((a, b) => countOf(b) - countOf(a))
    for (const same of groups.slice(0, most))
      if (same[0]) kept.set(same[0], same.length > 1 ? countOf(same) : same[0].count)
    const rest = groups.slice(most).flat()
    const files = plural(new Set(rest.map(({ file }) => file)).size, 'file')
    if (rest.length > 0)
      remarks.push(`… and ${plural(rest.length, `more ${code} message`)} in ${files}; --all shows them.`)
  }
  const shown = diagnostics.filter((entry) => kept.has(entry)).map((entry) => ({ ...entry, count: kept.get(entry) }))
  return { shown, remarks }
}

/** Those in the baseline are left out, and repeats are grouped, unless `all` is set. */
export function printDiagnostics(
  diagnostics: Diagnostic[],
  quotables: Quotables = new Map(),
  { all = false } = {},
): void {
  const excerptOf = excerptFinder(quotables)
  const { shown, remarks } = all
    ? { shown: diagnostics, remarks: [] }
    : withoutRepeats(diagnostics.filter(({ known }) => !known))
  for (const diagnostic of shown) {
    if (process.env.GITHUB_ACTIONS === 'true') console.log(annotationOf(diagnostic))
    else console.error(formatDiagnostic(diagnostic, excerptOf(diagnostic)))
  }
  for (const remark of remarks) console.error(remark)
}

export function tallyOf(diagnostics: Diagnostic[]): string {
  const count = (wanted: Severity): number =>
    diagnostics.filter(({ severity, known }) => severity === wanted && !known).length
  const known = diagnostics.filter((entry) => entry.known).length
  return `${plural(count('error'), 'error')}, ${plural(count('warning'), 'warning')}${known > 0 ? `, ${known} more in the baseline` : ''}`
}

const privateNouns = {
  drafts: 'draft',
  deleted: 'deleted page',
  archived: 'archived page',
  restricted: 'restricted page',
  revisions: 'old revision',
  comments: 'comment',
  hidden: 'hidden passage',
}

export function printLeftOut(leftOut: LeftOut): void {
  const counts = privateKinds.flatMap((kind) => (leftOut[kind] ? plural(leftOut[kind], privateNouns[kind]) : []))
  if (counts.length > 0) console.log(`Left out as private: ${counts.join(', ')}.`)
}

export function printFates(files: FileFate[]): void {
  const byFate = groupBy(files, ({ fate }) => fate)
  const count = (fate: FileFate['fate']): string => grouped(byFate.get(fate)?.length ?? 0)
  const unread = byFate.get('unread')?.map(({ source }) => source)
  const kinds = unread ? ` (${printable(countByExtension(unread))})` : ''
  console.log(
    `Of ${plural(files.length, 'file')}: ${count('page')} read as pages, ${count('attachment')} attached, ${count('left-out')} left out on purpose, ${count('unread')} not read${kinds}.`,
  )
}
