import { LiquidError, Tokenizer, TypeGuards, type Liquid, type TopLevelToken } from 'liquidjs'

type Options = Liquid['options']

/** As in `{% if`. Within another tag or an output, it shows that the end which was found is not theirs. */
const startOfTag = /(?<!["'])\{%-?\s*[a-z#]/i
/** As in `{{ 'a' }}`; not a shortcode's `{{<`, nor `{{! shown }}`. */
const startOfOutput = /^\{\{-?\s*[\w$'"([]/
/** A quoted text, or the braces in `{% if {{ a }} %}`, which Ruby's Liquid passes over. */
const strayBraces = /(?<quoted>"[^"]*"|'[^']*')|\{\{|\}\}/g

const longestOutput = 5000
const tagsOfExpressions = new Set(['if', 'elsif', 'unless', 'case', 'when', 'for', 'assign'])

/** LiquidJS gives up on a text at its first fault. This takes the braces of the fault for text, and goes on. */
export class LenientTokeniser extends Tokenizer {
  /** The tokens of text that are braces which start no Liquid. */
  readonly strays = new Set<TopLevelToken>()
  private readonly lastEndOfTag = this.input.lastIndexOf('%}')
  private isInRaw = false
  private openComments = 0

  override readTopLevelToken(options: Options): TopLevelToken {
    const { p: begin, isInRaw } = this
    // In a comment, a raw block with no end would take the comment's end with it.
    const isIdle = this.openComments > 0 && /^\{%-?\s*raw/.test(this.input.slice(begin, begin + 20))
    const token = isIdle || (!isInRaw && this.lacksEnd()) ? undefined : this.attempt(options)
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

  /** LiquidJS would find that out too, but by reading all the rest of the text each time. */
  private lacksEnd(): boolean {
    const { input, p: begin } = this
    if (this.match('{%')) return this.lastEndOfTag < begin
    return this.match('{{') && !input.slice(begin, begin + longestOutput).includes('}}')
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
    if (token.name === 'comment') this.openComments++
    if (token.name === 'endcomment' && this.openComments > 0) this.openComments--
    if (tagsOfExpressions.has(token.name) && token.args.includes('{{'))
      token.tokenizer = new Tokenizer(token.args.replace(strayBraces, '$<quoted>'))
    // Ruby's Liquid also passes over whatever follows these names.
    if (/^(?:else|endif|endfor)$/.test(token.name)) Object.assign(token, { args: '' })
    return token
  }
}
