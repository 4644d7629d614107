import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { UsageError } from '../model/diagnostic.js'
import { messageOf } from '../util/errors.js'

export interface GitOptions {
  cwd: string
  input?: string
  env?: Record<string, string>
  /** Puts what it printed into a failure's message: a hook gives its reasons there. */
  showsOutput?: boolean
}

/** Addresses in git's messages can carry a token. */
export function withoutCredentials(text: string): string {
  return text.replace(/([a-z][a-z\d+.-]*:\/\/)\S*@/gi, '$1').replace(/(:\/\/[^\s?]*)\?[^\s']*/g, '$1')
}

/** Runs git without a shell, and gives its output. A failure throws git's own message. */
export function git(args: string[], { cwd, input, env, showsOutput }: GitOptions): string {
  const { status, stdout, stderr, error } = spawnSync('git', args, {
    cwd,
    input,
    encoding: 'utf8',
    maxBuffer: Infinity,
    env: { ...process.env, ...env },
  })
  if (error) throw new Error(`git could not be run: ${messageOf(error)}`)
  if (status !== 0) throw new Error(withoutCredentials(`${showsOutput ? stdout : ''}${stderr}`.trim()))
  return stdout
}

export function tryGit(args: string[], options: GitOptions): string | undefined {
  try {
    return git(args, options)
  } catch {
    return undefined
  }
}

/** The top of the work tree that a folder is in, found without git. */
export function repositoryOf(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder))
}

/** Undefined outside a repository. Any other refusal is passed on in git's own words, which name the fix. */
export function askRepository(question: string, cwd: string): string | undefined {
  try {
    return git(['rev-parse', question], { cwd, env: { LC_ALL: 'C' } }).trim()
  } catch (error) {
    if (/not a git repository \(or any/.test(messageOf(error))) return undefined
    throw new UsageError(`git cannot use this repository: ${messageOf(error)}`)
  }
}
