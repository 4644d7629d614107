import { basename, dirname, join, relative } from 'node:path'
import type { Document } from '../../../model/document.js'
import { accessTo, isInside, realPath, refusals, toSlashes } from '../../../sources/boundary.js'
import type { Collection } from '../../../sources/collection.js'
import { checkOutRef } from '../../../sources/git-ref.js'
import { decodeLeniently, folderOf, joinPath } from '../../../util/paths.js'
import type { Derivation } from '../../format.js'
import type { FileDocument, SpecFile } from '../document.js'

/** Why a file cannot be used. It completes "the reference … ". */
export interface Refusal {
  reason: string
  hint?: string
}

/** By their paths from the top of the source. */
export type SpecFiles = Map<string, (SpecFile & { hash?: string; mayBePrivate?: boolean }) | Refusal>

export const isRemote = (reference: string): boolean => /^(?:[a-z][a-z\d+.-]+:|\/\/)/i.test(reference)

/** The file that a reference in `from` names. A slash in front starts from the top of the source. */
export function fileNamed(written: string, from: string): string {
  const path = decodeLeniently(written).replaceAll('\\', '/').normalize()
  return path === '' ? from : joinPath(path.startsWith('/') ? '' : folderOf(from), path)
}

export const missing: Refusal = { reason: 'names a file that does not exist' }

/** Where the files are on disk. A version at a git ref has so far only a copy of its own path. */
async function placesOf(
  files: string[],
  collection: Collection,
  { scratch }: Derivation<FileDocument>,
): Promise<{ folder: string; boundary: string[] }> {
  const { source, folder, boundary } = collection
  if (source.ref === undefined || files.every((file) => collection.files.has(file))) return { folder, boundary }
  const levels = files.reduce((most, file) => Math.max(most, file.split('../').length - 1), 0)
  const own = await checkOutRef(source.path, source.ref, scratch)
  const toFolder = toSlashes(relative(own.path, folder))
  const { path, others } = await checkOutRef(source.path, source.ref, scratch, [
    joinPath(toFolder, '../'.repeat(levels)) || '.',
  ])
  return { folder: join(path, toFolder), boundary: others.map(realPath) }
}

/** Reads the roots, then the files that they refer to, and so on. Each file is a document, and so is cached by itself. */
export async function loadFiles(
  roots: string[],
  collection: Collection,
  derivation: Derivation<FileDocument>,
): Promise<SpecFiles> {
  const { documents, compile, settings } = derivation
  const files: SpecFiles = new Map()
  const { source } = collection
  const isOneFile = collection.files.size === 1 && collection.files.has(basename(source.path).normalize())
  const ownFolder = isOneFile ? dirname(source.path) : source.path
  const isInProject = (file: string): boolean =>
    source.ref === undefined || [settings.root, ownFolder].some((top) => isInside(top, join(ownFolder, file)))
  let compiled = documents.filter((one) => one.collection === collection && one.document.format === 'openapi')
  let mayBePrivate: boolean | undefined
  for (let wanted = new Set(roots); ; wanted = new Set()) {
    for (const { document, summary } of compiled) {
      const { specFile, mayBePrivate: isMarked } = summary.facts ?? {}
      mayBePrivate ??= isMarked
      files.set(
        document.file,
        specFile
          ? { ...specFile, hash: summary.content, mayBePrivate }
          : { reason: 'names a file that cannot be read' },
      )
      for (const name of specFile?.named ?? []) if (!isRemote(name)) wanted.add(fileNamed(name, document.file))
    }
    const names = [...wanted].filter((file) => !files.has(file))
    if (names.length === 0) return files
    const { folder, boundary } = await placesOf(names, collection, derivation)
    const found = names.flatMap((file): Omit<Document<FileDocument>, 'format'>[] => {
      const known = collection.files.get(file)
      const disk = known ?? join(folder, file)
      // The preview must notice when a missing one is made.
      if (!known && source.ref === undefined) collection.places.push(disk)
      const access = known ? 'allowed' : accessTo(disk, isInProject(file) ? boundary : [])
      if (access === 'allowed')
        return [
          { file, disk, leadsToMore: true, data: { isRoot: roots.includes(file), isOptional: true, mayBePrivate } },
        ]
      files.set(file, access === 'missing' ? missing : refusals[access])
      return []
    })
    compiled = await compile(collection, found)
  }
}
