import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { ContentError } from '../../../model/diagnostic.js'
import { decodeText } from '../../../sources/decode.js'
import { digest } from '../../../util/hash.js'
import { folderOf, joinPath } from '../../../util/paths.js'
import { parseDate } from '../../metadata.js'
import { journalFile } from '../model.js'
import { placeBelow } from './folders.js'
import { bodyFileOf, describeOtherContent, isPage, parseMirror, type MirrorEntry } from './mirror-format.js'
import type { PageRecord, Records } from './records.js'

export function readMirror(file: string, files: ReadonlyMap<string, string>): Records {
  const [disk, folder] = [files.get(file) ?? '', folderOf(file)]
  const refuse = (message: string, hint = 'run fanfold pull again'): never => {
    throw new ContentError('unreadable-page', message, { hint })
  }
  if (existsSync(join(dirname(disk), journalFile))) refuse('a pull into this mirror has not finished')
  // A pull writes UTF-8, so there is no need to guess.
  const textOf = (path: string): string =>
    decodeText(readFileSync(files.get(path) ?? refuse(`${path} is missing from the mirror`)), () =>
      refuse(`${path} has been saved in another encoding than UTF-8`),
    )
  const mirror = parseMirror(textOf(file))
  if (mirror === 'newer') return refuse('this mirror was written by a newer Fanfold', 'update Fanfold')
  if (mirror === 'damaged')
    return refuse('this list of a mirror’s pages is damaged', 'restore it, or pull into a new folder')
  const { url, site, space, users, restricted, content } = mirror
  const folders = new Map(
    content
      .filter(({ type }) => type === 'folder')
      .map(({ id, title, position, parent }) => [id, { title, order: position, parent }]),
  )

  // The gateway's host is in no link, so a mirror that knows no other cannot tell which links are its own.
  const hosts = [
    ...new Set(
      [url, site].flatMap((one) =>
        one && URL.canParse(one) && !one.includes('/ex/confluence/') ? new URL(one).hostname : [],
      ),
    ),
  ]

  function recordOf(entry: MirrorEntry): PageRecord {
    const { id, title, position, version, author, labels = [], attachments = [] } = entry
    const { ancestors, holders } = placeBelow(entry.parent, folders)
    const bodyFile = joinPath(folder, bodyFileOf(entry))
    const mayBeEmpty = entry.digest === undefined || entry.digest === digest('')
    const read = (): string => textOf(bodyFile) || (mayBeEmpty ? '' : refuse(`${bodyFile} has been emptied`))
    return {
      id,
      title,
      version,
      author,
      labels,
      file: bodyFile,
      folder,
      space: space.key,
      spaceName: space.name,
      hosts,
      ancestors,
      holders,
      order: position,
      isBlogPost: entry.type === 'blogpost',
      isHome: id === space.home,
      isRestricted: entry.restricted === true,
      created: parseDate(entry.created ?? ''),
      updated: parseDate(entry.updated ?? ''),
      attachments: attachments.map(({ name, file: path }) => ({ name, file: joinPath(folder, path) })),
      body: { form: 'storage', read, line: 1 },
      comments: [],
    }
  }
  return {
    pages: content.filter(isPage).map(recordOf),
    users: new Map(Object.entries(users)),
    leftOut: { restricted: restricted.count },
    privateSpaces: space.isPrivate ? [space.key] : [],
    isLive: true,
    leftOnWiki: describeOtherContent(mirror),
    restricted: [
      ...restricted.titles.map((title) => ({ id: '', title, space: space.key })),
      ...restricted.ids.map((id) => ({ id, title: '', space: space.key })),
    ],
  }
}
