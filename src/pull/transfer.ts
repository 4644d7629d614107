import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { bodyFileOf, type MirrorAttachment, type MirrorEntry } from '../formats/confluence/spaces/mirror-format.js'
import { groupBy } from '../util/collections.js'
import { digest, digestOf } from '../util/hash.js'
import { extensionOf, withoutExtension } from '../util/paths.js'
import { inLines, namedIn, type Named } from './bodies.js'
import type { Client } from './client.js'
import { forEachLimited, inChunks } from './concurrency.js'
import { byId, type Edition, type Item, type RemoteAttachment } from './edition.js'
import { PullError, unless } from './error.js'
import type { MirrorFolder } from './mirror-folder.js'
import type { SelectionOptions } from './selection.js'

/** A file of the new mirror. It has a key unless the one that is there will do. */
interface Planned {
  item: Item
  file: string
  key?: string
}

type PlannedAttachment = Planned & { remote: RemoteAttachment }

/** Safe on every disk, and still a hint at what it is. */
function fileOf({ id: page }: Item, { id, name }: RemoteAttachment): string {
  const stem =
    withoutExtension(name)
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? []
  const extension = /^\.\w{1,10}$/.exec(extensionOf(name))?.[0] ?? ''
  return `attachments/${page}/${[id, ...stem].join('-').slice(0, 80)}${extension}`
}

/** Fetches the bodies and attachments that the mirror lacks. */
export class Transfer {
  readonly bodies: Planned[]
  readonly attachments: PlannedAttachment[]

  constructor(
    pages: Item[],
    restricted: Set<Item>,
    private readonly folder: MirrorFolder,
  ) {
    const last = new Map(folder.last?.content.map((entry) => [entry.id, entry]))
    const titles = new Set([...pages, ...restricted].map(({ title }) => title))
    const oldNames = new Set([
      ...pages.flatMap((item) => oldNamesOf(item, last.get(item.id))),
      ...(folder.last?.restricted.titles ?? []).filter((title) => !titles.has(title)),
    ])
    const renames = digestOf([...oldNames].sort())
    const textAt = (file: string): string =>
      existsSync(join(folder.path, file)) ? readFileSync(join(folder.path, file), 'utf8') : ''
    this.bodies = pages.map((item) => {
      const [before, file] = [last.get(item.id), bodyFileOf(item)]
      const text = before && before.version === item.version && before.updated === item.updated ? textAt(file) : ''
      // The wiki rewrites the links to what is renamed, and may not count that as a new version.
      const isKept =
        digest(text) === before?.digest &&
        !(oldNames.size > 0 && namedIn(text).titles.some((title) => oldNames.has(title)))
      return { item, file, key: isKept ? undefined : digestOf([item.id, item.version, item.updated, renames]) }
    })
    this.attachments = pages.flatMap((item) =>
      (item.attachments ?? []).map((remote) => {
        const file = fileOf(item, remote)
        const before = last
          .get(item.id)
          ?.attachments?.find((one) => one.file === file && one.version === remote.version)
        const isKept = before?.size !== undefined && before.size === sizeOf(join(folder.path, file))
        return { item, remote, file, key: isKept ? undefined : digestOf([file, remote.version]) }
      }),
    )
    folder.keepStaged(new Set([...this.bodies, ...this.attachments].flatMap(({ key }) => key ?? [])))
  }

  async run(client: Client, edition: Edition, { concurrency, onProgress }: SelectionOptions): Promise<void> {
    const { folder } = this
    const isLacking = ({ key }: Planned): boolean => key !== undefined && !existsSync(folder.stagedAt(key))
    const [bodies, attachments] = [this.bodies.filter(isLacking), this.attachments.filter(isLacking)]
    const chunks = [...groupBy(bodies, ({ item }) => item.type).values()].flatMap((some) =>
      inChunks(some, edition.bodiesPerRequest),
    )
    let done = 0
    await forEachLimited(chunks, concurrency, async (chunk) => {
      const found = await edition.bodiesOf(chunk.map(({ item }) => item))
      for (const { item, key = '' } of chunk) {
        const body = found.get(item.id)
        if (body === undefined)
          throw new PullError(
            `the wiki lists "${item.title}", but gives no text for it`,
            'it may just have been removed: pull again',
          )
        await folder.stage(key, (file) => writeFileSync(file, inLines(body)))
        onProgress({ stage: 'pages', done: ++done, total: bodies.length })
      }
    })
    done = 0
    await forEachLimited(attachments, concurrency, async ({ item, remote, key = '' }) => {
      const isPage = /html/i.test(`${remote.mediaType ?? ''} ${extensionOf(remote.name)}`)
      await unless(
        [404],
        folder.stage(key, (file) => client.download(edition.downloadPathOf(item, remote), file, isPage)),
      )
      onProgress({ stage: 'files', done: ++done, total: attachments.length })
    })
  }

  /** What the mirror's list says of each page's files, and what its body names. */
  *results(): Generator<{
    item: Item
    isNew: boolean
    named: Named
    files: Pick<MirrorEntry, 'digest' | 'attachments'>
  }> {
    const attached = groupBy(this.attachments, ({ item }) => item)
    for (const body of this.bodies) {
      const text = readFileSync(this.diskOf(body), 'utf8')
      const attachments = attached.get(body.item)?.map((planned): MirrorAttachment => {
        const { id, name, version } = planned.remote
        return { id, name, version, file: planned.file, size: sizeOf(this.diskOf(planned)) }
      })
      attachments?.sort(byId)
      yield {
        item: body.item,
        isNew: body.key !== undefined,
        named: namedIn(text),
        files: { digest: digest(text), attachments },
      }
    }
  }

  /** Each path of the new mirror, with its key if it was fetched. */
  files(): Map<string, string | undefined> {
    const present = [...this.bodies, ...this.attachments].filter((planned) => existsSync(this.diskOf(planned)))
    return new Map(present.map(({ file, key }) => [file, key]))
  }

  private diskOf({ file, key }: Planned): string {
    return key === undefined ? join(this.folder.path, file) : this.folder.stagedAt(key)
  }
}

const sizeOf = (file: string): number | undefined => statSync(file, { throwIfNoEntry: false })?.size

function oldNamesOf({ title, attachments = [] }: Item, before: MirrorEntry | undefined): string[] {
  const renamed = before?.attachments?.filter((old) =>
    attachments.some(({ id, name }) => id === old.id && name !== old.name),
  )
  return [...(before && before.title !== title ? [before.title] : []), ...(renamed ?? []).map(({ name }) => name)]
}
