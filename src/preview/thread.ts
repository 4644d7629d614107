// The preview runs in a thread that is replaced when the config changes, because Node cannot unload the config's imports.
import { createServer } from 'node:http'
import { parentPort, workerData } from 'node:worker_threads'
import { resolveSettings, type ProjectOptions, type Settings } from '../config/settings.js'
import { UsageError, type Diagnostic } from '../model/diagnostic.js'
import type { Quotables } from '../pipeline/excerpts.js'
import type { Progress, RunOptions } from '../pipeline/options.js'
import { readsOf } from '../pipeline/own-code.js'
import { Project } from '../pipeline/project.js'
import { Scratch } from '../sources/scratch.js'
import { messageOf } from '../util/errors.js'
import { watchConfig } from './config-watcher.js'
import { addressOfServer, listen } from './listen.js'
import { requestHandler } from './server.js'
import { Session } from './session.js'

export interface PreviewOptions extends ProjectOptions, RunOptions {
  port: number
  host: string
  baseline?: string
}

export interface ThreadData extends PreviewOptions {
  /** A temporary folder, which the caller removes. */
  scratch: string
  /** Set on a restart: where the site has been served. */
  top?: string
}

export type ThreadMessage =
  | { kind: 'listening'; address: string; port: number; top: string }
  | { kind: 'progress'; progress: Progress }
  | { kind: 'diagnostics'; diagnostics: Diagnostic[]; quotables: Quotables; pageCount: number }
  | { kind: 'failure'; message: string; hint?: string; isFatal?: boolean }
  | { kind: 'config-changed' }

const options = workerData as ThreadData
const tell = (message: ThreadMessage): void => parentPort?.postMessage(message)

async function serve(): Promise<void> {
  watchConfig(
    options,
    () => tell({ kind: 'config-changed' }),
    (error) => tell({ kind: 'failure', message: `the config cannot be watched: ${messageOf(error)}` }),
  )
  // Once the preview is up, a mistake in the config is shown like any other.
  const settings = await resolveSettings(options).catch((error: unknown): Settings | Error => {
    if (options.top === undefined || !(error instanceof Error)) throw error
    return error
  })
  if (!(settings instanceof Error)) readsOf(settings)
  const top = settings instanceof Error ? (options.top ?? '/') : settings.top
  const session = new Session(top, {
    onDiagnostics: (diagnostics, quotables, pageCount) =>
      tell({ kind: 'diagnostics', diagnostics, quotables, pageCount }),
    onFailure: (message, hint) => tell({ kind: 'failure', message, hint }),
  })
  const server = createServer(requestHandler(session, options.host))
  const port = await listen(server, options.host, options.port)
  tell({ kind: 'listening', address: addressOfServer(options.host, port) + top, port, top })
  parentPort?.once('message', () => {
    // Node aborts the whole process if a request comes in while its thread is ending.
    server.close().closeAllConnections()
    void session.close().then(() => process.exit())
  })
  if (settings instanceof Error) {
    session.fail(settings)
    return
  }
  const onProgress = (progress: Progress): void => tell({ kind: 'progress', progress })
  await session.open(
    new Project(settings, { ...options, onProgress, isPreview: true, scratch: new Scratch(options.scratch) }),
    options.baseline,
  )
}

export async function start(): Promise<void> {
  await serve().catch((error: unknown) => {
    if (!(error instanceof UsageError)) throw error
    tell({ kind: 'failure', message: error.message, hint: error.hint, isFatal: true })
  })
}
