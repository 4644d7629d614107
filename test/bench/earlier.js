import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { inRepository } from './run.js'

/** Installs a commit of this repository in a folder, and gives the command that runs it. */
export function installCommit(commit, folder) {
  const git = (cwd, ...rest) => execFileSync('git', rest, { cwd, encoding: 'utf8' }).trim()
  const id = git(inRepository(''), 'rev-parse', '--verify', '--end-of-options', `${commit}^{commit}`)
  git(inRepository(''), 'clone', '--quiet', '--shared', '--no-checkout', '.', folder)
  git(folder, 'checkout', '--quiet', id)
  execFileSync('npm', ['ci', '--no-audit', '--no-fund'], { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] })
  return [process.execPath, join(folder, 'dist/src/cli/main.js')]
}
