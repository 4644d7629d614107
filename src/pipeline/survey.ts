import { DocumentReader } from '../compile/document-reader.js'
import { FileAccess } from '../compile/files.js'
import type { Settings } from '../config/settings.js'
import { formatsOf } from '../plugins/formats.js'
import { diagramKindOf, type DiagramKind } from '../model/diagrams.js'
import { pageDeadline } from '../model/limits.js'
import type { Macro } from '../model/nodes.js'
import { isOldVersion } from '../sources/collection.js'
import { openCollections } from '../sources/translations.js'
import { discoverDocuments } from '../sources/discovery.js'
import { Scratch } from '../sources/scratch.js'
import { eachNode } from '../tree/walk.js'
import { getOrCreate } from '../util/collections.js'
import { foundIn } from './documents.js'

/** A macro, tag or component that has no handler. */
export interface UnknownTag {
  name: string
  /** As its authors write it, as in `{{< stage >}}`. */
  label: string
  uses: number
  /** The names of the parameters that it is given. Those with no name are under their numbers. */
  parameters: Set<string>
  hasBody: boolean
  /** Whether it ever stands within a line of text. */
  isInline?: boolean
}

export interface Survey {
  /** The most used first. */
  tags: UnknownTag[]
  diagrams: Set<DiagramKind>
}

/** The formats whose pages have macros and diagrams. The others can take long to read. */
const surveyed = ['markdown', 'dialects', 'confluence']

function count(
  tags: Map<string, UnknownTag>,
  { name, tag, component, parameters, children, text, inline }: Macro,
): void {
  const label = tag ?? (component === undefined ? name : `<${component}>`)
  const found = getOrCreate(tags, name, () => ({ name, label, uses: 0, parameters: new Set<string>(), hasBody: false }))
  found.uses++
  found.isInline ||= inline
  found.hasBody ||= children.length > 0 || Boolean(text)
  for (const [key, value] of Object.entries(parameters)) if (value !== '') found.parameters.add(key || '0')
}

/** Reads the current pages in the default language, and tells what they use that the project lacks. What is wrong with them is left to the build. */
export async function surveyPages(settings: Settings): Promise<Survey> {
  const formats = formatsOf(settings)
  const reader = new DocumentReader(settings, formats)
  const sources = settings.sources.filter(({ typedoc }) => !typedoc)
  const [tags, diagrams] = [new Map<string, UnknownTag>(), new Set<DiagramKind>()]
  const scratch = new Scratch()
  const ignore = (): undefined => undefined
  try {
    for (const collection of await openCollections({ ...settings, sources }, scratch)) {
      if (isOldVersion(collection) || collection.source.translation !== undefined) continue
      const ownFormats = formats.filter(({ name }) => surveyed.includes(name))
      for (const document of await discoverDocuments(ownFormats, collection, settings, scratch)) {
        const { job } = foundIn(collection, document, {})
        const tools = { files: new FileAccess(job, settings, ignore), deadline: pageDeadline(settings.limits) }
        const read = await reader
          .read(job, { ...tools, report: ignore, onUnknown: (macro) => count(tags, macro) })
          .catch(ignore)
        for (const { tree } of read?.pages ?? [])
          eachNode(tree, (node) => {
            const kind = node.type === 'code' ? diagramKindOf(node.lang ?? '') : undefined
            if (kind) diagrams.add(kind)
          })
      }
    }
  } finally {
    scratch.dispose()
  }
  return { tags: [...tags.values()].sort((a, b) => b.uses - a.uses), diagrams }
}
