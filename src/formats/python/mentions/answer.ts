import type { CodeAccess, Reader } from '../../../compile/reader.js'
import { ContentError } from '../../../model/diagnostic.js'
import { lazy } from '../../../util/collections.js'
import { Modules } from '../modules.js'
import { Names } from '../names.js'
import { Lookup } from './lookup.js'
import type { Answers, Inquiry } from './model.js'

const deepestPackage = 12

/** The dotted names that are whole strings in the code under a folder, as those of loggers and entry points are. */
function quotedNamesIn(folder: string, code: CodeAccess, depth = 0): string[] {
  return (code.list(folder) ?? []).flatMap((entry) => {
    const path = `${folder.replace(/\/$/, '')}/${entry}`
    if (entry.endsWith('/')) return depth < deepestPackage ? quotedNamesIn(path, code, depth + 1) : []
    const text = entry.endsWith('.py') ? (code.read(path)?.text ?? '') : ''
    return Array.from(text.matchAll(/['"](\w+\.[\w.]+)['"]/g), ([, name = '']) => name)
  })
}

/** Packages are where a library gathers its names. Their other modules are not read. */
function readSubpackages(name: string, modules: Modules, depth = 0): void {
  const module = withinLimits(() => modules.get(name))
  if (!module || depth >= deepestPackage) return
  for (const inner of modules.subpackagesOf(module))
    if (!inner.startsWith('_')) readSubpackages(`${name}.${inner}`, modules, depth + 1)
}

/** Undefined if a module on the way is beyond the limits. */
function withinLimits<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch (error) {
    if (error instanceof ContentError) return undefined
    throw error
  }
}

/** Looks up each name of an inquiry. */
export const answerInquiry: Reader<Inquiry> = async ({ data, code, deadline }) => {
  // A module that no page shows is no fault of the site, however it is written.
  const modules = new Modules(data.roots, { code, deadline, report: () => undefined })
  await modules.prepareFor([data.package])
  const lookup = new Lookup(modules, code)
  const quoted = lazy(() => new Set(modules.get(data.package)?.folders.flatMap((one) => quotedNamesIn(one, code))))
  const answers: Answers = { package: data.package, absent: {}, deprecated: [] }
  function answer(name: string): void {
    const absence = lookup.absenceOf(name)
    if (lookup.find(name)?.definition?.deprecation) answers.deprecated.push(name)
    if (!absence) return
    const isOfNamesake = absence.owner === data.package && lookup.isOfNamesake(data.package, absence.member)
    answers.absent[name] = { ...absence, hasOtherMeaning: isOfNamesake || quoted().has(name) }
  }
  readSubpackages(data.package, modules)
  for (const name of data.linked) withinLimits(() => lookup.find(name))
  // Before the mentions are looked up, so that what a guide mentions does not change the site's inventory.
  const aliases = new Names(modules).aliases()
  for (const name of data.names) withinLimits(() => answer(name))
  return { pages: [], facts: { pythonAnswers: answers, aliases } }
}
