import type { Root, RootContent } from 'mdast'

// A dialect's own syntax is taken out of the text before that is parsed, and leaves a token. Tokens are made of Unicode's
// noncharacters, which no text is meant to hold.

export type Position = Root['position']

/** One template tag, shortcode or the like. */
export interface Tag {
  /** As its author wrote it. It is shown again where a token cannot be a node, as in a link's address. */
  written: string
  /** Of its macro, in lower case. It pairs a start with its end. */
  name: string
  parameters?: Record<string, string>
  /** How to call it in a message, as in `{% hint %}`. */
  label?: string
  /** A start that has no end stands alone. */
  role?: 'start' | 'end'
  /** Set where what lies between its start and its end is no Markdown. */
  holdsText?: boolean
  /** The body of a tag that brings its own: as plain text, or as nodes. */
  text?: string
  read?: (position: Position) => RootContent[]
  /** Set where `read` gives all that it stands for, and no macro is made. */
  isPlain?: boolean
  /** Set where a line that holds only this is never part of a paragraph. */
  isBlock?: boolean
}

export const tokenPattern = /\uFDD0(\d+)\uFDD1/g
/** Stands for a line break that was taken out, so that lines can still be counted. */
export const lostLine = '\uFDD2'
/** At the start of a line, it says that the line was added, and does not count. */
export const addedLine = '\uFDD4'
export const lineMarks = /[\uFDD2\uFDD4]/g
const quietBrace = '\uFDD3'
export const withoutTokens = (text: string): string => text.replace(/[\uFDD0-\uFDD4]/g, '')

export const lostLinesOf = (text: string): string =>
  text.replace(/\n\uFDD4|[^\n\uFDD2]+/g, '').replaceAll('\n', lostLine)

/** Text in which no later step finds a template tag. */
export const quieted = (text: string): string => text.replaceAll('{', quietBrace)
export const unquieted = (text: string): string => text.replaceAll(quietBrace, '{')

/** A value in place of what was `written`, on one line. */
export const inPlaceOf = (written: string, value: string): string =>
  quieted(value.replace(/\s*\n\s*/g, ' ')) + lostLinesOf(written)

export class Tokens {
  readonly tags: Tag[] = []

  /** Gives the text to put in the tag's place. */
  add(tag: Tag): string {
    return `\uFDD0${this.tags.push(tag) - 1}\uFDD1${lostLinesOf(tag.written)}`
  }

  /** Likewise, for syntax that is no macro. */
  nodes(written: string, read: NonNullable<Tag['read']>): string {
    return this.add({ written, name: '', isPlain: true, read })
  }

  /** The text as its author wrote it. */
  restore(text: string): string {
    const restored = text.replace(tokenPattern, (_, number: string) =>
      this.restore(this.tags[Number(number)]?.written ?? ''),
    )
    return withoutTokens(unquieted(restored.replaceAll(`\n${addedLine}`, '')))
  }
}
