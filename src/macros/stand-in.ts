import type { PhrasingContent, RootContent } from 'mdast'
import type { Macro } from '../model/nodes.js'
import { text } from '../tree/builders.js'
import { figure } from '../tree/components.js'
import { trimBlankLines } from '../util/lines.js'
import { anyOf } from '../util/patterns.js'
import { asLine, placeholder } from './context.js'
import { parameter } from './parameters.js'

/** The names of arguments that say nothing to a reader, or that no reader should see. */
const unshownName = anyOf(
  {
    look: /^(?:class(?:name)?|style|colou?r|icon|variant|theme)$/,
    layout: /^(?:width|height|size|align|cols|columns)$/,
    ofFramework: /^(?:kind|key|slot|target|rel|v-.*|.*:.*)$/,
    secret: /token|secret|password|api-?_?key/,
  },
  'i',
)

/** As in `alpha, since: v0.3`. `taken` are the values that are shown in another way. */
function argumentsOf({ parameters }: Macro, taken: (string | undefined)[]): string | undefined {
  const shown = Object.entries(parameters).flatMap(([name, written]) => {
    const value = written.replace(/\s+/g, ' ').trim()
    // The first that has no name is under '0' too.
    const isRepeat = name === '' && '0' in parameters
    if (value === '' || isRepeat || unshownName.test(name) || taken.includes(value)) return []
    if (/^\d*$/.test(name)) return value
    return value === 'true' ? name : `${name}: ${value}`
  })
  return shown.length > 0 ? shown.join(', ') : undefined
}

function bodyOf({ children, text: plain, inline, position }: Macro): RootContent[] {
  if (children.length > 0 || !plain?.trim()) return children
  return [{ type: inline ? 'inlineCode' : 'code', value: trimBlankLines(plain), position }]
}

/** An unknown macro keeps its body. A component or a tag keeps its title, caption and arguments too, which are often all that it says. */
export function standIn(macro: Macro): RootContent[] {
  const body = bodyOf(macro)
  if ((macro.component ?? macro.tag) === undefined) return body.length > 0 ? body : [placeholder(macro)]
  const title = parameter(macro, 'title', 'label', ...(macro.tag && body.length === 0 ? ['text'] : []))
  const href = title && parameter(macro, 'href', ...(macro.tag ? ['link', 'url'] : []))
  const caption = macro.inline ? undefined : parameter(macro, 'caption')
  const words = [text(title ?? '')]
  const label: PhrasingContent = href
    ? { type: 'link', url: href, children: words }
    : { type: 'strong', children: words }
  const heading = title === undefined ? [] : [asLine(macro, label)]
  const given = argumentsOf(macro, [title, href, caption])
  const needsMark = given !== undefined || heading.length + body.length === 0
  const mark = needsMark ? [placeholder({ ...macro, name: macro.component ?? macro.name }, given)] : []
  const nodes = [heading, mark, body].filter((part) => part.length > 0)
  const spaced = nodes.flatMap((part, index) => (macro.inline && index > 0 ? [text(' '), ...part] : part))
  return caption === undefined ? spaced : [...spaced, figure([], [text(caption)])]
}
