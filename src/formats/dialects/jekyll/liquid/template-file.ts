import { LiquidError, Parser, TypeGuards, type Emitter, type Liquid, type Template, type TopLevelToken } from 'liquidjs'
import { lazy } from '../../../../util/collections.js'
import { lastAtOrBelow } from '../../../../util/lines.js'
import type { DialectPage } from '../../dialect.js'
import { markedCode } from '../../syntax/find-code.js'
import { blockLengths } from './blocks.js'
import { LenientTokeniser } from './tokeniser.js'

/** One piece of text, output or tag, with its body. */
export interface Step {
  file: TemplateFile
  token: TopLevelToken
  /** For a block: the tokens after its start, with its end. */
  body?: TopLevelToken[]
  /** LiquidJS's own reading of it, made when it is first run. Undefined if it is not valid. */
  parsed: () => Template | undefined
}

/** As in `\n`: what ends a line of the file, in a text that another dialect may have rewritten. */
const lineEnd = /\n(?!\uFDD4)|\uFDD2/g

/** A page or an include. LiquidJS's tags parse and run their bodies through it, so each step is handed to `perform`. */
export class TemplateFile extends Parser {
  readonly tokens: TopLevelToken[]
  readonly strays: ReadonlySet<TopLevelToken>
  readonly templates: Template[]
  private readonly lengths: Map<TopLevelToken, number>
  private readonly lineStarts: number[]
  private readonly bracesInProse = lazy(() => this.findBracesInProse())

  constructor(
    readonly text: string,
    liquid: Liquid,
    private readonly page: DialectPage,
    private readonly perform: (step: Step, emitter: Emitter) => void,
  ) {
    super(liquid)
    const tokeniser = new LenientTokeniser(text)
    this.tokens = tokeniser.readTopLevelTokens(liquid.options)
    this.strays = tokeniser.strays
    this.lengths = blockLengths(this.tokens)
    this.lineStarts = [0, ...Array.from(text.matchAll(lineEnd), ({ index }) => index + 1)]
    this.templates = this.parseTokens([...this.tokens])
  }

  lineAt(offset: number): number {
    return lastAtOrBelow(this.lineStarts, offset) + 1
  }

  /** Whether the token stands in Markdown's code, where its author may only have meant to show it. */
  isInCode({ begin }: TopLevelToken): boolean {
    return !this.bracesInProse().has(begin)
  }

  override parseToken(token: TopLevelToken, rest: TopLevelToken[]): ReturnType<Parser['parseToken']> {
    const length = this.lengths.get(token)
    const body = length === undefined ? undefined : rest.splice(0, length)
    const step = { file: this, token, body, parsed: lazy(() => this.parseAlone(token, body ?? [])) }
    const template: Template = { token, render: (_, emitter) => this.perform(step, emitter) }
    return template as ReturnType<Parser['parseToken']>
  }

  /** The steps between a block's start and its end. */
  stepsIn({ token, body = [] }: Step): Template[] {
    const last = body.at(-1)
    const hasEnd = TypeGuards.isTagToken(last) && TypeGuards.isTagToken(token) && last.name === `end${token.name}`
    return this.parseTokens(body.slice(0, hasEnd ? -1 : undefined))
  }

  private parseAlone(token: TopLevelToken, body: TopLevelToken[]): Template | undefined {
    try {
      return super.parseToken(token, [...body])
    } catch (error) {
      if (error instanceof LiquidError) return undefined
      throw error
    }
  }

  private findBracesInProse(): Set<number> {
    const offsets = new Set<number>()
    const note = (_: unknown, written: string, before: string): string => (offsets.add(before.length), written)
    this.page.code.replaceOutside(this.text, /\{(?=[{%])/, note, markedCode)
    return offsets
  }
}
