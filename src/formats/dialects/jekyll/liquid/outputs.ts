import { Output, Tokenizer, toValue, toValueSync, TypeGuards, Value, type Token } from 'liquidjs'
import { valueAt } from '../../values.js'
import { textOf } from './filters.js'
import type { Run } from './run.js'
import type { Step } from './template-file.js'
import type { TextWriter } from './writers.js'

// What `{{ … }}` writes.

/** Undefined unless all of the text is one value with its filters. LiquidJS alone would read `{{1, 2}}` as 1. */
function valueIn(expression: string, { liquid }: Run): Value | undefined {
  const tokeniser = new Tokenizer(expression)
  const filtered = tokeniser.readFilteredValue()
  return tokeniser.end() && filtered.initial.postfix.length === 1 ? new Value(filtered, liquid) : undefined
}

/** The name that an expression starts with, as `site` in `site.title`. */
export function rootOf(token: Token | undefined): string | undefined {
  return TypeGuards.isPropertyAccessToken(token) && !token.variable ? token.props[0]?.getText() : undefined
}

/** A value that Jekyll would have but Fanfold lacks is `missed`. One that nothing defines is `absent`. */
type Outcome = { text: string; isMarkdown: boolean; isLocal: boolean } | 'missed' | 'absent'

function outcomeOf(value: Value, expression: string, run: Run): Outcome {
  const { scope, page, isCapturing } = run
  const root = rootOf(value.initial.postfix[0])
  const isLocal = root === undefined || scope.isLocal(root)
  let result: unknown = toValueSync(value.initial.evaluate(scope))
  if (!isLocal && !isCapturing) {
    // Settings are found whatever the case of their keys.
    if (result === undefined) result = valueAt({ site: page.config.values, page: page.frontMatter }, expression)
    if (result === undefined && !value.filters.some(({ name }) => name === 'default')) return 'absent'
    // The config's variables are filled in later, as text.
    if (result !== undefined && result === valueAt(page.variables, expression)) return 'absent'
  }
  const isMarkdown = value.filters.at(-1)?.name === 'markdownify' && !isCapturing
  for (const filter of value.filters.slice(0, isMarkdown ? -1 : undefined))
    result = toValueSync(filter.render(result, scope))
  return { text: textOf(toValue(result)), isMarkdown, isLocal }
}

const parsedValues = new WeakMap<Output, Value | undefined>()

function attempt({ parsed }: Step, expression: string, run: Run): Outcome {
  const output = parsed()
  if (!(output instanceof Output)) return 'absent'
  if (!parsedValues.has(output)) parsedValues.set(output, valueIn(expression, run))
  const value = parsedValues.get(output)
  try {
    return value ? outcomeOf(value, expression, run) : 'absent'
  } catch (error) {
    run.faultIn(error)
    return 'missed'
  }
}

export function writeOutput(step: Step, expression: string, writer: TextWriter, run: Run): void {
  const { token, file } = step
  const outcome = attempt(step, expression, run)
  if (typeof outcome === 'string') {
    const written = token.getText()
    // As in GitHub's `${{ secrets.A }}`.
    const isForeign = /[$\\{]/.test(file.text.charAt(token.begin - 1)) || expression.includes('\n')
    const isMissed = outcome === 'missed'
    writer.write(isForeign && !isMissed ? written : run.standIns.variable(written, expression, isMissed))
    return
  }
  const { text, isMarkdown, isLocal } = outcome
  if (isMarkdown) writer.write(run.standIns.part(text))
  // A setting that is folded over several lines must not end its row or its heading.
  else if (!isLocal && text.includes('\n') && /^\s*[|#]/.test(writer.lineSoFar))
    writer.write(text.replace(/\s*\n\s*/g, ' '))
  else writer.write(text)
}
