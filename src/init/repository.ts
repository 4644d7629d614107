import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { tryGit } from '../sources/git.js'

/** What a workflow must know of the project in the working folder. */
export interface Repository {
  /** The default branch. */
  branch: string
  /** The way from the project up to the top of the repository, and back. Each ends in a slash unless it is ''. */
  top: string
  prefix: string
  hasSubmodules: boolean
  hasLfs: boolean
  install: string
  hasLockFile: boolean
}

export const textOf = (file: string): string => (existsSync(file) ? readFileSync(file, 'utf8') : '')
const askGit = (...args: string[]): string | undefined => tryGit(args, { cwd: '.' })?.trim()

function defaultBranch(): string {
  const stated = askGit('symbolic-ref', '--short', 'refs/remotes/origin/HEAD')?.replace(/^origin\//, '')
  const exists = (ref: string): boolean => askGit('show-ref', '--verify', ref) !== undefined
  const usual = ['refs/remotes/origin', 'refs/heads'].flatMap((place) =>
    ['main', 'master'].filter((name) => exists(`${place}/${name}`)),
  )
  return stated ?? usual[0] ?? askGit('symbolic-ref', '--short', 'HEAD') ?? 'main'
}

/** By lock file. The managers come from the registry, since runners have none but npm. `version` is the one that the project states. */
const installers: Record<string, (lock: string, version: (name: string) => string | undefined) => string> = {
  'pnpm-lock.yaml': (lock, version) =>
    `npx --yes pnpm@${version('pnpm') ?? (/^lockfileVersion: '?6/.test(lock) ? '8' : '10')} install --frozen-lockfile`,
  'yarn.lock': (lock, version) =>
    lock.includes('__metadata:')
      ? `YARN_NODE_LINKER=node-modules npx --yes --package @yarnpkg/cli-dist@${version('yarn') ?? '4'} yarn install --immutable`
      : 'npx --yes --package yarn@1 yarn install --frozen-lockfile',
  'bun.lock': (_, version) => `npx --yes --package bun@${version('bun') ?? '1'} bun install --frozen-lockfile`,
  'bun.lockb': (_, version) => `npx --yes --package bun@${version('bun') ?? '1'} bun install --frozen-lockfile`,
  'package-lock.json': () => 'npm ci',
  'npm-shrinkwrap.json': () => 'npm ci',
}

/** In a workspace, the lock file is in a folder above. */
function installerIn(folder: string, top: string): string | undefined {
  const [, manager = '', stated] =
    /"packageManager"\s*:\s*"(\w+)@(\d+\.\d+\.\d+)/.exec(textOf(join(folder, 'package.json'))) ?? []
  const found = Object.entries(installers).filter(([name]) => existsSync(join(folder, name)))
  const isStated = ([name]: [string, unknown]): boolean =>
    manager !== '' && name.startsWith(manager === 'npm' ? 'package' : manager)
  const [name, installer] = found.find(isStated) ?? found[0] ?? []
  if (name !== undefined)
    return installer?.(textOf(join(folder, name)), (wanted) => (wanted === manager ? stated : undefined))
  return folder === top || dirname(folder) === folder ? undefined : installerIn(dirname(folder), top)
}

export function describeRepository(): Repository {
  const top = askGit('rev-parse', '--show-cdup') ?? ''
  const install = installerIn(resolve('.'), resolve(top))
  return {
    branch: defaultBranch(),
    top,
    prefix: askGit('rev-parse', '--show-prefix') ?? '',
    hasSubmodules: existsSync(join(top, '.gitmodules')),
    hasLfs: Boolean(askGit('ls-files', '--', ':(top,attr:filter=lfs)')),
    install: install ?? 'npm ci',
    hasLockFile: install !== undefined,
  }
}
