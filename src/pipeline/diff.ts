import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { allChanges, type Change } from '../api/changes.js'
import { comparablesOf } from '../api/extension.js'
import { resolveSettings } from '../config/settings.js'
import type { Source } from '../config/sources.js'
import { logOf } from '../link/link-site.js'
import { UsageError, type Diagnostic } from '../model/diagnostic.js'
import type { Scratch } from '../sources/scratch.js'
import { quotablesOf, type Quotables } from './excerpts.js'
import { Project } from './project.js'

/** What does not parse, or cannot be found, would seem to be removed. */
const gaps = new Set(['unparsed-code', 'unresolved-ref'])

/** A path, or else `REF` or `REF:PATH` in the git repository around the working folder. */
export function sourceOf(given: string, rank: number): Source {
  const [, ref, path = ''] = existsSync(given) ? [given, undefined, given] : (/^([^:]*)(?::(.*))?$/s.exec(given) ?? [])
  return { path: resolve(path), ref, mount: '', wantsApi: true, version: { name: given, series: 0, rank } }
}

/** Compares the APIs of two versions. With errors, the changes are not to be trusted. */
export async function diffApis(
  older: string,
  newer: string,
  scratch: Scratch,
): Promise<{ changes: Change[]; errors: Diagnostic[]; quotables?: Quotables }> {
  const settings = { ...(await resolveSettings({ input: '.' })), sources: [sourceOf(newer, 0), sourceOf(older, 1)] }
  return new Project({ ...settings, lastUpdated: false }, { cache: false, scratch }).use(async (project) => {
    const { collections, documents } = await project.read({ skipsPages: true })
    const input = { settings, collections, documents }
    const log = logOf(input)
    const errors = log.sorted().filter(({ severity, code }) => severity === 'error' || gaps.has(code))
    const apis = comparablesOf(
      input,
      project.apiRules.map((find) => find(input)),
    )
    const empty = collections.find((collection) => !apis.some(({ holds }) => holds(collection)))
    const [now, before] = collections
    if (errors.length > 0 || !now || !before)
      return { changes: [], errors, quotables: quotablesOf(documents, { log, settings }, errors) }
    if (empty)
      throw new UsageError(
        `${empty.source.version?.name ?? ''} holds no Fantom pod, Python package, TypeScript API or OpenAPI spec`,
        "name a folder with a build.fan in or below it, a .pod file, a Python package or project, TypeDoc's JSON, an entry file, or a spec",
      )
    return { changes: [...allChanges(apis, before, now).values()].flat(), errors }
  })
}
