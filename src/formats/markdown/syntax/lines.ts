import type { Literal, Parent } from 'mdast'
import type { Extension as TreeExtension } from 'mdast-util-from-markdown'
import { factorySpace } from 'micromark-factory-space'
import type { Code, Construct, Effects, Extension, State, TokenizeContext } from 'micromark-util-types'
import { inOrder } from '../../../util/patterns.js'

// Other generators' block syntax comes in two shapes: a line that stands alone, and a line with an indented body.
// The parser only finds those lines; what they mean is decided afterwards, on the tree.

export interface MarkerLine extends Literal {
  type: 'markerLine'
}

export interface IndentedBlock extends Parent {
  type: 'indentedBlock'
  /** Its first line. */
  value: string
}

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    markerLine: 'markerLine'
    indentedBlock: 'indentedBlock'
    indentedBlockMark: 'indentedBlockMark'
    indentedBlockIndent: 'indentedBlockIndent'
  }
}

declare module 'mdast' {
  interface RootContentMap {
    markerLine: MarkerLine
    indentedBlock: IndentedBlock
  }
}

const isLineEnd = (code: Code): boolean => code === null || code < -2
const isSpace = (code: Code): boolean => code === 32 || code === -1 || code === -2

function restOfLine(
  context: TokenizeContext,
  effects: Effects,
  type: 'markerLine' | 'indentedBlockMark',
  matches: (line: string) => boolean,
  ok: State,
  nok: State,
): State {
  const inside: State = (code) => {
    if (isLineEnd(code)) return matches(context.sliceSerialize(effects.exit(type)).trimEnd()) ? ok(code) : nok(code)
    effects.consume(code)
    return inside
  }
  return (code) => {
    effects.enter(type)
    return inside(code)
  }
}

/** Lines that start with one of the characters and pass the test. They interrupt a paragraph. */
export interface Markers {
  firstCharacters: string
  matches: (line: string) => boolean
}

export function markerLines({ firstCharacters, matches }: Markers): Extension {
  const construct: Construct = {
    tokenize(effects, ok, nok) {
      return restOfLine(this, effects, 'markerLine', matches, ok, nok)
    },
  }
  return { flow: Object.fromEntries(Array.from(firstCharacters, (character) => [character.charCodeAt(0), construct])) }
}

const blankOrIndented: Construct = {
  tokenize(effects, ok, nok) {
    return (first) => {
      const { length } = this.events
      const after: State = (code) => {
        const token = this.events[length]?.[1]
        return isLineEnd(code) || (token && this.sliceSerialize(token, true).length === 4) ? ok(code) : nok(code)
      }
      // Only under this name does a list inside look past the indent, to see whether a blank line parts its items.
      return factorySpace(effects, after, 'listItemIndent', 5)(first)
    }
  },
}

function container(opening: (this: TokenizeContext, effects: Effects, ok: State, nok: State) => State): Construct {
  return {
    tokenize(effects, ok, nok) {
      return (code) => {
        effects.enter('indentedBlock', { _container: true })
        return opening.call(this, effects, ok, nok)(code)
      }
    },
    continuation: blankOrIndented,
    exit(effects) {
      effects.exit('indentedBlock')
      return undefined
    },
  }
}

/** As in `!!! note "Title"` or `???+ tip inline end`. */
export const admonitionLine = inOrder({
  mark: /^(?<mark>!!!|\?\?\?\+?) ?/,
  kind: /(?<kind>[a-zA-Z][\w-]*)/,
  moreWords: /(?<words>(?: +[\w-]+)*)/,
  title: /(?: +(?<quote>["'])(?<title>.*)\k<quote>)?$/,
})

/** As in `=== "Label"`. With `===!` it starts a new group. */
export const tabLine = /^===(?<flags>[!+]{0,2}) +"(?<label>.*)"$/

const titled = container(function (effects, ok, nok) {
  return restOfLine(
    this,
    effects,
    'indentedBlockMark',
    (line) => admonitionLine.test(line) || tabLine.test(line),
    ok,
    nok,
  )
})

/** A definition's text starts on the line of its colon. */
const definition = container((effects, ok, nok) => (colon) => {
  effects.enter('indentedBlockMark')
  effects.consume(colon)
  effects.exit('indentedBlockMark')
  return (code) => (isSpace(code) ? factorySpace(effects, ok, 'indentedBlockIndent', 4)(code) : nok(code))
})

/** MkDocs' `!!! note`, `??? note`, `=== "Tab"` and `:   definition`. */
export const indentedBlocks: Extension = { document: { 33: titled, 58: definition, 61: titled, 63: titled } }

export const linesFromMarkdown: TreeExtension = {
  enter: {
    markerLine(token) {
      this.enter({ type: 'markerLine', value: this.sliceSerialize(token).trimEnd() }, token)
    },
    indentedBlock(token) {
      this.enter({ type: 'indentedBlock', value: '', children: [] }, token)
    },
    indentedBlockMark(token) {
      ;(this.stack.at(-1) as IndentedBlock).value = this.sliceSerialize(token).trimEnd()
    },
  },
  exit: {
    markerLine(token) {
      this.exit(token)
    },
    indentedBlock(token) {
      this.exit(token)
    },
  },
}
