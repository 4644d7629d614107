import { once } from 'node:events'
import { setTimeout as pause } from 'node:timers/promises'
import { Worker } from 'node:worker_threads'
import { UsageError, type Diagnostic } from '../model/diagnostic.js'
import type { PreviewOptions, ThreadData, ThreadMessage } from '../preview/thread.js'
import { Scratch } from '../sources/scratch.js'
import { packageFile } from '../util/package.js'
import { printDiagnostics, tallyOf } from './diagnostics.js'
import { progressDisplay } from './progress.js'
import { plural, printable, printFailure } from './terminal.js'

export interface ServeFlags extends PreviewOptions {
  all?: boolean
}

/** How long a thread may take to save its cache before it is stopped. */
const grace = 1000
const fewestWorthProgress = 50

class Preview {
  private place: Pick<ThreadData, 'port' | 'top'>
  private address = ''
  private printed = new Set<string>()
  private readonly progress = progressDisplay(process.stderr)

  constructor(private readonly flags: ServeFlags) {
    this.place = { port: flags.port }
  }

  /** Runs one thread, until the config changes or `stopped` resolves. Tells whether to start another. */
  async run(scratch: string, stopped: Promise<false>): Promise<boolean> {
    const workerData: ThreadData = { ...this.flags, ...this.place, scratch }
    const worker = new Worker(packageFile('dist/src/preview/thread.js'), { workerData })
    const exited = new Promise((resolve) => worker.once('exit', resolve))
    const outdated = new Promise<true>((resolve, reject) => {
      worker.on('error', reject)
      worker.on('message', (message: ThreadMessage) => {
        if (message.kind === 'config-changed') resolve(true)
        else if (message.kind === 'failure' && message.isFatal) reject(new UsageError(message.message, message.hint))
        else this.print(message)
      })
    })
    try {
      return await Promise.race([stopped, outdated])
    } finally {
      worker.postMessage('close')
      await Promise.race([exited, pause(grace, undefined, { ref: false })])
      await worker.terminate()
      this.progress.clear()
    }
  }

  private print(message: Exclude<ThreadMessage, { kind: 'config-changed' }>): void {
    if (message.kind === 'progress') {
      if (message.progress.total >= fewestWorthProgress) this.progress.update(message.progress)
      return
    }
    this.progress.clear()
    if (message.kind === 'failure') printFailure(message.message, message.hint)
    else if (message.kind === 'diagnostics') this.printNew(message)
    else {
      this.place = { port: message.port, top: message.top }
      if (message.address !== this.address) console.log(`Previewing at ${printable(message.address)} (Ctrl-C ends it)`)
      this.address = message.address
    }
  }

  private printNew({ diagnostics, quotables, pageCount }: Extract<ThreadMessage, { kind: 'diagnostics' }>): void {
    const keyOf = ({ file, message }: Diagnostic): string => `${file}\n${message}`
    printDiagnostics(
      diagnostics.filter((entry) => !this.printed.has(keyOf(entry))),
      quotables,
      this.flags,
    )
    this.printed = new Set(diagnostics.map(keyOf))
    console.log(`${plural(pageCount, 'page')}: ${tallyOf(diagnostics)}.`)
  }
}

export async function serveCommand(flags: ServeFlags): Promise<void> {
  const stopped = Promise.race(['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => once(process, signal))).then(
    () => false as const,
  )
  const preview = new Preview(flags)
  for (let isWanted = true; isWanted;) {
    const scratch = new Scratch()
    isWanted = await preview.run(scratch.folder(), stopped).finally(() => scratch.dispose())
  }
}
