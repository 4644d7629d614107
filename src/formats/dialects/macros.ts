import type { Image } from 'mdast'
import { callout } from '../../macros/callout.js'
import { code, codeBlock } from '../../macros/code.js'
import { withWidth, wordsOf } from '../../macros/components.js'
import { asLine, placeholder, type BuiltIn } from '../../macros/context.js'
import { embed } from '../../macros/embeds.js'
import { body } from '../../macros/layout.js'
import { numberIn, parameter } from '../../macros/parameters.js'
import type { Macro } from '../../model/nodes.js'
import { text } from '../../tree/builders.js'
import { figure } from '../../tree/components.js'

// Handlers that several dialects have for their tags and components.

/** A callout whose kind is in one of these parameters. */
export const calloutBy =
  (...names: string[]): BuiltIn =>
  (macro, context) => {
    const kind =
      parameter(macro, ...names)
        ?.toLowerCase()
        .replace(/^(primary|secondary|default)$/, 'note') ?? 'note'
    const title = parameter(macro, 'title', ...(names.includes('0') ? ['1'] : [])) ?? ''
    return callout({ ...macro, name: 'callout', parameters: { kind, title } }, context)
  }

/** A frame, or a link if its host is not allowed. */
export const embedAt =
  (addressOf: (macro: Macro) => string): BuiltIn =>
  (macro, context) =>
    embed({ ...macro, parameters: { ...macro.parameters, src: addressOf(macro) } }, context)

export const link: BuiltIn = (macro) => {
  const url = parameter(macro, 'to', 'href', 'link', 'url', 'src')
  const words = wordsOf(macro)
  if (url === undefined || macro.children.length > words.length + 1) return macro.children
  return asLine(macro, {
    type: 'link',
    url,
    children: words.length > 0 ? words : [text(parameter(macro, 'title', 'text') ?? url)],
  })
}

export const image: BuiltIn = (macro) => {
  const url = parameter(macro, 'src', 'img', '')
  const size = (name: string): number | undefined =>
    parameter(macro, name)?.includes('%') ? undefined : numberIn(macro, name)
  if (url === undefined) return placeholder(macro)
  const data = { width: size('width'), height: size('height') }
  const node: Image = { type: 'image', url, alt: parameter(macro, 'alt') ?? '', data }
  if (data.width === undefined) withWidth(node, parameter(macro, 'width'))
  const caption = macro.inline ? undefined : parameter(macro, 'caption')
  return caption === undefined ? asLine(macro, node) : figure([node], [text(caption)])
}

export const childPages: BuiltIn = () => ({ type: 'query', query: { kind: 'children', depth: 1, summaries: true } })

/** `{% highlight ruby linenos %}` and `{{< highlight go "linenos=true" >}}`. */
export const highlight: BuiltIn = (macro) => {
  const options = Object.values(macro.parameters).join(' ') + Object.keys(macro.parameters).join(' ')
  const block = codeBlock(
    { ...macro, parameters: { linenumbers: String(/linenos(?!=false)/i.test(options)) } },
    parameter(macro, ''),
  )
  return macro.inline && !block.value.includes('\n') ? { type: 'inlineCode', value: block.value } : block
}

/** What every dialect's `rewrite` may make. */
export const sharedMacros: Record<string, BuiltIn> = {
  include: body,
  variable(macro, { warn }) {
    const name = parameter(macro, '') ?? ''
    warn(
      `{{ ${name} }} has no value that Fanfold can look up`,
      'Fanfold runs no templates; write the value, or add a handler for the macro "variable"',
    )
    return placeholder({ ...macro, name })
  },
}

/** Code that a component was given as text. One whose code is only known to JavaScript is reported. */
export const codeComponent: BuiltIn = (macro, context) => {
  const text = macro.text ?? (macro.children.length > 0 ? undefined : parameter(macro, 'code'))
  if (macro.text === undefined && /^[\w.]+$/.test(text ?? ''))
    context.warn('the code of this block comes from JavaScript, which Fanfold does not run')
  return code({ ...macro, text }, context)
}
