import type { RootContent } from 'mdast'
import { text as textNode } from '../../../tree/builders.js'
import { lastAtOrBelow } from '../../../util/lines.js'
import type { BodyContext } from '../context.js'
import { confluenceMacro } from '../macro-nodes.js'
import { readBlocks } from './blocks.js'
import { readInline } from './inline.js'
import { macroMark, type MaskedText, type Stretch } from './masked-text.js'
import { findMacros, parametersOf, type MacroSpan } from './tags.js'

/** Reads Confluence's wiki markup. `isWrapped` joins the lines of a paragraph, where Confluence breaks them. */
export function readWikiMarkup(source: string, context: BodyContext, isWrapped = false): RootContent[] {
  function maskedTextOf({ start, end }: Stretch, spans: MacroSpan[]): MaskedText {
    const macros = new Map<number, RootContent[]>()
    // Where each piece of plain text starts, in the masked text and in the source.
    const [offsets, origins] = [[0], [start]]
    let text = ''
    for (const span of spans) {
      text += source.slice(origins.at(-1), span.start)
      macros.set(text.length, nodesOf(span))
      offsets.push((text += macroMark).length)
      origins.push(span.end)
    }
    const positionAt: MaskedText['positionAt'] = (offset) => {
      const piece = lastAtOrBelow(offsets, offset)
      return context.positionAt((origins[piece] ?? 0) + offset - (offsets[piece] ?? 0))
    }
    return { text: text + source.slice(origins.at(-1), end), macros, positionAt, isWrapped, context }
  }

  function nodesOf(span: MacroSpan): RootContent[] {
    const { name, body, inner, start, end } = span
    const plain = body?.isPlain ? source.slice(body.start, body.end) : undefined
    if (name === 'nolink' || name === 'nl') return [textNode(plain ?? '')]
    const isInLine =
      /\S[ \t]?$/.test(source.slice(Math.max(0, start - 2), start)) || /^[ \t]?\S/.test(source.slice(end, end + 2))
    const masked = body && plain === undefined ? maskedTextOf(body, inner) : undefined
    const whole = { start: 0, end: masked?.text.length ?? 0 }
    const content = masked && (masked.text.includes('\n') ? readBlocks(masked, whole) : readInline(masked, whole))
    const macro = confluenceMacro(name, parametersOf(span), plain ?? content, isInLine)
    return [{ ...macro, position: context.positionAt(start, end) }]
  }

  const masked = maskedTextOf({ start: 0, end: source.length }, findMacros(source, context))
  return readBlocks(masked, { start: 0, end: masked.text.length })
}
