import { statSync, writeFileSync } from 'node:fs'
import type { MadeOutput } from '../model/output.js'
import type { Written } from './record.js'

type Content = ReturnType<MadeOutput['content']>

type NewFile = [disk: string, content: Content]

export interface WriteTask {
  files: NewFile[]
  /** Counts the tasks that wait, in memory that the threads share. */
  waiting: Int32Array
}

/** Has another thread call `writeFiles`. */
export type BackgroundWriter = (task: WriteTask) => Promise<Written[]>

function writeFile([disk, content]: NewFile): Written {
  writeFileSync(disk, content)
  const { size, mtimeMs } = statSync(disk)
  return { size, mtimeMs }
}

export function writeFiles({ files, waiting }: WriteTask): Written[] {
  const written = files.map(writeFile)
  Atomics.sub(waiting, 0, 1)
  return written
}

interface Pending {
  disk: string
  output: MadeOutput
  onWritten: (written: Written) => void
}

/** In characters or bytes. */
const batchSize = 250_000
/** With this many, the other thread has enough to do. */
const mostWaiting = 12

/** Writes new files: on another thread while that keeps up, so that this one can go on making the next. */
export class FileWriter {
  private files: NewFile[] = []
  private pending: Pending[] = []
  private size = 0
  private readonly waiting = new Int32Array(new SharedArrayBuffer(4))
  private readonly sent: { pending: Pending[]; answer: Promise<Written[] | undefined> }[] = []

  constructor(private readonly background?: BackgroundWriter) {}

  /** `content` is what the output has just made. */
  write(disk: string, output: MadeOutput, content: Content, onWritten: Pending['onWritten']): void {
    if (!this.background || Atomics.load(this.waiting, 0) >= mostWaiting) {
      onWritten(writeFile([disk, content]))
      return
    }
    this.files.push([disk, content])
    this.pending.push({ disk, output, onWritten })
    if ((this.size += content.length) > batchSize) this.send(this.background)
  }

  /** Waits for every file. What the other thread failed to write is written here, where the error can be dealt with. */
  async finish(): Promise<void> {
    if (this.background && this.files.length > 0) this.send(this.background)
    for (const { pending, answer } of this.sent) {
      const written = await answer
      for (const [index, { disk, output, onWritten }] of pending.entries())
        onWritten(written?.[index] ?? writeFile([disk, output.content()]))
    }
  }

  /** Waits until the other thread has stopped writing. */
  async settled(): Promise<void> {
    for (const { answer } of this.sent) await answer
  }

  private send(background: BackgroundWriter): void {
    const { files, pending, waiting } = this
    Atomics.add(waiting, 0, 1)
    this.sent.push({ pending, answer: background({ files, waiting }).catch(() => undefined) })
    this.files = []
    this.pending = []
    this.size = 0
  }
}
