import { CaptureTag, Liquid, type Context, type Template } from 'liquidjs'
import type { Variables } from '../../config/variables-config.js'
import { withVariablesShown } from '../../macros/variables.js'
import type { Limits } from '../../model/limits.js'
import { anyOf } from '../../util/patterns.js'

/** They read files, or write a value without it being escaped. */
const refusedTags = ['include', 'render', 'layout', 'block', 'echo', 'cycle']

/** As in a line `{% endfor %}`. A raw block is matched only so that nothing in it is. */
const tagLine = anyOf(
  {
    rawBlock: /\{%-?\s*raw\s*-?%\}[^]*?\{%-?\s*endraw\s*-?%\}/,
    loneTag: /^[ \t]*(?<start>\{%(?:(?!-?%\}).)*)(?<end>-?%\})[ \t]*\n/,
  },
  'gm',
)

/** A blank line would end a table or a list. The line's end goes into its tag, so that errors keep their lines. */
const prepared = (source: string, variables: Variables | undefined): string =>
  source.replace(tagLine, (whole, start?: string, end?: string) =>
    start === undefined ? withVariablesShown(whole, variables) : `${start}\n${end ?? ''}`,
  )

export interface Writer {
  /** What stands in the output for a value. */
  tokenFor: (value: unknown) => string
  /** The same, for one that is to be read as Markdown. */
  markdownOf: (value: unknown) => unknown
  /** Output with its values back in. */
  restored: (output: string) => string
}

/** Liquid, which can run no code and reaches only the values that it is given. */
export class Templates {
  private readonly liquid: Liquid
  private readonly parsed = new Map<string, Template[]>()

  /** `writer` gives that of the macro in hand. */
  constructor(
    { includeSize }: Limits,
    private readonly variables: Variables | undefined,
    writer: () => Writer,
  ) {
    this.liquid = new Liquid({
      templates: {},
      ownPropertyOnly: true,
      strictFilters: true,
      outputEscape: (value) => writer().tokenFor(value),
      memoryLimit: includeSize,
      // The machine's own settings would show in a page.
      timezoneOffset: 0,
      locale: 'en-US',
    })
    for (const name of refusedTags) Reflect.deleteProperty(this.liquid.tags, name)
    Reflect.deleteProperty(this.liquid.filters, 'sample')
    this.liquid.registerFilter('markdown', { raw: true, handler: (value: unknown) => writer().markdownOf(value) })
    // What is captured goes on to filters and conditions, which must see no tokens.
    class Capture extends CaptureTag {
      override *render(context: Context): Generator<unknown, void, string> {
        yield super.render(context)
        const scope = context.bottom() as Record<string, string>
        scope[this.variable] = writer().restored(scope[this.variable] ?? '')
      }
    }
    this.liquid.registerTag('capture', Capture)
  }

  render(source: string, scope: object): string {
    const template = this.parsed.get(source) ?? this.liquid.parse(prepared(source, this.variables))
    this.parsed.set(source, template)
    return String(this.liquid.renderSync(template, scope))
  }
}
