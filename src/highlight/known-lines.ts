import { EncodedTokenMetadata, INITIAL, type IGrammar, type StateStack } from 'shiki/textmate'
import { getOrCreate } from '../util/collections.js'
import { escapeText } from '../util/html.js'

/** What a grammar's stacks have beyond their declared type. */
interface RuleStack extends StateStack {
  parent: RuleStack | null
  toStateStackFrame: () => object
}

/** Where a grammar stands between two lines, and what has come of each line that was met there. */
interface State {
  stack: StateStack
  lines: Map<string, { markup: string; next: State }>
  /** The states that have one more rule open, by that rule and its scopes. */
  inner: Map<string, State>
}

const newState = (stack: StateStack): State => ({ stack, lines: new Map(), inner: new Map() })

/** A time limit would make the output depend on the machine; long lines are left plain instead. */
const longestLine = 1999
const mostKnownLines = 5000

/** Turns code into HTML. In real docs half the lines have been met before in the same state, and those are only looked up. */
export class KnownLines {
  private start = newState(INITIAL)
  private states = new WeakMap<StateStack, State>()
  private count = 0

  /** `classes` has the class for each number of a colour. */
  constructor(
    private readonly grammar: Pick<IGrammar, 'tokenizeLine2'>,
    private readonly classes: (string | undefined)[],
  ) {}

  markupOf(code: string): string {
    if (this.count > mostKnownLines) [this.start, this.states, this.count] = [newState(INITIAL), new WeakMap(), 0]
    let state = this.start
    const lines = code.split(/\r?\n/).map((line) => {
      if (line === '' || line.length > longestLine) return escapeText(line)
      const known = getOrCreate(state.lines, line, () => this.tokenize(line, state))
      state = known.next
      return known.markup
    })
    return lines.join('\n')
  }

  private tokenize(line: string, { stack }: State): { markup: string; next: State } {
    const { tokens, ruleStack } = this.grammar.tokenizeLine2(line, stack, 0)
    const pieces: string[] = []
    let open = ''
    for (let index = 0; index < tokens.length; index += 2) {
      const text = line.slice(tokens[index], tokens[index + 2])
      const colour = EncodedTokenMetadata.getForeground(tokens[index + 1] ?? 0)
      const name = text.trim() === '' ? open : (this.classes[colour] ?? '')
      if (name !== open) pieces.push(open && '</span>', name && `<span class="${name}">`)
      pieces.push(escapeText(text))
      open = name
    }
    pieces.push(open && '</span>')
    this.count++
    return { markup: pieces.join(''), next: this.stateOf(ruleStack as RuleStack) }
  }

  private stateOf(stack: RuleStack): State {
    let state = this.states.get(stack)
    if (!state) {
      const outer = stack.parent ? this.stateOf(stack.parent) : this.start
      state = getOrCreate(outer.inner, JSON.stringify(stack.toStateStackFrame()), () => newState(stack))
      this.states.set(stack, state)
    }
    return state
  }
}
