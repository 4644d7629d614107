import { messageOf } from './errors.js'

/** A fault at a line of a config or a data file. */
export class SyntaxFault extends Error {
  /** The text of the line. */
  readonly excerpt: string

  constructor(
    cause: unknown,
    readonly file: string,
    readonly line: number,
    text: string,
  ) {
    super(messageOf(cause).split('\n')[0], { cause })
    this.excerpt = text.split('\n')[line - 1]?.trim().slice(0, 110) ?? ''
  }
}

/** The line of a fault; 1 for any other error. */
export const lineOfFault = (error: unknown): number => (error instanceof SyntaxFault ? error.line : 1)
