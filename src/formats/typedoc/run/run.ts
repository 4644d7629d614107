import { fork } from 'node:child_process'
import { dirname, join, relative, resolve } from 'node:path'
import type { ReadContext } from '../../../compile/reader.js'
import { ContentError } from '../../../model/diagnostic.js'
import { realPath, toSlashes } from '../../../sources/boundary.js'
import { heapFlag } from '../../../util/memory.js'
import { packageFile } from '../../../util/package.js'
import { isTypeScript, type Run } from '../document.js'
import { foldersAbove, nearestHolding } from './folders.js'
import { noteInputs } from './inputs.js'
import type { Answer, Request } from './messages.js'
import { changesApi } from './plugins.js'

type Context = ReadContext<unknown>

const makeItYourself = 'run typedoc --json api.json yourself, and make that file the source'

function failure(reason: string): ContentError {
  return new ContentError('unreadable-page', `TypeDoc failed: ${reason}`, {
    hint: `check the entry points, the tsconfig and TypeDoc's options; or ${makeItYourself}`,
  })
}

/** TypeDoc goes by the working folder and takes much memory, so it gets a process of its own. */
function ask(request: Request, cwd: string): Promise<Answer> {
  return new Promise((answer, reject) => {
    const child = fork(packageFile('dist/src/formats/typedoc/run/child.js'), {
      cwd,
      execArgv: process.execArgv.filter((flag) => heapFlag.test(flag)),
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    })
    let complaints = ''
    child.stderr?.on('data', (chunk: Buffer) => (complaints += chunk.toString()))
    child.on('error', reject)
    child.once('message', (message) => answer(message as Answer))
    child.on('close', (status, signal) => {
      const reason = complaints.split('\n').find((line) => /error/i.test(line))
      reject(failure(reason ?? `its process ended with ${String(signal ?? status)}`))
    })
    child.send(request)
  })
}

function reportRemarks({ faults, scripts, plugins, warnings }: Answer, { report, shown, code }: Context): void {
  const fromTop = (disk: string): string => toSlashes(relative(code.folder, disk))
  for (const { kind, file, line, message } of faults) {
    const at = { line: shown.lineIn(fromTop(file), line) }
    if (kind === 'syntax')
      report('unparsed-code', `this does not parse, so declarations may be missing: ${message}`, { at })
    else
      report('missing-symbol', `no types are found for ${message}, so what comes from it is missing or is "any"`, {
        at,
        hint: "install the project's packages, or mend the path",
      })
  }
  for (const script of new Set(scripts))
    report(
      'unknown-option',
      "TypeDoc's options in this file are not applied, because a build runs no code of its sources",
      {
        at: { line: shown.lineIn(fromTop(script), 1) },
        hint: `move them to typedoc.json; or ${makeItYourself}`,
      },
    )
  const missed = [...new Set(plugins)].filter(changesApi)
  if (missed.length > 0)
    report('left-out', `TypeDoc's plugins are not run: ${missed.join(', ')}`, {
      hint: `to have them, ${makeItYourself}`,
    })
  for (const warning of new Set(warnings)) report('plugin-note', `TypeDoc says: ${warning}`)
}

/** Gives the JSON, and the project's files that it was made from. */
export async function runTypedoc(run: Run, context: Context): Promise<{ json: string; files: string[] }> {
  const { file, source } = context
  if (run.installed === undefined)
    throw new ContentError('unreadable-page', 'a reference of TypeScript needs TypeDoc, which is not installed', {
      hint: 'install it in the project: npm install --save-dev typedoc typescript',
    })
  // The other process sees its folder with symbolic links followed.
  const folder = realPath(context.code.folder)
  const code = {
    ...context.code,
    folder,
    note: (disk: string) => context.code.note(join(context.code.folder, relative(folder, disk))),
  }
  const project = join(folder, run.project)
  const entryPoints = run.entryPoints ?? (isTypeScript(file) ? [file] : undefined)
  const configured = nearestHolding(foldersAbove(dirname(join(folder, entryPoints?.[0] ?? file))), ['tsconfig.json'])
  const typedoc = realPath(resolve(source.path, run.installed))
  code.note(join(typedoc, 'package.json'))
  const answer = await ask(
    {
      typedoc,
      entryPoints: entryPoints?.map((entry) => toSlashes(relative(project, join(folder, entry))) || '.'),
      tsconfig: run.tsconfig && join(folder, run.tsconfig),
      nearestTsconfig: configured && join(configured, 'tsconfig.json'),
    },
    project,
  )
  const files = noteInputs(answer, project, code)
  if (answer.json === undefined) throw failure([...answer.errors, ...answer.warnings].slice(0, 3).join('; '))
  reportRemarks(answer, { ...context, code })
  return { json: answer.json, files }
}
