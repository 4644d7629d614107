// A page lists its attachments, so that none is lost. One that only private parts use must stay out with them, and whether
// it is such a one can depend on any page of the source. So this is decided once all have been compiled.
import { readFileSync } from 'node:fs'
import { decodeHTML } from 'entities'
import type { Hole } from '../../model/compiled.js'
import type { Reference } from '../../model/reference.js'
import type { Collection } from '../../sources/collection.js'
import { decodeText } from '../../sources/decode.js'
import { getOrCreate, groupBy } from '../../util/collections.js'
import { decodeLeniently, folderOf, joinPath } from '../../util/paths.js'
import { anyOf } from '../../util/patterns.js'
import { splitUrl } from '../../util/urls.js'
import type { Compiled } from '../format.js'
import type { ConfluenceDocument, WithheldFile } from './document.js'
import type { PrivateText, WikiAttachment } from './model.js'

type Page = Compiled<ConfluenceDocument>

const keyOf = (text: string): string => text.normalize().toLowerCase()

function referencesIn(hole: Hole): Reference[] {
  if (hole.kind === 'link') return [hole.reference]
  return hole.kind === 'media' ? hole.files.map(({ reference }) => reference) : []
}

/** The files that pages link to or show: by path, or as `PAGE/NAME` with the page's id or title. A list of attachments uses none. */
function publicUsesIn(pages: Page[]): Set<string> {
  const uses = new Set<string>()
  for (const { document, summary } of pages) {
    for (const { holes, title } of summary.pages) {
      for (const reference of holes.flatMap(referencesIn)) {
        if (reference.kind === 'url') uses.add(keyOf(joinPath(folderOf(document.file), splitUrl(reference.url).path)))
        if (reference.kind === 'wiki' && reference.attachment !== undefined)
          uses.add(keyOf(`${reference.id ?? reference.title ?? title}/${reference.attachment}`))
      }
    }
  }
  return uses
}

/** A page whose attachments nothing public uses. `names` are its id and its title. */
interface Holder {
  page: Page
  names: string[]
  unused: WikiAttachment[]
}

function holdersAmong(pages: Page[]): Holder[] {
  const uses = publicUsesIn(pages)
  return pages.flatMap((page) => {
    const { wiki, title = '' } = page.summary.pages[0] ?? {}
    const names = [wiki?.id ?? title, title].map(keyOf)
    // A diagram is shown by its picture, and its source goes with that.
    const isUsed = ({ name, file }: WikiAttachment): boolean =>
      uses.has(keyOf(file)) ||
      names.some((owner) => [name, `${name}.png`].some((one) => uses.has(keyOf(`${owner}/${one}`))))
    const unused = wiki?.attachments?.filter((attachment) => !isUsed(attachment)) ?? []
    return unused.length > 0 ? { page, names, unused } : []
  })
}

/** The parts that were cut from the pages, read from their files again, since nothing else holds them. */
function cutTextsOf(pages: Page[]): PrivateText[] {
  return pages.flatMap(
    ({
      collection,
      document,
      summary: {
        privateStretches,
        pages: [page],
      },
    }) => {
      if (!privateStretches || !page) return []
      const read = (): string => {
        const text = decodeText(readFileSync(document.disk), undefined, collection.source.encoding)
        return privateStretches.map(([start, end]) => text.slice(start, end)).join('\n')
      }
      return { page: page.wiki?.id ?? page.title, read }
    },
  )
}

/** How a text names the page of an attachment, as in `ri:content-title="Pears"`, `attachments/123/` or `[Pears^a.txt]`. */
const otherPage = anyOf(
  {
    inStorageFormat: /ri:content-(?:title|id)="(?<stated>[^"]*)"/,
    inAddress: /(?:attachments|thumbnails)\/(?<id>\d+)\//,
    inWikiMarkup: /[[|!](?:\w+:)?(?<title>[^[\]|!^\n]+)\^/,
  },
  'g',
)

function pagesNamedIn(text: string): string[] {
  return Array.from(text.matchAll(otherPage), ({ groups }) => groups?.stated ?? groups?.id ?? groups?.title ?? '')
}

/** A private text may be in any form, so it is searched and not parsed. A name that it merely mentions counts too. */
function mentions(text: string, { name, file }: WikiAttachment): boolean {
  const has = (word: string, before: RegExp): boolean => {
    for (let at = text.indexOf(word); at >= 0 && word !== ''; at = text.indexOf(word, at + 1))
      if (before.test(text.charAt(at - 1)) && !/[\p{L}\p{N}_-]/u.test(text.charAt(at + word.length))) return true
    return false
  }
  const spellings = [name, name.replaceAll(' ', '+'), file.slice(Math.max(0, file.indexOf('attachments/')))]
  // A diagram's macro names its picture without the extension.
  return (
    spellings.some((one) => has(keyOf(one), /^$|[^\p{L}\p{N}_.-]/u)) || has(keyOf(name).replace(/\.png$/, ''), /[>="]/)
  )
}

const unescaped = (text: string): string => keyOf(decodeHTML(text).replace(/(?:%[\da-f]{2})+/gi, decodeLeniently))

function withheldIn(collection: Collection, pages: Page[]): Map<Page, WithheldFile[]> {
  const withheld = new Map<Page, WithheldFile[]>()
  if (!collection.privateTexts?.length && !pages.some(({ summary }) => summary.privateStretches)) return withheld
  const holders = new Map<string, Holder[]>()
  for (const holder of holdersAmong(pages))
    for (const name of new Set(holder.names)) getOrCreate(holders, name, () => []).push(holder)
  if (holders.size === 0) return withheld

  for (const { page, isRevision, read } of [...cutTextsOf(pages), ...(collection.privateTexts ?? [])]) {
    // Revisions far outnumber pages, so one is read only for the sake of its own page.
    if (isRevision && !holders.has(keyOf(page))) continue
    const text = unescaped(read())
    const named = new Set([keyOf(page), ...pagesNamedIn(text)].flatMap((name) => holders.get(name) ?? []))
    for (const holder of named) {
      for (const { file } of holder.unused.filter((attachment) => mentions(text, attachment))) {
        const files = getOrCreate(withheld, holder.page, () => [])
        const known = files.find((one) => one.file === file)
        if (known) known.isOnlyInRevisions &&= isRevision
        else files.push({ file, isOnlyInRevisions: isRevision })
      }
    }
  }
  return withheld
}

/** New data for the pages that list a file which only private parts use. */
export function withoutPrivateFiles(pages: Page[]): Map<Page, ConfluenceDocument> {
  const all = [...groupBy(pages, ({ collection }) => collection)].flatMap(([collection, own]) => [
    ...withheldIn(collection, own),
  ])
  return new Map(all.map(([page, withheld]) => [page, { ...page.document.data, withheld }]))
}
