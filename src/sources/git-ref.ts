import { existsSync, mkdirSync } from 'node:fs'
import { join, relative } from 'node:path'
import { nearestFolder } from '../config/files.js'
import { UsageError } from '../model/diagnostic.js'
import { firstDefined } from '../util/collections.js'
import { isWithin, joinPath } from '../util/paths.js'
import { realPath, toSlashes } from './boundary.js'
import { askRepository, git, tryGit } from './git.js'
import type { Scratch } from './scratch.js'

/** A clone has other people's branches only under their remote's name, where git does not look by itself. */
function treeOf(ref: string, cwd: string): string | undefined {
  const find = (name: string): string | undefined =>
    tryGit(['rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{tree}`], { cwd })?.trim()
  const remotes = (): string[] => ['origin', ...(tryGit(['remote'], { cwd })?.split('\n').filter(Boolean) ?? [])]
  return find(ref) ?? firstDefined(remotes(), (remote) => find(`refs/remotes/${remote}/${ref}`))
}

/** A file's text as it was at a ref; empty if it was not there. */
export function showAtRef(path: string, ref: string): string {
  const cwd = nearestFolder(path)
  return (
    tryGit(['show', '--end-of-options', `${treeOf(ref, cwd) ?? ref}:./${toSlashes(relative(cwd, path))}`], { cwd }) ??
    ''
  )
}

/** Writes a part of a tree into `copy`, with its submodules. Gives those that this clone lacks, from the repository's top. */
function writeTree(top: string, tree: string, inside: string, copy: string, index: string): string[] {
  mkdirSync(copy, { recursive: true })
  const options = { cwd: top, env: { GIT_INDEX_FILE: index, GIT_LITERAL_PATHSPECS: '1' } }
  git(['read-tree', '--no-sparse-checkout', tree], options)
  const input = git(['ls-files', '-z', '--', inside || '.'], options)
  git(['checkout-index', '--force', '-z', '--stdin', `--prefix=${toSlashes(copy)}/`], { ...options, input })
  const submodules = git(['ls-files', '-z', '--stage'], options).matchAll(/(?:^|\0)160000 (\w+) 0\t([^\0]+)/g)
  return [...submodules].flatMap(([, commit = '', path = '']) => {
    if (!isWithin(inside, path) && !isWithin(path, inside) && path !== inside) return []
    const own = join(top, path)
    mkdirSync(join(copy, path), { recursive: true })
    if (!existsSync(join(own, '.git')) || tryGit(['cat-file', '-e', commit], { cwd: own }) === undefined) return path
    const rest = inside.startsWith(`${path}/`) ? inside.slice(path.length + 1) : ''
    return writeTree(own, commit, rest, join(copy, path), index).map((inner) => joinPath(path, inner))
  })
}

export interface Checkout {
  /** The copy's. */
  path: string
  /** The copies of the paths beside it. */
  others: string[]
  /** From the copy. */
  missingSubmodules: string[]
}

/** Checks out a path as it was at a ref, and the paths that are `beside` it, without touching the work tree or the index. */
export function checkOutRef(path: string, ref: string, scratch: Scratch, beside: string[] = []): Promise<Checkout> {
  const here = nearestFolder(path)
  // A path in a submodule is at the commit that the project's ref records for it.
  const above = askRepository('--show-superproject-working-tree', here)
  const cwd = above && treeOf(ref, here) === undefined ? above : here
  const top = askRepository('--show-toplevel', cwd)
  if (top === undefined) throw new UsageError(`${path} is not in a git repository, so the ref ${ref} cannot be read`)
  const tree = treeOf(ref, cwd)
  if (tree === undefined)
    throw new UsageError(
      `there is no git ref ${ref}`,
      "if it is on the remote, fetch it: git fetch --tags origin '+refs/heads/*:refs/remotes/origin/*'",
    )
  const inside = toSlashes(relative(realPath(top), realPath(path)))

  return scratch.once(`${tree}:${[inside, ...beside].join('\0')}`, (folder) => {
    const copy = join(folder, 'tree')
    const missing = writeTree(top, tree, inside, copy, join(folder, 'index'))
    const others = beside.map((other) => joinPath(inside, other)).filter((other) => !other.startsWith('..'))
    for (const other of others) writeTree(top, tree, other, copy, join(folder, 'index'))
    if (!existsSync(join(copy, inside)))
      throw new UsageError(
        `${inside} does not exist at the git ref ${ref}`,
        missing.length > 0
          ? 'fetch the submodules: git submodule update --init --recursive'
          : 'give that version a path of its own',
      )
    return {
      path: join(copy, inside),
      others: others.map((other) => join(copy, other)),
      missingSubmodules: missing.map((one) => toSlashes(relative(inside, one))),
    }
  })
}
