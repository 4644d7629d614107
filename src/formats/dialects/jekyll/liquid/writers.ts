import type { Emitter } from 'liquidjs'
import type { Origin } from '../../line-map.js'
import { lineMarks } from '../../tokens.js'
import { textOf } from './filters.js'

export interface WrittenLine extends Origin {
  text: string
  /** Set if a tag had a part in it. If it is blank, then its author did not write a blank line. */
  isMade: boolean
}

/** Takes what a part of a template writes, such as the body of a `capture`. */
export class TextWriter implements Emitter {
  buffer = ''

  /** `spend` is told of every length, so that a text cannot grow without end. */
  constructor(private readonly spend: (size: number) => void) {}

  write(value: unknown): void {
    const text = textOf(value).replace(lineMarks, '')
    this.spend(text.length)
    this.add(text)
  }

  /** What has been written since the last line break. */
  get lineSoFar(): string {
    return this.buffer.slice(this.buffer.lastIndexOf('\n') + 1)
  }

  protected add(text: string): void {
    this.buffer += text
  }
}

/** Takes what the page writes, and keeps the origin of each line. */
export class PageWriter extends TextWriter {
  private current: WrittenLine = { text: '', first: 1, last: 1, isMade: false }
  readonly lines = [this.current]
  private source: Origin & { isMade: boolean } = { first: 1, last: 1, isMade: false }

  /** Says where the next writes come from: a tag, or else a line of plain text. */
  moveTo(origin: Origin, isMade: boolean): void {
    this.source = { ...origin, isMade }
    this.current.isMade ||= isMade
  }

  /** Notes a tag on this line that is no step of its own, such as the end of a block. */
  passTag(): void {
    this.current.isMade = true
  }

  override get lineSoFar(): string {
    return this.current.text
  }

  protected override add(text: string): void {
    const { source } = this
    for (const [index, piece] of text.split('\n').entries()) {
      if (index > 0) this.lines.push((this.current = { ...source, text: '' }))
      const { current } = this
      if (current.text.trim() === '') [current.first, current.last] = [source.first, source.last]
      else if (piece !== '') current.last = Math.max(current.last, source.last)
      current.text += piece
    }
  }
}
