import { existsSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { contentPaths, type Settings } from '../config/settings.js'
import { isDataFile } from '../formats/openapi/document.js'
import { mirrorFile } from '../formats/confluence/model.js'
import { countedCodes } from '../link/diagnostic-log.js'
import { UsageError, type Diagnostic } from '../model/diagnostic.js'
import { isInside, toSlashes } from '../sources/boundary.js'
import { decodeText } from '../sources/decode.js'
import { compareText, groupBy, isRecord, wordSet } from '../util/collections.js'
import { parseVersioned } from '../util/versioned-json.js'
import { garbledModule } from './own-code.js'

const format = 1

/** No line is kept, so that a warning stays known when the text above it changes. */
interface Known {
  file: string
  code: string
  message: string
  count: number
}

const keyOf = ({ file, code, message }: Known): string => JSON.stringify([file, code, message])

/** Messages that have been reworded, each with what it was. A baseline that has the old words still knows the warning. */
const rewordings: [now: RegExp, before: string][] = [
  [/^the page (".*") is restricted/, 'there is no page $1'],
  [/^("draft" must .*), so the page is taken for a draft$/, '$1, so it is ignored'],
  [/^links to the specs of the library (\S+) are/, 'the pod $1 is not in this site, so links to it are'],
]

function formerWordings(message: string): string[] {
  return rewordings.filter(([now]) => now.test(message)).map(([now, before]) => message.replace(now, before))
}

const apiCodes = wordSet(
  'unresolved-symbol unknown-package missing-inventory missing-symbol unparsed-code unknown-option stale-mention',
)

/** A tag that was unknown now publishes its spec, with whatever is wrong in that. */
const isAboutSpec = ({ code, file, message }: Diagnostic): boolean =>
  ['invalid-spec', 'unresolved-ref', 'exposed-spec'].includes(code) ||
  isDataFile(file) ||
  /^(?:the|there is no) spec /.test(message)

/**
 * The warnings that each release added, oldest first. A baseline says how many of these lists it was checked against,
 * since an update must not stop a site from being published: that would keep its restricted pages online.
 */
const addedChecks: ((warning: Diagnostic) => boolean)[] = [
  ({ code, file }) =>
    ['dropped-credential', 'unknown-version'].includes(code) || (code === 'private-space' && file.endsWith(mirrorFile)),
  ({ message }) => message === garbledModule,
  ({ code, file, message }) =>
    apiCodes.has(code) || /\.pyi?$/.test(file) || /^\{\{ \w+ \}\} has no value/.test(message),
  isAboutSpec,
  ({ code }) => code === 'undrawn-diagram' || code === 'undecided-tag',
]

function asNewerThanBaseline(warning: Diagnostic): Diagnostic {
  const note = 'the baseline is older than this check, so it fails nothing until you run check --update-baseline'
  return { ...warning, severity: 'info', hint: warning.hint === undefined ? note : `${warning.hint}; ${note}` }
}

function isKnown(value: unknown): value is Known {
  return (
    isRecord(value) &&
    typeof value.count === 'number' &&
    [value.file, value.code, value.message].every((field) => typeof field === 'string')
  )
}

/** The file of the warnings that a project has accepted. */
export class Baseline {
  readonly file: string

  constructor(
    private readonly settings: Settings,
    private readonly given: string | undefined,
  ) {
    this.file = given === undefined ? join(settings.home, 'fanfold-baseline.json') : resolve(settings.cwd, given)
  }

  /** Marks the warnings that it lists, each as many times as it does. */
  apply(diagnostics: Diagnostic[]): Diagnostic[] {
    const { warnings, checks } = this.read()
    const left = new Map(warnings.map((known) => [keyOf(known), known.count]))
    const laterChecks = addedChecks.slice(checks)
    return diagnostics.map((entry) => {
      if (entry.severity !== 'warning') return entry
      if (laterChecks.some((isAdded) => isAdded(entry))) return asNewerThanBaseline(entry)
      if (left.size === 0) return entry
      const found = this.describe(entry)
      const keys = [found.message, ...formerWordings(found.message)].map((message) => keyOf({ ...found, message }))
      const key = keys.find((candidate) => (left.get(candidate) ?? 0) >= found.count)
      if (key === undefined) return entry
      left.set(key, (left.get(key) ?? 0) - found.count)
      return { ...entry, known: true }
    })
  }

  write(diagnostics: Diagnostic[]): void {
    const inputs = contentPaths(this.settings)
    // What it says of files that this run did not look at still holds.
    const isUnseen = ({ file }: Known): boolean => {
      const disk = resolve(dirname(this.file), file)
      return (
        file !== '' &&
        disk !== this.settings.configFile &&
        existsSync(disk) &&
        !inputs.some((input) => isInside(input, disk))
      )
    }

    const found = diagnostics.filter(({ severity }) => severity === 'warning').map((entry) => this.describe(entry))
    const keys = new Set(found.map(keyOf))
    const all = [
      ...found,
      ...(existsSync(this.file) ? this.read().warnings : []).filter(
        (known) => isUnseen(known) && !keys.has(keyOf(known)),
      ),
    ]
    const lines = [...groupBy(all, keyOf)]
      .sort(([a], [b]) => compareText(a, b))
      .map(
        ([, same]) => `\n    ${JSON.stringify({ ...same[0], count: same.reduce((sum, { count }) => sum + count, 0) })}`,
      )
    const head = `"format": ${format},\n  "checks": ${addedChecks.length}`
    writeFileSync(`${this.file}.new`, `{\n  ${head},\n  "warnings": [${lines.join(',')}\n  ]\n}\n`)
    renameSync(`${this.file}.new`, this.file)
  }

  private describe({ file, code, message, count = 1 }: Diagnostic): Known {
    const place = countedCodes.has(code)
      ? ''
      : toSlashes(relative(dirname(this.file), resolve(this.settings.cwd, file)))
    return { file: place, code, message, count }
  }

  private read(): { warnings: Known[]; checks: number } {
    const name = relative(this.settings.cwd, this.file)
    const hint = 'fanfold check --update-baseline writes a new one'
    if (!existsSync(this.file)) {
      if (this.given === undefined) return { warnings: [], checks: addedChecks.length }
      throw new UsageError(`the baseline ${name} does not exist`, hint)
    }
    const content = parseVersioned(statSync(this.file).isFile() ? decodeText(readFileSync(this.file)) : '', format)
    const { warnings, checks = 0 }: Record<string, unknown> = typeof content === 'object' ? content : {}
    if (Array.isArray(warnings) && warnings.every(isKnown) && typeof checks === 'number') return { warnings, checks }
    if (content === 'newer') throw new UsageError(`the baseline ${name} was written by a newer Fanfold`)
    throw new UsageError(`${name} is not a baseline, or is damaged`, `once it is deleted, ${hint}`)
  }
}
