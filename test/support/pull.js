import { join } from 'node:path'
import { pull } from '../../src/pull/pull.ts'
import { filesIn, folderWith, siteAt, startFanfold } from './project.js'

export const editions = ['cloud', 'data center']

/** The test's own servers are on the loopback, whatever proxy the machine has. */
export const directly = { NO_PROXY: '*', no_proxy: '*', CONFLUENCE_TOKEN: '', CONFLUENCE_USER: '' }
Object.assign(process.env, directly)

export const newMirror = () => join(folderWith(), 'mirror')

export async function pullInto(out, url, options = {}) {
  return {
    out,
    ...(await pull(url, {
      out,
      concurrency: 4,
      timeout: 20,
      firstPause: 1,
      onNotice() {},
      onProgress() {},
      ...options,
    })),
  }
}

export async function runPull(out, url, env = {}, ...flags) {
  const { output, exited } = startFanfold(folderWith(), ['pull', url, '--out', out, ...flags], env)
  return { status: await exited, text: output.text }
}

export const contentOf = (folder) =>
  Object.fromEntries(filesIn(folder).map((file) => [file, siteAt(folder).read(file)]))
