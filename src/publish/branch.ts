import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { UsageError } from '../model/diagnostic.js'
import { manifestName } from '../sources/collection.js'
import { askRepository, git, tryGit, withoutCredentials, type GitOptions } from '../sources/git.js'
import { messageOf } from '../util/errors.js'
import { parseManifest, readManifest } from '../write/manifest.js'
import { checkReplaceable } from './first-publish.js'
import { countPages, PublishError, type Plan } from './plan.js'

/** As in `! [rejected] (fetch first)`: what git says when the branch has moved since it was read. */
const lostRace = /fetch first|non-fast-forward|stale info|cannot lock ref|incorrect old value/

export interface BranchTarget {
  /** A folder in the user's repository. */
  cwd: string
  remote: string
  branch: string
  message: string
}

const hostFiles = new Set(['CNAME', '.nojekyll'])

export function checkBranchTarget({ cwd, remote, branch }: BranchTarget): void {
  if (askRepository('--git-dir', cwd) === undefined)
    throw new UsageError(
      'this folder is not in a git repository',
      'run git init and git remote add origin URL, or publish to a folder with --to',
    )
  if (branch.startsWith('-') || tryGit(['check-ref-format', `refs/heads/${branch}`], { cwd }) === undefined)
    throw new UsageError(`${branch} cannot be the name of a branch`)
  const isNamed = git(['remote'], { cwd }).split('\n').includes(remote)
  if (remote.startsWith('-') || !(isNamed || /[/\\:]/.test(remote)))
    throw new UsageError(
      `there is no git remote named ${remote}`,
      'add it with git remote add, or give an address with --remote',
    )
  if (isNamed && tryGit(['symbolic-ref', '--quiet', 'HEAD'], { cwd })?.trim() === `refs/heads/${branch}`)
    throw new UsageError(`${branch} is the branch that you are working on`, 'name a branch that holds only the site')
}

/** Object ids by path. */
function filesAt(commit: string, options: GitOptions): Map<string, string> {
  const entries = git(['ls-tree', '-r', '-z', '--full-tree', commit], options).split('\0').filter(Boolean)
  return new Map(entries.map((entry) => [entry.slice(entry.indexOf('\t') + 1), entry.split(/[ \t]/)[2] ?? '']))
}

/** The bytes are taken as they are: no .gitignore, attribute or line-end setting of the user's applies. */
function hashFiles(site: string, paths: string[], options: GitOptions, ...flags: string[]): string[] {
  const quoted = (path: string): string =>
    `"${join(site, path).replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"\n`
  return git(['hash-object', ...flags, '--no-filters', '--stdin-paths'], {
    ...options,
    input: paths.map(quoted).join(''),
  }).split('\n')
}

/** A CI runner often has no name set. */
function identityFor(options: GitOptions): Record<string, string> {
  const fallback = (role: string): [string, string][] =>
    tryGit(['var', `GIT_${role}_IDENT`], options) === undefined
      ? [
          [`GIT_${role}_NAME`, 'Fanfold'],
          [`GIT_${role}_EMAIL`, 'fanfold@localhost'],
        ]
      : []
  return Object.fromEntries(['AUTHOR', 'COMMITTER'].flatMap(fallback))
}

/** Works with objects and an index of its own, so the user's work tree, index and branches are not touched. */
export function planForBranch(site: string, scratch: string, { cwd, remote, branch, message }: BranchTarget): Plan {
  const [ref, where] = [`refs/heads/${branch}`, `${branch} of ${withoutCredentials(remote)}`]
  const options = { cwd }
  function overNetwork(args: string[], hintFor: (said: string) => string): string {
    try {
      return git(args, { ...options, showsOutput: true })
    } catch (error) {
      throw new PublishError(`git ${args[0] ?? ''} failed for ${where}: ${messageOf(error)}`, hintFor(messageOf(error)))
    }
  }

  const access = (): string => 'check the address, and that git can reach it from here'
  const tip = overNetwork(['ls-remote', '--', remote, ref], access)
    .split('\n')
    .find((line) => line.endsWith(`\t${ref}`))
    ?.split('\t')[0]
  if (tip !== undefined)
    overNetwork(
      [
        'fetch',
        '--quiet',
        '--no-tags',
        '--no-recurse-submodules',
        '--no-write-fetch-head',
        '--refmap=',
        '--',
        remote,
        ref,
      ],
      access,
    )
  const present = tip === undefined ? new Map<string, string>() : filesAt(tip, options)
  const manifest = present.get(manifestName)
  // What others have added since the first publish stays; what was there before it is an old site.
  const listed =
    manifest === undefined
      ? undefined
      : parseManifest(git(['cat-file', 'blob', manifest], options), `${manifestName} on ${where}`)
  const published = [...present.keys()].filter((path) => !hostFiles.has(path) && (listed?.has(path) ?? true))

  if (tip !== undefined && !listed) checkReplaceable(tip, published, where, options)

  writeFileSync(join(site, '.nojekyll'), '')
  const paths = [...new Set([...(readManifest(site) ?? []), manifestName, '.nojekyll'])]
  const ids = hashFiles(site, paths, options)
  const wanted = new Map(paths.map((path, index) => [path, ids[index] ?? '']))
  const differing = paths.filter((path) => present.get(path) !== wanted.get(path))
  const theirs = differing.find(
    (path) => listed && present.has(path) && !listed.has(path) && path !== manifestName && !hostFiles.has(path),
  )
  if (theirs !== undefined)
    throw new PublishError(
      `${theirs} on ${where} is in the way, and Fanfold did not write it`,
      'remove it, or move it to the public folder',
    )
  const removed = published.filter((path) => !wanted.has(path))

  function carryOut(): Promise<string> {
    const top = git(['rev-parse', '--absolute-git-dir'], options).trim()
    const own = { cwd: scratch, env: { ...identityFor(options), GIT_DIR: top, GIT_INDEX_FILE: join(scratch, 'index') } }
    hashFiles(site, differing, options, '-w')
    if (tip !== undefined) git(['read-tree', '--no-sparse-checkout', tip], own)
    const lines = [
      ...removed.map((path) => `0 ${present.get(path) ?? ''}\t${path}\0`),
      ...differing.map((path) => `100644 ${wanted.get(path) ?? ''}\t${path}\0`),
    ]
    git(['update-index', '-z', '--index-info'], { ...own, input: lines.join('') })
    const tree = git(['write-tree'], own).trim()
    const commit = git(['commit-tree', tree, ...(tip === undefined ? [] : ['-p', tip])], {
      ...own,
      input: `${message}\n`,
    }).trim()
    overNetwork(['push', '--quiet', '--no-follow-tags', '--', remote, `${commit}:${ref}`], (said) =>
      lostRace.test(said)
        ? 'if someone else has just published, run it again'
        : 'see what git said: a hook, a protected branch or missing write access can refuse a push',
    )
    return Promise.resolve(`${where} as ${commit.slice(0, 7)}`)
  }

  return {
    added: differing.filter((path) => !present.has(path)),
    changed: differing.filter((path) => present.has(path)),
    removed,
    pages: countPages(published, removed),
    carryOut,
  }
}
