import { LiquidError, Tokenizer, TypeGuards, type Liquid, type TopLevelToken } from 'liquidjs'

type Options = Liquid['options']

/** As in `{% if`. Within another tag or an output, it shows that the end which was found is not theirs. */
const startOfTag = /(?<!["'])\{%-?\s*[a-z#]/i
/** As in `{{ 'a' }}`; not a shortcode's `{{<`, nor `{{! shown }}`. */
const startOfOutput = /^\{\{-?\s*[\w$'"([]/
/** A quoted text, or the braces in `{% if {{ a }} %}`, which Ruby's Liquid passes over. */
const strayBraces = /(?<quoted>"[^"]*"|'[^']*')|\{\{|\}\}/g

const tagsOfExpressions = new Set(['if', 'elsif', 'unless', 'case', 'when', 'for', 'assign'])

/** LiquidJS gives up on a text at its first fault. This takes the braces of the fault for text, and goes on. */
export class LenientTokeniser extends Tokenizer {
  /** The tokens of text that are braces which start no Liquid. */
  readonly strays = new Set<TopLevelToken>()
  private isInRaw = false

  override readTopLevelToken(options: Options): TopLevelToken {
    const { p: begin, isInRaw } = this
    const token = this.attempt(options)
    if (token && (isInRaw || this.isSound(token))) return this.accepted(token)
    this.p = begin
    // A raw block with no end takes all the rest.
    if (isInRaw) return this.readHTMLToken([])
    const { N: end } = this
    this.N = begin + 2
    const braces = this.readHTMLToken([])
    this.N = end
    this.strays.add(braces)
    return braces
  }

  private attempt(options: Options): TopLevelToken | undefined {
    try {
      return super.readTopLevelToken(options)
    } catch (error) {
      if (error instanceof LiquidError) return undefined
      throw error
    }
  }

  private isSound(token: TopLevelToken): boolean {
    if (TypeGuards.isHTMLToken(token)) return true
    const text = token.getText()
    if (TypeGuards.isTagToken(token))
      return token.name === 'raw' || token.name === '#' || !startOfTag.test(text.slice(2))
    return startOfOutput.test(text) && !startOfTag.test(text)
  }

  private accepted(token: TopLevelToken): TopLevelToken {
    if (!TypeGuards.isTagToken(token)) return token
    this.isInRaw = token.name === 'raw'
    if (tagsOfExpressions.has(token.name) && token.args.includes('{{'))
      token.tokenizer = new Tokenizer(token.args.replace(strayBraces, '$<quoted>'))
    // Ruby's Liquid also passes over whatever follows these names.
    if (/^(?:else|endif|endfor)$/.test(token.name)) Object.assign(token, { args: '' })
    return token
  }
}
