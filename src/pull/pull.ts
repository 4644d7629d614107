import { existsSync, readdirSync, rmdirSync } from 'node:fs'
import { isPage, type Mirror } from '../formats/confluence/spaces/mirror-format.js'
import { UsageError } from '../model/diagnostic.js'
import { groupBy } from '../util/collections.js'
import { namingFullDisk } from '../util/errors.js'
import { withLock, type Lock } from '../write/lock.js'
import { checkToken, isSpacePrivate, withGatewayHint } from './access.js'
import { parseAddress, type WikiAddress } from './address.js'
import { Client, type ClientOptions } from './client.js'
import { cloud } from './cloud.js'
import { forEachLimited } from './concurrency.js'
import { dataCenter } from './data-center.js'
import type { Edition, Item } from './edition.js'
import { entriesOf } from './entries.js'
import { PullError } from './error.js'
import { checkMirrorFolder, MirrorFolder } from './mirror-folder.js'
import { namesFor } from './names.js'
import { select, type Selection, type SelectionOptions } from './selection.js'
import { Setbacks } from './setbacks.js'
import { vanishedAmong } from './shrinking.js'
import { Takedown } from './takedown.js'
import { Transfer } from './transfer.js'

export interface PullOptions extends ClientOptions, SelectionOptions {
  out: string
  allowRemovals?: boolean
}

export interface PullResult {
  mirror: Mirror
  fetched: { pages: number; attachments: number }
  removed: number
  warnings: string[]
}

async function editionAt(client: Client, address: WikiAddress): Promise<Edition> {
  await checkToken(client)
  // Cloud is always under /wiki, and only Cloud has v2. Data Center answers with a 404, or with its login page.
  const isCloud =
    /\.atlassian\.(net|com)$/.test(new URL(address.base).hostname) ||
    (address.base.endsWith('/wiki') &&
      (await client.json('/api/v2/spaces', { limit: '1' }).then(
        () => true,
        (error: unknown) => {
          if (error instanceof PullError && (error.status === 404 || error.isLoginPage)) return false
          throw error
        },
      )))
  return isCloud ? cloud(client, address) : dataCenter(client, address)
}

/** One wiki can be reached at its own address and at Cloud's gateway. */
function checkIsSameSpace({ last, path }: MirrorFolder, { base, statedBase }: Client, { space }: Edition): void {
  const isSameWiki = [last?.url, last?.site].some((url) => url !== undefined && (url === base || url === statedBase))
  if (last && (!isSameWiki || last.space.key !== space.key))
    throw new UsageError(
      `${path} mirrors the space ${last.space.key} of ${last.url}`,
      'pull each space into a folder of its own',
    )
}

/** One pull of a wiki that has let us in. */
class Pull {
  private readonly setbacks: Setbacks
  private readonly takedown: Takedown

  constructor(
    private readonly folder: MirrorFolder,
    private readonly client: Client,
    private readonly edition: Edition,
    private readonly options: PullOptions,
  ) {
    this.setbacks = new Setbacks(client, edition)
    this.takedown = new Takedown(folder, options.includeRestricted)
  }

  async run(address: WikiAddress): Promise<PullResult> {
    const { folder, client, edition, setbacks, takedown, options } = this
    try {
      const selection = await this.selectAndTakeDown(address)
      const transfer = await this.fetch(selection)
      const { mentions, ...entries } = entriesOf(selection, transfer)
      const home = selection.root?.id ?? edition.space.home
      const mirror: Mirror = {
        url: address.base,
        site: client.statedBase ?? address.base,
        space: {
          ...edition.space,
          home: entries.content.some(({ id }) => id === home) ? home : undefined,
          isPrivate: (await isSpacePrivate(client, edition, options)) ?? folder.last?.space.isPrivate ?? true,
        },
        users: await namesFor(mentions, edition, folder.last, setbacks, options.concurrency),
        otherContent: await this.countOtherContent(selection),
        ...entries,
      }
      const fetched = transfer.fetched()
      folder.commit(mirror, transfer.files())
      const warnings = [...setbacks.warnings.sort(), ...warningsAbout(mirror, selection, mentions.size)]
      return { mirror, fetched, removed: takedown.count, warnings }
    } catch (error) {
      if (takedown.count > 0)
        options.onNotice(
          `Pages that were taken down before the pull failed: ${takedown.count}. Build and publish to take them offline.`,
        )
      throw error
    }
  }

  /** Taking down comes first: nothing is fetched before the mirror has lost what it must. */
  private async selectAndTakeDown(address: WikiAddress): Promise<Selection> {
    const { folder, client, edition, setbacks, takedown, options } = this
    const mirrored = folder.last?.content.filter(isPage) ?? []
    const selection = await select(
      { client, edition, setbacks, mirrored, onItem: takedown.notice },
      address,
      options,
    ).catch((error: unknown) => {
      takedown.sweep()
      throw error
    })
    takedown.restrict(new Set([...selection.restricted].map(({ id }) => id)))
    takedown.remove(vanishedAmong(folder.last, mirrored.length, selection, options.allowRemovals))
    return selection
  }

  private async countOtherContent({ isInScope }: Selection): Promise<Mirror['otherContent']> {
    const found = await this.setbacks.attempt(
      async () => (await this.edition.otherContent?.()) ?? [],
      ({ message }) => `whiteboards, databases and smart links cannot be counted: ${message}`,
    )
    if (!found) return this.folder.last?.otherContent
    const byKind = groupBy(
      found.filter(({ parent }) => isInScope(parent)),
      ({ kind }) => kind,
    )
    return byKind.size === 0 ? undefined : Object.fromEntries([...byKind].map(([kind, all]) => [kind, all.length]))
  }

  private async fetch({ wanted, restricted, doubtful }: Selection): Promise<Transfer> {
    const { folder, client, edition, setbacks, options } = this
    const pages = wanted.filter(isPage)
    const last = new Map(folder.last?.content.map((entry) => [entry.id, entry]))
    // Even the title of such an item may be private.
    for (const item of doubtful) item.title = last.get(item.id)?.title ?? ''
    const failure = (what: string, item: Item) => (error: PullError) =>
      `the ${what} of "${item.title}" cannot be listed, so they stay as they were: ${error.message}`
    await forEachLimited(pages, options.concurrency, async (item) => {
      const before = last.get(item.id)
      if (doubtful.has(item))
        Object.assign(item, { labels: before?.labels ?? [], attachments: before?.attachments ?? [] })
      item.labels ??= (await setbacks.attempt(() => edition.labelsOf(item), failure('labels', item))) ?? before?.labels
      item.attachments ??=
        (await setbacks.attempt(() => edition.attachmentsOf(item), failure('attachments', item))) ?? before?.attachments
    })
    const transfer = new Transfer(pages, restricted, doubtful, folder)
    await transfer.run(client, edition, setbacks, options)
    return transfer
  }
}

function warningsAbout({ content, users }: Mirror, { unplaced }: Selection, mentioned: number): string[] {
  const nameless = mentioned - Object.keys(users).length
  return [
    ...(unplaced.size > 0
      ? [`pages under one that the account cannot view are taken for restricted: ${unplaced.size}`]
      : []),
    ...(nameless > 0 ? [`mentioned users whose names the wiki does not give are shown as "someone": ${nameless}`] : []),
    ...(content.some(isPage) ? [] : ['the mirror has no pages']),
  ]
}

async function pullWith(lock: Lock, client: Client, url: string, options: PullOptions): Promise<PullResult> {
  const address = parseAddress(url)
  const folder = new MirrorFolder(options.out, lock)
  const timer = setInterval(() => {
    try {
      lock.refresh()
    } catch {
      // The folder asks again before it writes anything, and the pull ends there.
    }
  }, 5000)
  try {
    const edition = await editionAt(client, address).catch(async (error: unknown) => {
      throw await withGatewayHint(error, url, address, options)
    })
    checkIsSameSpace(folder, client, edition)
    return await new Pull(folder, client, edition, options).run(address)
  } finally {
    clearInterval(timer)
  }
}

/**
 * Makes a folder mirror a space, or a page with all that is under it. If it fails, the mirror is as it was, but for the
 * pages that had to be taken down.
 */
export async function pull(url: string, options: PullOptions): Promise<PullResult> {
  const { out, onNotice } = options
  const client = new Client(parseAddress(url).base, options)
  const isNew = !existsSync(out)
  try {
    checkMirrorFolder(out)
    return await withLock(out, { job: 'pull', onNotice }, (lock) => pullWith(lock, client, url, options))
  } catch (error) {
    throw namingFullDisk(error, out)
  } finally {
    await client.close()
    if (isNew && existsSync(out) && readdirSync(out).length === 0) rmdirSync(out)
  }
}
