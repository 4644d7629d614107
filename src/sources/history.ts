import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { getOrCreate } from '../util/collections.js'
import { originOf, type Collection } from './collection.js'
import { repositoryOf } from './git.js'

export interface Commit {
  /** YYYY-MM-DD, where it was made. */
  day: string
  /** In seconds since 1970. */
  time: number
}

/** The last commit of each of a source's files, by its path from the project's root, from one call of git. */
export async function lastCommits({ folder, source, origin }: Collection): Promise<Map<string, Commit>> {
  const commits = new Map<string, Commit>()
  if (source.ref !== undefined || repositoryOf(folder) === undefined) return commits
  const log = [
    'log',
    '--format=%x01%cs %ct %D%x02',
    '--name-only',
    '-z',
    '--relative',
    '--no-renames',
    '--no-show-signature',
    '--',
    '.',
  ]
  const { stdout } = await promisify(execFile)('git', log, { cwd: folder, maxBuffer: Infinity }).catch(() => ({
    stdout: '',
  }))
  for (const commit of stdout.split('\x01').slice(1)) {
    const [head = '', names = ''] = commit.split('\x02')
    // A shallow clone's oldest commit seems to have added every file, which would date them all to it.
    if (/[ ,]grafted(,|$)/.test(head)) return new Map()
    const [day = '', time] = head.split(' ')
    for (const name of names.replace(/^\0?\n/, '').split('\0'))
      getOrCreate(commits, originOf({ origin }, name.normalize()), () => ({ day, time: Number(time) }))
  }
  return commits
}
