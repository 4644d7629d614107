import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Settings } from '../config/settings.js'
import { diagnosticOf } from '../model/diagnostic.js'
import type { Document, Member } from '../model/document.js'
import type { Collection } from './collection.js'
import { readMember } from './member.js'
import { Scratch } from './scratch.js'

export interface Discovery<Data> {
  collection: Collection
  scratch: Scratch
  settings: Settings
  /** The files that no earlier format has claimed. */
  unclaimed: ReadonlyMap<string, string>
  /** The documents that formats have found so far. */
  found: readonly Document[]
  /** Makes a file a document of this format. */
  claim: (file: string, data: Data, traits?: Pick<Document, 'isListing' | 'leadsToMore'>) => void
  /** Adds a document that is only a part of a file. */
  add: (document: Omit<Document<Data>, 'format'>) => void
  /** Keeps later formats from claiming a file. Pages can still link to it. With a reason, it is left out on purpose; without, it is just not read. */
  ignore: (file: string, reason?: string) => void
  /**
   * Puts the files of an archive in its place. `members` are those that are not yet on disk: one that this format
   * claims is read from the archive, and the others are unpacked after it.
   */
  replaceArchive: (archive: string, files: ReadonlyMap<string, string>, members: ReadonlyMap<string, Member>) => void
}

/** What finding documents needs of a format. */
export interface Finder<Data = unknown> {
  name: string
  /** Runs on every build, so it is quick and imports no parser. */
  discover: (discovery: Discovery<Data>) => void | Promise<void>
}

/** Lets each format in turn claim what is left of a source's files. */
export async function discoverDocuments(
  formats: Finder[],
  collection: Collection,
  settings: Settings,
  scratch: Scratch,
): Promise<Document[]> {
  const documents: Document[] = []
  const unclaimed = new Map(collection.files)
  const packed = new Map<string, { disk: string; member: Member }>()

  const replaceArchive: Discovery<unknown>['replaceArchive'] = (archive, files, members) => {
    const disk = collection.files.get(archive) ?? ''
    for (const [path, member] of members) packed.set(`${archive}/${path}`, { disk, member })
    for (const table of [collection.files, unclaimed]) {
      table.delete(archive)
      for (const [path, disk] of files) table.set(`${archive}/${path}`, disk)
    }
    for (const path of files.keys()) collection.unpacked.add(`${archive}/${path}`)
  }

  function unpackRest(): void {
    for (const [file, { disk, member }] of packed) {
      try {
        const target = collection.files.get(file) ?? ''
        mkdirSync(dirname(target), { recursive: true })
        writeFileSync(target, readMember(disk, member))
      } catch (error) {
        collection.diagnostics.push(diagnosticOf(error, file))
        for (const table of [collection.files, unclaimed]) table.delete(file)
      }
    }
    packed.clear()
  }

  for (const { name: format, discover } of formats) {
    const claim: Discovery<unknown>['claim'] = (file, data, traits) => {
      const disk = unclaimed.get(file)
      if (disk !== undefined) documents.push({ format, file, disk, data, ...traits, ...packed.get(file) })
      unclaimed.delete(file)
      packed.delete(file)
    }
    await discover({
      collection,
      scratch,
      settings,
      unclaimed,
      found: documents,
      claim,
      add: (document) => documents.push({ ...document, format }),
      ignore(file, reason) {
        unclaimed.delete(file)
        if (reason !== undefined) collection.passedOver.set(file, reason)
      },
      replaceArchive,
    })
    unpackRest()
  }

  // A page's source is published as a page or not at all.
  const sources = new Set(documents.map(({ file }) => file))
  collection.withheld.push((file) => sources.has(file))
  return documents
}
