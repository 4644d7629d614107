import { readFileSync } from 'node:fs'
import { basename, dirname, join, posix } from 'node:path'
import { ContentError, diagnosticOf } from '../../model/diagnostic.js'
import type { Collection } from '../../sources/collection.js'
import { decodeText } from '../../sources/decode.js'
import { showAtRef } from '../../sources/git-ref.js'
import { readStart } from '../../sources/read.js'
import { getOrCreate } from '../../util/collections.js'
import { extensionOf, folderOf, isWithin, joinPath, nameOf, withoutExtension } from '../../util/paths.js'
import type { Pod } from './api/facts.js'
import { parseProps } from './compiled/props.js'
import { parseBuildScript } from './source/build-script.js'

/** A pod as it lies in a source. */
export interface PodFolder {
  kind: 'source' | 'compiled' | 'manual' | 'loose'
  pod: Pod
  folder: string
  /** The file that describes it. */
  manifest: string
  /** The folder of the site that it is published in. */
  home: string
  /** Whether a .fan file is part of it. */
  isSource: (file: string) => boolean
  /** Folders whose files are code or resources, not documentation. */
  codeFolders: string[]
  docApi: boolean
  docSrc: boolean
}

const isPodName = (name: string): boolean => /^\w[\w-]*$/.test(name)
const bare = (name: string): Pod => ({ name, depends: [], meta: {} })

/** Reads a file by its path from the source's folder, which may lead above it. At a git ref, only that folder is checked out. */
function readerNear({ folder, source: { path, ref } }: Collection): (file: string) => string {
  const texts = new Map<string, string>()
  return (file) =>
    getOrCreate(texts, file, () =>
      ref !== undefined && file.startsWith('../') ? showAtRef(join(path, file), ref) : readStart(join(folder, file)),
    )
}

/** Fantom's own pods take their version from the etc folder of the tree that they are in. */
function versionFromEnvironment(folder: string, read: (file: string) => string): string | undefined {
  for (let level = 0; level < 4; level++) {
    const version = parseProps(read(posix.join(folder, '../'.repeat(level), 'etc/build/config.props'))).buildVersion
    if (version !== undefined) return /^[\d.]+$/.test(version) ? version : undefined
  }
  return undefined
}

function fromBuildScript(manifest: string, disk: string, readNear: (file: string) => string): PodFolder | undefined {
  const script = parseBuildScript(decodeText(readFileSync(disk)), basename(dirname(disk)))
  if (!script) return undefined
  const folder = folderOf(manifest)
  const { pod, srcDirs, otherDirs, docApi, docSrc } = script
  const sources = srcDirs?.map((path) => joinPath(folder, path))
  return {
    kind: 'source',
    pod: { ...pod, version: pod.version ?? versionFromEnvironment(folder, readNear) },
    folder,
    manifest,
    home: pod.name,
    isSource: (file) =>
      sources ? sources.includes(file) || sources.includes(folderOf(file)) : isWithin(joinPath(folder, 'fan'), file),
    codeFolders: ['fan', 'test', 'es', ...(srcDirs ?? []), ...otherDirs]
      .map((path) => joinPath(folder, path))
      .filter((path) => path !== folder),
    docApi,
    docSrc,
  }
}

function fromMetaProps(manifest: string, disk: string): PodFolder {
  const props = parseProps(decodeText(readFileSync(disk)))
  const name = props['pod.name'] ?? withoutExtension(nameOf(folderOf(manifest)))
  // The build's host, user and time are nobody's business.
  const meta = Object.fromEntries(Object.entries(props).filter(([key]) => !/^(build|fcode)\.|^pod\.(?!dis$)/.test(key)))
  const depends = props['pod.depends']?.split(';').filter(Boolean) ?? []
  return {
    kind: 'compiled',
    pod: { name, version: props['pod.version'], summary: props['pod.summary'], depends, meta },
    folder: folderOf(manifest),
    manifest,
    home: name,
    isSource: () => false,
    codeFolders: [folderOf(manifest)],
    docApi: props['pod.docApi'] !== 'false',
    docSrc: true,
  }
}

function fromContents(manifest: string, collection: Collection): PodFolder {
  const folder = nameOf(folderOf(manifest)) === 'doc' ? folderOf(folderOf(manifest)) : folderOf(manifest)
  const pod = bare(nameOf(folder) || basename(collection.source.path))
  return {
    kind: 'manual',
    pod,
    folder,
    manifest,
    home: folder,
    isSource: () => false,
    codeFolders: [],
    docApi: true,
    docSrc: false,
  }
}

/** Where a source has nothing but .fan files, they are a pod named after their folder or their one file. */
function fromLooseFiles(files: string[], collection: Collection): PodFolder[] {
  const sources = files.filter((file) => extensionOf(file) === '.fan')
  const [manifest] = sources
  if (manifest === undefined || files.some((file) => /(?<!(^|\/)readme)\.(md|mdx|html?|xhtml)$/i.test(file))) return []
  const name = basename(collection.source.path)
    .replace(/\.(fan|zip)$/i, '')
    .replace(/[^\w-]/g, '_')
  return [
    {
      kind: 'loose',
      pod: bare(name),
      folder: '',
      manifest,
      home: name,
      isSource: () => true,
      codeFolders: [],
      docApi: true,
      docSrc: true,
    },
  ]
}

/** The pods among the files. Of two with one name, sources come before a compiled pod. */
export function findPods(files: ReadonlyMap<string, string>, collection: Collection): PodFolder[] {
  const all: PodFolder[] = []
  const readNear = readerNear(collection)
  const kinds = [
    [/(^|\/)build\.fan$/i, fromBuildScript],
    [/\.pod\/meta\.props$/i, fromMetaProps],
  ] as const
  const candidates = [...files.keys()].filter((file) => /\.(?:fan|props|fog)$/i.test(file))
  if (candidates.length === 0) return []
  for (const [pattern, read] of kinds) {
    for (const file of candidates) {
      try {
        const entry = pattern.test(file) ? read(file, files.get(file) ?? '', readNear) : undefined
        if (entry && !isPodName(entry.pod.name))
          throw new ContentError('syntax-error', `"${entry.pod.name}" is not a valid name for a pod`)
        if (entry) all.push(entry)
      } catch (error) {
        collection.diagnostics.push(diagnosticOf(error, file))
      }
    }
  }
  // A pod among another's tests or resources is a fixture.
  const found = all.filter(
    (entry) =>
      !all.some(
        (outer) =>
          outer !== entry &&
          outer.kind === 'source' &&
          outer.codeFolders.some((folder) => isWithin(folder, entry.manifest)),
      ),
  )
  const folders = new Set(found.flatMap(({ folder }) => [folder, joinPath(folder, 'doc')]))
  for (const file of candidates) {
    if (/(^|\/)index\.fog$/i.test(file) && !folders.has(folderOf(file))) found.push(fromContents(file, collection))
  }
  return found.length > 0 ? found : fromLooseFiles([...files.keys()], collection)
}
