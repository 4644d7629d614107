import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { configNames, findConfigFile } from '../config/load.js'
import { ReadRecord } from '../config/reads/record.js'
import type { ProjectOptions } from '../config/settings.js'
import { isInside } from '../sources/boundary.js'
import { Watcher } from './watcher.js'

/** Calls `onChange` when anything changes that the config's code has read, or another config file takes its place. */
export function watchConfig(
  { config, input }: ProjectOptions,
  onChange: () => void,
  onError: (error: unknown) => void,
): void {
  const isNamed = typeof config === 'string'
  if (!isNamed && input !== undefined) return
  const find = (): string | undefined => (isNamed ? resolve(config) : findConfigFile(resolve()))
  const file = find()
  const candidates = isNamed ? [resolve(config)] : configNames.map((name) => resolve(name))
  const record = ReadRecord.of(file ?? join(resolve(), 'site.config.ts'))
  for (const candidate of candidates) record.notePath('entry', candidate)

  // A watch tells of more than the record holds, such as a new file in a folder of which only the existence was asked.
  function check(): void {
    if (record.hasChanged()) onChange()
  }
  const watcher = new Watcher(check, onError)
  let timer: NodeJS.Timeout | undefined
  function follow(): void {
    timer = undefined
    // The loader looks for packages in every folder up to the top of the disk.
    watcher.follow(record.paths().filter((path) => isInside(record.root, path) || existsSync(path)))
    check()
  }
  record.onNewInput = () => (timer ??= setTimeout(follow))
  follow()
}
