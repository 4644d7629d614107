import { resolve } from 'node:path'
import { resolveSettings } from '../config/settings.js'
import { buildWith } from '../pipeline/build.js'
import { checkBranchTarget, planForBranch } from '../publish/branch.js'
import { planForFolder } from '../publish/folder.js'
import { PublishError, removesTooMuch, type Plan } from '../publish/plan.js'
import { Scratch } from '../sources/scratch.js'
import { checkOutputFolder } from '../write/guard.js'
import { runAndReport, type BuildFlags } from './build.js'
import { tallyOf } from './diagnostics.js'
import { printable, printFailure, printNotice, printWarning } from './terminal.js'

export interface PublishFlags extends BuildFlags {
  branch: string
  remote: string
  message: string
  to?: string
  dryRun?: boolean
  allowRemovals?: boolean
}

const urlHint = 'set url in site.config.ts; a config from fanfold init takes it from the variable SITE_URL'

/** Only a site with a `url` has a sitemap, so that tells whether the published one had. */
function checkMissingUrl({ removed }: Plan, allowRemovals = false): void {
  if (removed.includes('sitemap.xml') && !allowRemovals)
    throw new PublishError(
      'the published site had a url and this one has none, so nothing is published: it would lose its sitemap, and its 404 page its styles and links',
      `${urlHint}; to publish without one, add --allow-removals`,
    )
  printWarning(
    `the site has no url, so it gets no sitemap or feed, and its 404 page works only at the top of a host: ${urlHint}`,
  )
}

async function follow(plan: Plan, { dryRun, allowRemovals }: PublishFlags): Promise<void> {
  const { added, changed, removed, pages } = plan
  const counts = `${added.length} added, ${changed.length} changed, ${removed.length} removed`
  if (added.length + changed.length + removed.length === 0) {
    console.log('Nothing to publish: the site has not changed.')
    return
  }
  if (dryRun) {
    for (const [verb, paths] of Object.entries({ add: added, change: changed, remove: removed }))
      for (const path of paths) console.log(`${verb.padEnd(7)}${printable(path)}`)
    console.log(`Would publish: ${counts}.`)
  }
  if (removesTooMuch(plan) && !allowRemovals) {
    throw new PublishError(
      `${pages.vanishing} of the ${pages.published} published pages would vanish, so nothing is published`,
      '--dry-run lists them; if that is as you intend, add --allow-removals',
    )
  }
  if (!dryRun) console.log(`Published to ${printable(await plan.carryOut())}: ${counts}.`)
}

export async function publishCommand(flags: PublishFlags): Promise<void> {
  const folder = flags.to === undefined ? undefined : resolve(flags.to)
  const settings = await resolveSettings({ ...flags, out: folder })
  const branch = { ...flags, cwd: settings.home }
  if (folder === undefined) checkBranchTarget(branch)
  else checkOutputFolder(folder, settings)

  const scratch = new Scratch()
  try {
    const into = scratch.folder()
    const { files, diagnostics } = await runAndReport(flags, (options, plan) =>
      buildWith(settings, options, { ...plan, into }),
    )
    if (!files)
      throw new PublishError(
        `the build failed, so nothing is published: ${tallyOf(diagnostics)}`,
        '--keep-going publishes the pages that could be read',
      )
    const plan =
      folder === undefined ? planForBranch(into, scratch.folder(), branch) : planForFolder(into, folder, printNotice)
    if (settings.url === undefined) checkMissingUrl(plan, flags.allowRemovals)
    await follow(plan, flags)
  } catch (error) {
    if (!(error instanceof PublishError)) throw error
    printFailure(error.message, error.hint)
    process.exitCode = 1
  } finally {
    scratch.dispose()
  }
}
