import { existsSync, readdirSync, rmdirSync } from 'node:fs'
import { textAt } from '../formats/confluence/json.js'
import { isPage, type Mirror, type MirrorEntry } from '../formats/confluence/spaces/mirror-format.js'
import { UsageError } from '../model/diagnostic.js'
import { compareText } from '../util/collections.js'
import { withLock } from '../write/lock.js'
import { parseAddress, type WikiAddress } from './address.js'
import { Client, type ClientOptions } from './client.js'
import { cloud } from './cloud.js'
import { forEachLimited } from './concurrency.js'
import { dataCenter } from './data-center.js'
import { byId, type Edition, type Item } from './edition.js'
import { PullError, unless } from './error.js'
import { credentialHints } from './failures.js'
import { checkMirrorFolder, MirrorFolder } from './mirror-folder.js'
import { namesFor, type Mentions } from './names.js'
import { select, type SelectionOptions } from './selection.js'
import { checkShrinking } from './shrinking.js'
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
  // A wiki that does not know a token may answer as it does to anyone, and so look nearly empty.
  const user =
    client.identity === 'anonymous' ? undefined : await unless([403, 404], client.json('/rest/api/user/current'))
  if (textAt(user, 'type') === 'anonymous')
    throw new PullError(
      'the wiki ignored the token, and takes this pull for an anonymous reader',
      credentialHints[client.identity],
    )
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

async function pullInto(
  folder: MirrorFolder,
  client: Client,
  address: WikiAddress,
  options: PullOptions,
): Promise<PullResult> {
  const { last } = folder
  const edition = await editionAt(client, address)
  if (last && (last.url !== address.base || last.space.key !== edition.space.key))
    throw new UsageError(
      `${folder.path} mirrors the space ${last.space.key} of ${last.url}`,
      'pull each space into a folder of its own',
    )
  const selection = await select(
    client,
    edition,
    address,
    last?.content.filter(isPage).map(({ id }) => id) ?? [],
    options,
  )
  const { wanted, restricted, unplaced, root } = selection
  const pages = wanted.filter(isPage)
  await forEachLimited(pages, options.concurrency, async (item) => {
    item.labels ??= await edition.labelsOf(item)
    item.attachments ??= await edition.attachmentsOf(item)
  })
  const transfer = new Transfer(pages, restricted, folder)
  const removed = await checkShrinking(folder, selection, options.allowRemovals)
  await transfer.run(client, edition, options)

  const ids = new Set(wanted.map(({ id }) => id))
  const entryOf = (item: Item): MirrorEntry => ({
    ...(isPage(item) ? item : { id: item.id, type: item.type, title: item.title, position: item.position }),
    parent: ids.has(item.parent ?? '') ? item.parent : undefined,
    restricted: restricted.has(item) || undefined,
    labels: item.labels?.length ? item.labels.toSorted(compareText) : undefined,
    attachments: undefined,
  })
  const content = wanted.filter((item) => !isPage(item)).map(entryOf)
  const mentions: Mentions = new Map()
  const referredTo = new Set<string>()
  for (const { item, isNew, named, files } of transfer.results()) {
    content.push({ ...entryOf(item), ...files })
    for (const mention of named.mentions)
      if (isNew || !mentions.has(mention.id)) mentions.set(mention.id, { ...mention, isInNewPage: isNew })
    for (const name of [...named.titles, ...named.ids]) referredTo.add(name)
  }
  const leftOut = [...restricted].filter((item) => isPage(item) && !ids.has(item.id))
  const known = (names: string[]): string[] => names.filter((name) => referredTo.has(name)).sort(compareText)
  const home = root?.id ?? edition.space.home
  const mirror: Mirror = {
    url: address.base,
    space: { ...edition.space, home: ids.has(home ?? '') ? home : undefined },
    users: await namesFor(mentions, edition, last, options.concurrency),
    restricted: {
      count: leftOut.length,
      titles: known(leftOut.map(({ title }) => title)),
      ids: known(leftOut.map(({ id }) => id)),
    },
    content: content.sort(byId),
  }
  const files = transfer.files()
  await folder.commit(mirror, files)

  const fetched = (planned: { file: string }[]): number =>
    planned.filter(({ file }) => files.get(file) !== undefined).length
  const nameless = mentions.size - Object.keys(mirror.users).length
  const warnings = [
    ...transfer.attachments
      .filter(({ file }) => !files.has(file))
      .map(
        ({ item, remote }) => `the wiki lists the attachment ${remote.name} of "${item.title}", but has no such file`,
      ),
    ...(unplaced.size > 0
      ? [`pages under one that the account cannot view are taken for restricted: ${unplaced.size}`]
      : []),
    ...(nameless > 0 ? [`mentioned users whose names the wiki does not give are shown as "someone": ${nameless}`] : []),
    ...(pages.length === 0 ? ['the mirror has no pages'] : []),
  ]
  return {
    mirror,
    fetched: { pages: fetched(transfer.bodies), attachments: fetched(transfer.attachments) },
    removed,
    warnings,
  }
}

/** Makes a folder mirror a space, or a page with all that is under it. If it fails, the mirror is as it was. */
export async function pull(url: string, options: PullOptions): Promise<PullResult> {
  const { out } = options
  const address = parseAddress(url)
  checkMirrorFolder(out)
  const isNew = !existsSync(out)
  const client = new Client(address.base, options)
  try {
    return await withLock(out, async (lock) => {
      const timer = setInterval(lock.refresh, 5000)
      try {
        return await pullInto(new MirrorFolder(out), client, address, options)
      } finally {
        clearInterval(timer)
      }
    })
  } finally {
    await client.close()
    if (isNew && existsSync(out) && readdirSync(out).length === 0) rmdirSync(out)
  }
}
