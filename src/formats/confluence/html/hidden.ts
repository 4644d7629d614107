import type { RootContent } from 'mdast'
import { isHiddenBy, isHidingMacro } from '../../../privacy/hiding.js'
import { wordsIn } from '../../../tree/text.js'
import type { BodyContext } from '../context.js'
import { isTag, localName, type Tag } from './dom.js'
import { clickOpenersIn } from './openers.js'
import { isRegenerated } from './rendered.js'
import { macroHeadOf } from './storage.js'

/** Reads a tag for what it says, and reports nothing. */
type Peek = (tag: Tag) => RootContent[]

/** What a macro's script works with, such as its settings or the label "Expand source". No author hid that. */
const isMachinery = (tag: Tag): boolean => isRegenerated(tag) || tag.classes.includes('expand-control')

const isBlank = (node: RootContent): boolean =>
  node.type === 'anchor' || node.type === 'break' || (node.type === 'text' && node.value.trim() === '')

/** Takes hidden elements and the macros that hide out of the markup, before any rule can copy their text into a title. */
export function cutHiddenTags(body: Tag, { gate, positionAt }: BodyContext, peek: Peek): void {
  const opensOnClick = clickOpenersIn(body)

  function isHidden(tag: Tag): boolean {
    // What a template asks its author to write.
    if (localName(tag) === 'placeholder') return true
    if (gate.showsHidden) return false
    const macro = macroHeadOf(tag)
    if (macro) return isHidingMacro(macro) && !gate.hasOwnHandler(macro.name)
    return isHiddenBy(tag.attributes) && !opensOnClick(tag)
  }

  function cut(tag: Tag): void {
    const nodes = localName(tag) === 'placeholder' ? [] : peek(tag)
    const position = positionAt(tag.offset, tag.end)
    gate.note({ position, kind: nodes.every(isBlank) ? undefined : 'hidden', words: nodes.map(wordsIn).join('') })
  }

  function cutWithin(parent: Tag): void {
    const hidden = new Set<Tag>()
    for (const tag of parent.children) {
      if (!isTag(tag) || isMachinery(tag)) continue
      // A mention shows a name, and never the id that it holds.
      if (localName(tag) === 'user') gate.note({ position: positionAt(tag.offset, tag.end) })
      if (isHidden(tag)) hidden.add(tag)
      else cutWithin(tag)
    }
    if (hidden.size === 0) return
    hidden.forEach(cut)
    parent.children = parent.children.filter((child) => !isTag(child) || !hidden.has(child))
  }
  cutWithin(body)
}

/** Keeps messages from quoting what a whole page hides around its body. */
export function noteHiddenAround(parent: Tag, body: Tag | undefined, context: BodyContext): void {
  for (const tag of parent.children) {
    if (!isTag(tag) || tag.offset === body?.offset) continue
    const holdsBody = body !== undefined && tag.offset <= body.offset && body.offset < tag.end
    if (isHiddenBy(tag.attributes) && !holdsBody)
      context.gate.note({ position: context.positionAt(tag.offset, tag.end) })
    else noteHiddenAround(tag, body, context)
  }
}
