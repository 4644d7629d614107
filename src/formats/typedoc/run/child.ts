import { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { stripVTControlCharacters } from 'node:util'
import type * as TypeDoc from 'typedoc'
import { messageOf } from '../../../util/errors.js'
import { faultsIn } from './faults.js'
import type { Answer, Request } from './messages.js'
import { startTypedoc } from './options.js'
import { recordReads } from './reads.js'

// The process that runs the project's own TypeDoc: it takes one request, and sends one answer.

const answer: Answer = {
  errors: [],
  warnings: [],
  faults: [],
  plugins: [],
  scripts: [],
  read: [],
  included: [],
  missing: [],
}

/** TypeDoc makes its logger and uses it before it can be given another. */
function keepMessages(): void {
  const into = (list: string[]) => (message: unknown) => {
    const [first = ''] = stripVTControlCharacters(messageOf(message)).split('\n')
    list.push(first.replace(/^\[\w+\] /, ''))
  }
  console.error = into(answer.errors)
  console.warn = into(answer.warnings)
}

async function convert(request: Request): Promise<string | undefined> {
  const main = createRequire(join(request.typedoc, 'package.json')).resolve('typedoc')
  const typedoc = (await import(pathToFileURL(main).href)) as typeof TypeDoc
  if (!('bootstrap' in typedoc.Application)) throw new Error('Fanfold runs version 0.25 or later, and this is older')
  const app = await startTypedoc(typedoc, request, answer)
  if (app.logger.hasErrors()) return undefined

  // Only here are the compiler's programs to be had without making them twice.
  const convertEntries = app.converter.convert.bind(app.converter)
  app.converter.convert = (entries) => {
    answer.faults.push(...faultsIn(entries, typedoc.TypeScript))
    const readBefore = answer.read.length
    const converted = convertEntries(entries)
    answer.included.push(...answer.read.slice(readBefore))
    return converted
  }
  const project = await app.convert()
  if (!project || app.logger.hasErrors()) return undefined
  return JSON.stringify(app.serializer.projectToObject(project, process.cwd() as TypeDoc.NormalizedPath))
}

process.once('message', (request: Request) => {
  keepMessages()
  recordReads(answer)
  void convert(request)
    .catch((error: unknown) => void answer.errors.push(messageOf(error)))
    .then((json) => process.send?.({ ...answer, json }, () => process.exit()))
})
