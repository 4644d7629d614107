import { Liquid, type Template } from 'liquidjs'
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
const withoutTagLines = (source: string): string =>
  source.replace(tagLine, (whole, start?: string, end?: string) =>
    start === undefined ? whole : `${start}\n${end ?? ''}`,
  )

/** Liquid, which can run no code and reaches only the values that it is given. */
export class Templates {
  private readonly liquid: Liquid
  private readonly parsed = new Map<string, Template[]>()

  /** `write` gives what stands in the output for a value. */
  constructor({ includeSize }: Limits, write: (value: unknown) => string) {
    this.liquid = new Liquid({
      templates: {},
      ownPropertyOnly: true,
      strictFilters: true,
      outputEscape: write,
      memoryLimit: includeSize,
      // The machine's own settings would show in a page.
      timezoneOffset: 0,
      locale: 'en-US',
    })
    for (const name of refusedTags) Reflect.deleteProperty(this.liquid.tags, name)
    Reflect.deleteProperty(this.liquid.filters, 'sample')
    this.liquid.registerFilter('markdown', { raw: true, handler: (value: unknown) => value })
  }

  render(source: string, scope: object): string {
    const template = this.parsed.get(source) ?? this.liquid.parse(withoutTagLines(source))
    this.parsed.set(source, template)
    return String(this.liquid.renderSync(template, scope))
  }
}
