import { execFileSync } from 'node:child_process'
import { writeFiles } from './project.js'

const gitIdentity = {
  GIT_AUTHOR_NAME: 'Test',
  GIT_AUTHOR_EMAIL: 'test@example.org',
  GIT_COMMITTER_NAME: 'Test',
  GIT_COMMITTER_EMAIL: 'test@example.org',
}

export function git(cwd, args, env = {}) {
  return execFileSync('git', args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1 << 26,
    stdio: 'pipe',
    env: { ...process.env, ...gitIdentity, ...env },
  }).trim()
}

/** Writes the files and commits everything, starting a repository if there is none. */
export function commit(cwd, files, date = '2024-01-02T12:00:00Z') {
  git(writeFiles(cwd, files), ['init', '--quiet', '--initial-branch=main'])
  git(cwd, ['add', '--all'])
  git(cwd, ['commit', '--quiet', '--no-gpg-sign', '--message=Change'], {
    GIT_AUTHOR_DATE: date,
    GIT_COMMITTER_DATE: date,
  })
  return cwd
}
