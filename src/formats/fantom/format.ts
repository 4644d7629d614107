import { diagnostic } from '../../model/diagnostic.js'
import type { Discovery } from '../../sources/discovery.js'
import { readStart } from '../../sources/read.js'
import { groupBy } from '../../util/collections.js'
import { extensionOf, folderOf, isWithin, joinPath, nameOf, withoutExtension } from '../../util/paths.js'
import type { Format } from '../format.js'
import { rulesOfPods } from './api/extension.js'
import { commentMarkupsOf } from './comment-markup.js'
import { unpackPods } from './compiled/unpack.js'
import type { FantomDocument, Markup, Role } from './document.js'
import { chapterTitlesIn } from './fog.js'
import { findPods, type PodFolder } from './pod-folders.js'

const markupOf = (file: string): Markup | undefined =>
  (({ '.fandoc': 'fandoc', '.fdoc': 'fandoc', '.md': 'markdown' }) as Record<string, Markup>)[extensionOf(file)]

/** A pod's README is most often a copy of its guide. In a manual it is a chapter like any other. */
function isReadmeOf({ folder, kind }: PodFolder, file: string): boolean {
  return kind !== 'manual' && folderOf(file) === folder && /^readme\.(md|fandoc)$/i.test(nameOf(file))
}

function docsAmong(files: string[], { folder }: PodFolder): string[] {
  return files.filter((file) => [folder, joinPath(folder, 'doc')].includes(folderOf(file)))
}

function sourcesAmong(files: string[], entry: PodFolder): string[] {
  const isScript = (file: string): boolean => entry.kind !== 'loose' && file === entry.manifest
  return files.filter((file) => extensionOf(file) === '.fan' && !isScript(file) && entry.isSource(file))
}

function claimPod(
  entry: PodFolder,
  files: string[],
  commentMarkup: Markup,
  { collection, settings, claim: claimFile }: Discovery<FantomDocument>,
): void {
  const { pod, folder, home, kind } = entry
  const claim = (file: string, role: Role): void =>
    claimFile(
      file,
      { ...role, pod: pod.name, home, markup: markupOf(file) ?? commentMarkup },
      { isListing: role.kind === 'listing' },
    )
  const docs = docsAmong(files, entry)
  const named = (pattern: RegExp): string | undefined => docs.find((file) => pattern.test(nameOf(file)))

  const fandocGuides = [/^pod\.fandoc$/i, /^pod\.fdoc$/i]
  const guides =
    commentMarkup === 'markdown' ? [/^(doc|pod)\.md$/i, ...fandocGuides] : [...fandocGuides, /^(doc|pod)\.md$/i]
  const guide =
    kind === 'manual' ? undefined : (guides.map(named).find(Boolean) ?? docs.find((file) => isReadmeOf(entry, file)))
  const contents = named(/^index\.fog$/i)
  const list = contents === undefined ? named(/^contents\.fog$/i) : undefined
  const titles = list === undefined ? undefined : chapterTitlesIn(readStart(collection.files.get(list) ?? ''))
  const front = guide ?? (kind === 'loose' ? undefined : entry.manifest)
  if (front !== undefined)
    claim(front, {
      kind: 'home',
      about: pod,
      hasGuide: guide !== undefined,
      isManual: contents !== undefined || !entry.docApi,
      repository: settings.fantom?.repository,
    })
  if (contents !== undefined) claim(contents, { kind: 'contents' })
  if (list !== undefined) claim(list, { kind: 'titles' })
  for (const file of docs) {
    if (!markupOf(file)) collection.renamed.set(file, joinPath(home, nameOf(file)))
    else if (!isReadmeOf(entry, file))
      claim(file, { kind: 'chapter', title: titles?.get(withoutExtension(nameOf(file))) })
  }
  if (!entry.docApi) return

  const taken = new Set<string>()
  for (const file of sourcesAmong(files, entry)) {
    let listing = `${withoutExtension(nameOf(file))}.fan`
    for (let copy = 2; taken.has(listing.toLowerCase()); copy++)
      listing = `${withoutExtension(nameOf(file))}-${copy}.fan`
    taken.add(listing.toLowerCase())
    claim(file, { kind: 'source', listing: (collection.source.docSrc ?? entry.docSrc) ? listing : undefined })
  }
  if (kind !== 'compiled') return
  const listings =
    collection.source.docSrc === false ? [] : files.filter((file) => folderOf(file) === joinPath(folder, 'src'))
  for (const file of listings) claim(file, { kind: 'listing', listing: nameOf(file) })
  const names = `/${listings.map(nameOf).join('/')}/`
  for (const file of docs) if (extensionOf(file) === '.apidoc') claim(file, { kind: 'apidoc', listings: names })
}

const codeExtensions = /\.(java|js|cs|c|h|py|css|props)$/i

/** Keeps what is left of a pod's files from other formats, and says why. */
function passOverRest(
  entry: PodFolder,
  files: string[],
  isPublished: boolean,
  { collection, unclaimed, ignore }: Discovery<FantomDocument>,
): void {
  const isCode = (file: string): boolean => entry.codeFolders.some((folder) => isWithin(folder, file))
  for (const file of files.filter((name) => unclaimed.has(name))) {
    if (isPublished && isReadmeOf(entry, file)) {
      collection.diagnostics.push(
        diagnostic('left-out', file, "this is left out, because the pod's guide takes its place"),
      )
      ignore(file, "the pod's guide takes its place")
    } else if (!isPublished || !entry.docApi) ignore(file, `the pod ${entry.pod.name} is left out`)
    else if (file === entry.manifest) ignore(file, 'it describes the pod')
    else if (extensionOf(file) === '.fan') ignore(file, 'it is not in srcDirs')
    else if (isCode(file))
      ignore(file, codeExtensions.test(file) || markupOf(file) ? "it is among the pod's code or tests" : undefined)
  }
}

/** Pods, as sources or compiled, and manuals. */
export const fantom: Format<FantomDocument> = {
  name: 'fantom',
  async discover(discovery) {
    await unpackPods(discovery)
    const { collection, unclaimed } = discovery
    const pods = findPods(unclaimed, collection)
    if (pods.length === 0) return
    const innermostFirst = pods.toSorted((a, b) => b.folder.length - a.folder.length)
    const filesOf = groupBy(unclaimed.keys(), (file) => innermostFirst.find(({ folder }) => isWithin(folder, file)))
    const published = new Map<string, PodFolder>()
    const markups = commentMarkupsOf(
      new Map(pods.map((entry) => [entry, entry.docApi ? sourcesAmong(filesOf.get(entry) ?? [], entry) : []])),
      collection,
    )
    // An application has no API to show, but where it is all that there is, its guide is what is wanted.
    const hasGuideOnly = (entry: PodFolder): boolean =>
      pods.every(({ docApi }) => !docApi) &&
      !filesOf.get(undefined)?.some(markupOf) &&
      docsAmong(filesOf.get(entry) ?? [], entry).some(markupOf)
    for (const entry of pods) {
      const files = filesOf.get(entry) ?? []
      const rival = published.get(entry.home)
      if (rival) {
        const message = `the pod ${entry.pod.name} is left out, because ${rival.manifest} has the same name`
        collection.diagnostics.push(
          diagnostic('duplicate-pod', entry.manifest, message, { hint: 'exclude one, or list them as versions' }),
        )
      } else {
        if (entry.docApi || hasGuideOnly(entry)) {
          published.set(entry.home, entry)
          claimPod(entry, files, markups.get(entry) ?? 'fandoc', discovery)
        }
        if (!entry.docApi) {
          const what = `the ${published.has(entry.home) ? 'API of the ' : ''}pod ${entry.pod.name}`
          collection.diagnostics.push(
            diagnostic('left-out', entry.manifest, `${what} is left out, because it sets docApi to false`),
          )
        }
      }

      passOverRest(entry, files, published.get(entry.home) === entry, discovery)
    }
  },
  loadReader: async () => (await import('./read.js')).readFantom,
  loadVisibleText: async () => (await import('./visible-text.js')).findInFantom,
  apiRules: rulesOfPods,
  mentions: { hasGuides: true },
}
