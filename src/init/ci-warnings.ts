import { resolve } from 'node:path'
import { resolveSettings } from '../config/settings.js'
import { messageOf } from '../util/errors.js'
import { textOf } from './repository.js'
import type { WorkflowPlan } from './workflows/steps.js'

function installWarnings({ hasLockFile }: WorkflowPlan): string[] {
  const spec = /"fanfold"\s*:\s*"([^"]*)"/.exec(textOf('package.json'))?.[1] ?? ''
  const isTarballInProject = /^(file:)?(?!file:|\.\.|\/|\w+:).*\.tgz$/.test(spec)
  const isRemote = /^(git\+(https?|ssh)|github|gitlab|https?):/.test(spec)
  const tarball = 'install it from a packed .tgz that you commit'
  return [
    ...(isTarballInProject || isRemote
      ? []
      : [`the workflow runs the Fanfold in your package.json, and CI cannot get it from there yet: ${tarball}`]),
    ...(isRemote ? [`npm 12 refuses to install Fanfold from an address, as your package.json does: ${tarball}`] : []),
    ...(hasLockFile
      ? []
      : [
          'there is no package-lock.json, nor a lock file of pnpm, Yarn or Bun, and the workflow needs one: install, and commit it',
        ]),
  ]
}

/** Reads the user's config as the workflow will. */
async function configWarnings({ pull }: WorkflowPlan): Promise<string[]> {
  process.env.SITE_URL ??= 'https://example.org/'
  try {
    const { url, sources } = await resolveSettings({})
    const isBuilt = !pull || sources.some(({ path }) => path === resolve(pull.folder))
    return [
      ...(url === undefined
        ? ['the config has no url, which the sitemap and the 404 page need: add url: process.env.SITE_URL']
        : []),
      ...(isBuilt ? [] : [`the config does not build the mirror: add '${pull.folder}' to its sources`]),
    ]
  } catch (error) {
    return [`the config could not be checked: ${messageOf(error)}`]
  }
}

/** What would make the workflow fail, or publish a lesser site. */
export async function ciWarnings(plan: WorkflowPlan, hadConfig: boolean): Promise<string[]> {
  return [...installWarnings(plan), ...(hadConfig ? await configWarnings(plan) : [])]
}
