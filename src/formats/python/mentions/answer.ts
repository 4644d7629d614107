import type { CodeAccess, Reader } from '../../../compile/reader.js'
import { ContentError } from '../../../model/diagnostic.js'
import { lazy } from '../../../util/collections.js'
import { Modules } from '../modules.js'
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

/** Looks up each name of an inquiry. */
export const answerInquiry: Reader<Inquiry> = async ({ data, code, deadline }) => {
  // A module that no page shows is no fault of the site, however it is written.
  const modules = new Modules(data.roots, { code, deadline, report: () => undefined })
  await modules.prepareFor([data.package])
  const lookup = new Lookup(modules, code)
  const quoted = lazy(() => new Set(modules.get(data.package)?.folders.flatMap((one) => quotedNamesIn(one, code))))
  const answers: Answers = { package: data.package, absent: {}, deprecated: [] }
  for (const name of data.names) {
    try {
      const absence = lookup.absenceOf(name)
      if (lookup.find(name)?.definition?.deprecation) answers.deprecated.push(name)
      if (!absence) continue
      const isOfNamesake = absence.owner === data.package && lookup.isOfNamesake(data.package, absence.member)
      answers.absent[name] = { ...absence, hasOtherMeaning: isOfNamesake || quoted().has(name) }
    } catch (error) {
      // A module on the way is beyond the limits, so nothing is known of the name.
      if (!(error instanceof ContentError)) throw error
    }
  }
  return { pages: [], facts: { pythonAnswers: answers } }
}
