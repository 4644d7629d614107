/** Milliseconds by stage, and by page. */
export class Stopwatch {
  readonly stages = new Map<string, number>()
  readonly pages: { name: string; milliseconds: number }[] = []
  /** The characters of Markdown, and how many of them remark had to read. */
  readonly parsed = { all: 0, remark: 0 }
  private last = 0

  /** Charges the time since the last lap to a stage. */
  lap(stage: string): void {
    const now = performance.now()
    this.stages.set(stage, (this.stages.get(stage) ?? 0) + now - this.last)
    this.last = now
  }
}
