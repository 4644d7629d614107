import type { ReadContext, Reader } from '../../compile/reader.js'
import { folderOf, joinPath } from '../../util/paths.js'
import { Api } from './api.js'
import { contractsOf } from './contracts.js'
import type { TypedocDocument } from './document.js'
import { parseProject } from './json/parse.js'
import { hasPage, membersOf } from './json/reflections.js'
import type { Reflection } from './json/shape.js'
import { exportsOf } from './mentions/exports.js'
import { pagesOf } from './pages/pages.js'
import { Places } from './places.js'
import { runTypedoc } from './run/run.js'
import { expectTexts } from './visible-text.js'

/** The JSON does not say where TypeDoc was run. It is mostly written at or near the top of its package. */
function packageNear({ file, code }: ReadContext<unknown>): string {
  const folders = ['', '..', '../..'].map((way) => joinPath(folderOf(file), way))
  return folders.find((folder) => code.read(`/${joinPath(folder, 'package.json')}`)) ?? folderOf(file)
}

/** The names of re-exports, with those of their originals. */
function aliasesUnder(owner: Reflection, api: Api): [string, string][] {
  return membersOf(owner).flatMap((member): [string, string][] => {
    const original = api.originalOf(member)
    if (original) return [[api.of(member).qualifiedName, original.qualifiedName]]
    return hasPage(member) ? aliasesUnder(member, api) : []
  })
}

export const readTypedoc: Reader<TypedocDocument> = async (context) => {
  const { data, source, report } = context
  // Awaited either way: the time that one page may take is too little for all of a reference.
  const { json, files } = await (data.run
    ? runTypedoc(data.run, context)
    : Promise.resolve({ json: context.text, files: [] }))
  const project = parseProject(json)
  const style = source.typedoc?.addresses ?? 'html'
  const api = new Api(project, { style, home: data.home, showsHidden: source.showsHidden ?? false })
  if (api.cut > 0)
    report('left-out', `declarations that are private or internal are left out: ${api.cut}`, {
      hint: "to publish them, add 'hidden' to the source's include",
    })
  if (membersOf(project).length === 0)
    report('missing-symbol', 'the reference is empty, because nothing public is exported', {
      hint: 'name the file that the users of the package import',
    })

  const places = new Places(project, context, data.run?.project ?? packageNear(context), files)
  expectTexts(project, places, context.shown)
  return {
    pages: pagesOf(api, places, context),
    facts: {
      aliases: Object.fromEntries(aliasesUnder(project, api)),
      contracts: source.version && contractsOf(api),
      exports: exportsOf(api),
    },
  }
}
