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
import { isAboutOneItem, PullError } from './error.js'
import { stagingKey, type MirrorFolder } from './mirror-folder.js'
import type { SelectionOptions } from './selection.js'
import type { Setbacks } from './setbacks.js'

/** A file of the new mirror. It has a key unless the one that is there will do. */
interface Planned {
  item: Item
  file: string
  key?: string
}

/** `before` is the mirror's last copy, if that is still whole. It stays if the new one cannot be fetched. */
type PlannedBody = Planned & { before?: MirrorEntry }
type PlannedAttachment = Planned & { remote: RemoteAttachment; before?: MirrorAttachment }

const isWebPage = ({ mediaType = '', name }: RemoteAttachment): boolean =>
  /html/i.test(`${mediaType} ${extensionOf(name)}`)

const fateOf = (before: unknown): string => (before ? 'so its last copy stays' : 'so it is left out')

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
  private readonly bodies: PlannedBody[]
  private readonly attachments: PlannedAttachment[]

  /** Nothing is fetched of the `doubtful` pages. */
  constructor(
    pages: Item[],
    restricted: Set<Item>,
    private readonly doubtful: Set<Item>,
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
      const [entry, file] = [last.get(item.id), bodyFileOf(item)]
      const text = entry ? textAt(file) : ''
      const before = digest(text) === entry?.digest ? entry : undefined
      // The wiki rewrites the links to what is renamed, and may not count that as a new version.
      const isKept =
        before?.version !== undefined &&
        before.version === item.version &&
        before.updated === item.updated &&
        !(oldNames.size > 0 && namedIn(text).titles.some((title) => oldNames.has(title)))
      return { item, file, before, key: isKept ? undefined : stagingKey(item.id, item.version, item.updated, renames) }
    })
    // A mirror without `site` is from a release that could store the wiki's error page in place of an HTML file.
    const mayBeErrorPage = (remote: RemoteAttachment): boolean => folder.last?.site === undefined && isWebPage(remote)
    this.attachments = pages.flatMap((item) =>
      (item.attachments ?? []).map((remote) => {
        const file = fileOf(item, remote)
        const entry = last.get(item.id)?.attachments?.find(({ id }) => id === remote.id)
        const isWhole = entry?.size !== undefined && entry.size === sizeOf(join(folder.path, entry.file))
        const before = isWhole && !mayBeErrorPage(remote) ? entry : undefined
        const isKept = before?.file === file && before.version === remote.version
        return { item, remote, file, before, key: isKept ? undefined : stagingKey(item.id, file, remote.version) }
      }),
    )
    const keys = [...this.bodies, ...this.attachments].flatMap(({ item, key }) =>
      doubtful.has(item) ? [] : (key ?? []),
    )
    folder.keepStaged(new Set(keys))
  }

  async run(client: Client, edition: Edition, setbacks: Setbacks, options: SelectionOptions): Promise<void> {
    const { concurrency, onProgress } = options
    const isWanted = (planned: Planned): boolean => this.isLacking(planned) && !this.doubtful.has(planned.item)
    const bodies = this.bodies.filter(isWanted)
    const chunks = [...groupBy(bodies, ({ item }) => item.type).values()].flatMap((some) =>
      inChunks(some, edition.bodiesPerRequest),
    )
    let done = 0
    await forEachLimited(chunks, concurrency, async (chunk) => {
      await this.fetchBodies(chunk, edition, setbacks)
      onProgress({ stage: 'pages', done: (done += chunk.length), total: bodies.length })
    })
    const present = new Set(this.presentBodies().map(({ item }) => item))
    if (present.size === 0 && bodies.length > 0)
      throw new PullError(`no page could be fetched: ${setbacks.warnings.at(-1) ?? ''}`, 'pull again later')

    const attachments = this.attachments.filter((planned) => isWanted(planned) && present.has(planned.item))
    done = 0
    await forEachLimited(attachments, concurrency, async ({ item, remote, before, key = '' }) => {
      const name = `the attachment ${remote.name} of "${item.title}"`
      await setbacks.attempt(
        () =>
          this.folder.stage(key, (file) =>
            client.download(edition.downloadPathOf(item, remote), file, isWebPage(remote)),
          ),
        ({ status, message }) =>
          status === 404
            ? `the wiki lists ${name}, but has no such file, ${fateOf(before)}`
            : `${name} cannot be fetched, ${fateOf(before)}: ${message}`,
      )
      onProgress({ stage: 'files', done: ++done, total: attachments.length })
    })
  }

  /** What the mirror's list says of each page's files, and what its body names. */
  *results(): Generator<{ item: Item; isNew: boolean; named: Named; files: Partial<MirrorEntry> }> {
    const attached = groupBy(this.attachments, ({ item }) => item)
    for (const body of this.presentBodies()) {
      const { item, before } = body
      const isOld = this.isLacking(body)
      const text = readFileSync(isOld ? join(this.folder.path, body.file) : this.diskOf(body), 'utf8')
      const attachments = attached.get(item)?.map((planned): MirrorAttachment => {
        const { id, name, version } = planned.remote
        if (planned.before && this.isLacking(planned)) return planned.before
        return { id, name, version, file: planned.file, size: sizeOf(this.diskOf(planned)) }
      })
      attachments?.sort(byId)
      // Without a version, the next pull asks for it again.
      const age = isOld && { version: undefined, updated: before?.updated }
      yield {
        item,
        isNew: body.key !== undefined && !isOld,
        named: namedIn(text),
        files: { digest: digest(text), attachments, ...age },
      }
    }
  }

  /** Each path of the new mirror, with its key if it was fetched. */
  files(): Map<string, string | undefined> {
    const bodies = this.presentBodies()
    const present = new Set(bodies.map(({ item }) => item))
    const files = new Map(bodies.map((body) => [body.file, this.isLacking(body) ? undefined : body.key]))
    for (const planned of this.attachments.filter(({ item }) => present.has(item))) {
      if (!this.isLacking(planned)) files.set(planned.file, planned.key)
      else if (planned.before) files.set(planned.before.file, undefined)
    }
    return files
  }

  /** Ask before the files are moved in. */
  fetched(): { pages: number; attachments: number } {
    const count = (all: Planned[]): number => all.filter((one) => one.key !== undefined && !this.isLacking(one)).length
    return { pages: count(this.bodies), attachments: count(this.attachments) }
  }

  /** One bad page fails the whole request, so a batch that fails is asked for in halves. */
  private async fetchBodies(chunk: PlannedBody[], edition: Edition, setbacks: Setbacks): Promise<void> {
    const fetch = async (): Promise<void> => {
      const found = await edition.bodiesOf(chunk.map(({ item }) => item))
      for (const { item, key = '' } of chunk) {
        const body = found.get(item.id)
        if (body !== undefined) await this.folder.stage(key, (file) => writeFileSync(file, inLines(body)))
      }
      if (chunk.some((planned) => this.isLacking(planned)))
        throw new PullError('the wiki lists it, but gives no text for it', '', 404)
    }
    const [only, second] = chunk
    if (only && !second) {
      await setbacks.attempt(
        fetch,
        ({ message }) => `the page "${only.item.title}" cannot be fetched, ${fateOf(only.before)}: ${message}`,
      )
      return
    }
    try {
      await fetch()
    } catch (error) {
      if (!isAboutOneItem(error)) throw error
      const lacking = chunk.filter((planned) => this.isLacking(planned))
      for (const half of inChunks(lacking, Math.ceil(lacking.length / 2)))
        await this.fetchBodies(half, edition, setbacks)
    }
  }

  private presentBodies(): PlannedBody[] {
    return this.bodies.filter((body) => body.before ?? !this.isLacking(body))
  }

  private isLacking({ key }: Planned): boolean {
    return key !== undefined && !existsSync(this.folder.stagedAt(key))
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
