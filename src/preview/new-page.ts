import { basename, dirname } from 'node:path'
import type { ProjectDocument } from '../pipeline/documents.js'
import type { Content, Project } from '../pipeline/project.js'
import { isIgnoredByGit } from '../sources/checkout.js'
import { discoverDocuments } from '../sources/discovery.js'
import { statsOfFile } from '../util/file-stats.js'
import { extensionOf, folderOf, joinPath } from '../util/paths.js'

/** Names that are hidden, or that can change what becomes of the other files. */
const specialName = /^(?:[._]|(?:index|readme|summary)\.)/i

/** Compiles a new file without looking at the whole source again, if it is plainly one more page like its `neighbour`. */
export async function compileNewPage(
  project: Project,
  { documents }: Content,
  disk: string,
): Promise<{ document: ProjectDocument; neighbour: string } | undefined> {
  const [folder, name] = [dirname(disk), basename(disk)]
  const isAlike = ({ job: { document } }: ProjectDocument): boolean =>
    document.disk.startsWith(folder) &&
    dirname(document.disk) === folder &&
    extensionOf(document.file) === extensionOf(name) &&
    !specialName.test(basename(document.disk))
  const neighbour = specialName.test(name) || !statsOfFile(disk) ? undefined : documents.find(isAlike)
  if (!neighbour || neighbour.collection.source.dialect !== undefined) return undefined
  const { collection, job } = neighbour
  const file = joinPath(folderOf(neighbour.file), name.normalize())
  const isLeftOut = collection.withheld.some((test) => test(file)) || isIgnoredByGit(disk, folder)
  const format = project.formats.find((candidate) => candidate.name === job.document.format)
  if (isLeftOut || !format?.isClaimedByName?.(file)) return undefined
  const alone = { ...collection, files: new Map([[file, disk]]), withheld: [] }
  const found = await discoverDocuments([format], alone, project.settings, project.scratch)
  const [document] = await project.compile(found.map((one) => ({ collection, job: { ...job, document: one } })))
  return document && { document, neighbour: neighbour.file }
}
