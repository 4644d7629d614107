import type { ReadContext } from '../../compile/reader.js'
import { Classes } from './classes.js'
import { Members } from './members.js'
import { Modules, type CodeRoot } from './modules.js'
import { Names } from './names.js'
import { Prose, type ReadMarkdown } from './prose.js'

/** A project's Python code, as far as one document needs it. */
export interface Code {
  context: ReadContext<unknown>
  modules: Modules
  names: Names
  classes: Classes
  members: Members
  prose: Prose
}

export async function openCode(
  roots: CodeRoot[],
  context: ReadContext<unknown>,
  readMarkdown: ReadMarkdown,
  { wanted, isForMarkdown }: { wanted: string[]; isForMarkdown: boolean },
): Promise<Code> {
  const modules = new Modules(roots, context)
  await modules.prepareFor(wanted)
  const names = new Names(modules)
  const classes = new Classes(names)
  return {
    context,
    modules,
    names,
    classes,
    members: new Members(names, classes),
    prose: new Prose(context, readMarkdown, names, isForMarkdown),
  }
}
