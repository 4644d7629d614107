import { readFileSync, statSync } from 'node:fs'
import { diagnostic, diagnosticOf, type Report } from '../../model/diagnostic.js'
import type { PrivateKind } from '../../model/page.js'
import type { Collection } from '../../sources/collection.js'
import { decodeText, reportDamagedBytes } from '../../sources/decode.js'
import type { Discovery } from '../../sources/discovery.js'
import { readStart } from '../../sources/read.js'
import { compareText, groupBy } from '../../util/collections.js'
import { extensionOf, folderOf, isWithin, joinPath, nameOf } from '../../util/paths.js'
import type { Format } from '../format.js'
import { routesOf } from '../routes.js'
import type { ConfluenceDocument } from './document.js'
import { mirrorFile } from './model.js'
import { recognise, type Recognition } from './recognise.js'
import { extendWithWikis } from './site/extension.js'
import type { Publication } from './spaces/publish.js'
import type { Records } from './spaces/records.js'

type Found = Discovery<ConfluenceDocument>

const isAttachment = (file: string): boolean => /(^|\/)attachments\/|\.data\//.test(file)

function reporterFor(file: string, { diagnostics }: Collection): Report {
  return (code, message, detail) => diagnostics.push(diagnostic(code, file, message, detail))
}

/** What may be private, but that the export does not prove to be. */
function reportDoubts(
  { orphans, privateSpaces }: Publication,
  exportFile: string,
  { diagnostics, source }: Collection,
): void {
  if (source.confluence?.include?.includes('restricted')) return
  for (const { file, line = 1 } of orphans) {
    const message = "a page's parent is not in the export, so it is not known whether that restricts it"
    const hint = "export the parent too; or, if the page is public, set diagnostics: { 'unknown-parent': 'off' }"
    diagnostics.push(diagnostic('unknown-parent', file, message, { at: { line }, hint }))
  }
  for (const space of privateSpaces) {
    const message = `anonymous readers could not view the space ${space}, and its pages are published`
    const hint = "if the site's readers may see them, set diagnostics: { 'private-space': 'off' }"
    diagnostics.push(diagnostic('private-space', exportFile, message, { hint }))
  }
}

/** Reads the files that describe many pages, once for as long as they do not change. */
async function claimRecords(
  files: string[],
  discovery: Found,
  read: (scratch: string) => Promise<Records>,
): Promise<Publication | undefined> {
  const { collection, scratch, settings, add, ignore } = discovery
  const include = collection.source.confluence?.include ?? []
  const stamps = files
    .map((file) => statSync(collection.files.get(file) ?? ''))
    .map(({ size, mtimeMs }) => [size, mtimeMs])
  for (const file of files) ignore(file)
  const barred = new Set(files)
  collection.withheld.push((file) => barred.has(file))
  try {
    const key = JSON.stringify([collection.folder, collection.files.size, files, stamps, include, settings.limits])
    const {
      publication,
      damagedLine,
      leftOnWiki = [],
    } = await scratch.once(key, async (folder) => {
      const [records, { publishRecords }] = await Promise.all([read(folder), import('./spaces/publish.js')])
      return {
        publication: publishRecords(records, include, folder),
        damagedLine: records.damagedLine,
        leftOnWiki: records.leftOnWiki,
      }
    })
    if (damagedLine !== undefined)
      reportDamagedBytes(damagedLine, 'export or download it again', reporterFor(files[0] ?? '', collection))
    if (leftOnWiki.length > 0)
      reporterFor(files[0] ?? '', collection)(
        'left-out',
        `the wiki holds more than its pages, which is not pulled: ${leftOnWiki.join(', ')}`,
      )
    for (const document of publication.documents) add(document)
    if (Object.values(publication.leftOut).some((count) => count > 0))
      for (const file of files) ignore(file, 'it holds nothing that is public')
    collection.restrictedPages = [...(collection.restrictedPages ?? []), ...publication.restricted]
    collection.privateTexts = [...(collection.privateTexts ?? []), ...publication.privateTexts]
    reportDoubts(publication, files[0] ?? '', collection)
    for (const [kind, count] of Object.entries(publication.leftOut) as [PrivateKind, number][])
      collection.leftOut[kind] = (collection.leftOut[kind] ?? 0) + count
    return publication
  } catch (error) {
    collection.diagnostics.push(diagnosticOf(error, files[0] ?? ''))
    return undefined
  }
}

async function claimXmlExport(file: string, discovery: Found): Promise<void> {
  const { collection, settings } = discovery
  const publication = await claimRecords([file], discovery, async (folder) =>
    (await import('./spaces/xml-export.js')).readXmlExport(file, collection.files, folder, {
      limits: settings.limits,
      include: collection.source.confluence?.include ?? [],
    }),
  )
  if (publication?.documents.length === 0) {
    const { restricted, drafts, deleted, archived } = publication.leftOut
    const isPrivate = [restricted, drafts, deleted, archived].some(Boolean)
    const message = isPrivate ? 'every page of this export is private' : 'this export holds no pages'
    collection.diagnostics.push(
      diagnostic('no-pages', file, message, {
        hint: isPrivate ? 'confluence.include of the source can publish them' : undefined,
      }),
    )
  }
  // The folder has the attachments of private pages too, and old versions.
  const folder = joinPath(folderOf(file), 'attachments')
  collection.withheld.push((path) => isWithin(folder, path) && !publication?.attachments.has(path))
}

/** Claims everything in the mirror's own folders, so that no body is read as a file on its own. */
async function claimMirror(file: string, discovery: Found): Promise<void> {
  const { collection, unclaimed, ignore } = discovery
  const publication = await claimRecords([file], discovery, async () =>
    (await import('./spaces/mirror.js')).readMirror(file, collection.files),
  )
  if (publication) collection.mayBeEmpty = true
  const [pages = '', attachments = ''] = ['pages', 'attachments'].map((name) => joinPath(folderOf(file), name))
  const isMirrored = (path: string): boolean => isWithin(pages, path) || isWithin(attachments, path)
  ignore(file, 'it lists the pages of a mirror')
  for (const path of [...unclaimed.keys()].filter(isMirrored)) ignore(path, 'no published page of the mirror uses it')
  collection.withheld.push((path) => isMirrored(path) && !publication?.attachments.has(path))
}

async function claimAnswers(files: string[], discovery: Found): Promise<void> {
  const { readAnswer, restRecords, unfinishedAmong } = await import('./spaces/rest.js')
  const { collection } = discovery
  const answers = files.flatMap((file) => {
    try {
      const bytes = readFileSync(collection.files.get(file) ?? '')
      return [readAnswer(file, decodeText(bytes, reporterFor(file, collection), collection.source.encoding))]
    } catch (error) {
      collection.diagnostics.push(diagnosticOf(error, file))
      return []
    }
  })
  const last = unfinishedAmong(answers).at(-1)
  if (last) {
    const message = 'this list of pages goes on in an answer that is not here'
    const hint = 'follow its _links.next, and save each answer beside it'
    collection.diagnostics.push(diagnostic('content-lost', last.file, message, { hint }))
  }
  // JSON that only looked like an answer stays unread, and is counted so.
  const empty = new Set(answers.flatMap(({ file, pages, comments }) => (pages.length + comments === 0 ? file : [])))
  await claimRecords(
    files.filter((file) => !empty.has(file)),
    discovery,
    () => Promise.resolve(restRecords(answers)),
  )
}

async function claimExported(standard: string[], reskinned: string[], { collection, claim }: Found): Promise<void> {
  const diskOf = (file: string): string => collection.files.get(file) ?? ''
  const chosen = collection.source.confluence?.body
  const isReskinned = new Set(reskinned)
  for (const [folder, pages] of groupBy([...standard, ...reskinned].sort(compareText), folderOf)) {
    const index = collection.files.get(joinPath(folder, 'index.html'))
    const space = index && /<th[^>]*>\s*Key\s*<\/th>\s*<td[^>]*>\s*([\w~.@-]+)\s*</.exec(readStart(index))?.[1]
    const unusual = pages.filter((file) => isReskinned.has(file))
    const layout = unusual.length > 0 ? (await import('./site-layout.js')).layoutOf(unusual.map(diskOf)) : {}
    // In a site that is mostly re-skinned, a page that happens to have one of Confluence's own marks is no different.
    const hasLayout = (file: string): boolean => isReskinned.has(file) || unusual.length * 2 > pages.length
    for (const file of pages)
      claim(file, {
        form: 'exported',
        space,
        ...(hasLayout(file) && layout),
        ...(chosen !== undefined && { body: chosen }),
      })
  }
}

type Seen = Recognition & { file: string }

/** Settles the doubtful files by those that are clear: any of their kind for a body, and those in their folder for a whole page. */
function formAmong(seen: Seen[], hasBodySelector: boolean): (entry: Seen) => string | undefined {
  const keyOf = (form: string, file: string): string =>
    `${form} ${form === 'reskinned' ? folderOf(file) : extensionOf(file)}`
  const clear = new Set(seen.flatMap((entry) => ('form' in entry ? keyOf(entry.form, entry.file) : [])))
  return (entry) => {
    if ('form' in entry) return entry.form
    return clear.has(keyOf(entry.perhaps, entry.file)) || (hasBodySelector && entry.perhaps === 'reskinned')
      ? entry.perhaps
      : undefined
  }
}

export const confluence: Format<ConfluenceDocument> = {
  name: 'confluence',
  async discover(discovery) {
    const { collection, unclaimed, claim, ignore } = discovery
    for (const file of [...unclaimed.keys()]) if (nameOf(file) === mirrorFile) await claimMirror(file, discovery)
    const seen = [...unclaimed].flatMap(([file, disk]) => {
      const recognition = isAttachment(file) ? undefined : recognise(file, disk)
      return recognition ? { file, ...recognition } : []
    })
    const byForm = groupBy(seen, formAmong(seen, collection.source.confluence?.body !== undefined))
    const filesOf = (form: Parameters<typeof byForm.get>[0]): string[] =>
      (byForm.get(form) ?? []).map(({ file }) => file)

    // An attached README is not a page.
    const homes = new Set(seen.flatMap(({ file, ...entry }) => ('form' in entry ? folderOf(file) : [])))
    for (const file of [...unclaimed.keys()].filter(isAttachment)) {
      if (homes.has(folderOf(file.replace(/(attachments|\.data)\/.*/, 'x'))))
        ignore(file, 'no published page uses this attachment')
    }
    for (const file of filesOf('xml')) await claimXmlExport(file, discovery)
    if (byForm.has('rest')) await claimAnswers(filesOf('rest'), discovery)
    await claimExported(filesOf('exported'), filesOf('reskinned'), discovery)
    const forms = ['storage', 'wiki', 'adf'] as const
    const bodies = forms.flatMap(filesOf)
    const titles = bodies.length > 0 ? (await import('./titles.js')).realTitlesOf(bodies, collection.files) : undefined
    for (const form of forms) {
      for (const [file, route] of routesOf(filesOf(form), collection.files.keys())) {
        const { title, from } = titles?.get(file) ?? {}
        claim(file, { form, route, realTitle: title })
        if (from !== undefined) ignore(from, "it holds a page's title")
      }
    }
  },
  loadReader: async () => (await import('./read.js')).readConfluence,
  loadVisibleText: async () => (await import('./visible-text.js')).findInConfluence,
  loadMacros: async () => (await import('./macros/index.js')).confluenceMacros,
  revise: async (documents) => (await import('./private-files.js')).withoutPrivateFiles(documents),
  extendSite: extendWithWikis,
}
