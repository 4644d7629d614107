import type { Nodes, Root, RootContent } from 'mdast'
import type { Place, Report } from '../model/diagnostic.js'
import type { MacroHandler } from '../model/macro.js'
import type { Macro } from '../model/nodes.js'
import { lookUp } from '../util/collections.js'
import { parameter } from './parameters.js'

/** A word of a macro's name that says it hides its body or shows it to some only, as in `hide-if` or `htmlcomment`. */
const hidingName =
  /(?:^|[-_])(?:hid(?:e|den)|show-?(?:if|to|for|only)|restrict|secure|secret|confidential|private|invisible|visibility|conditional)|^(?:html-?)?comment$|^builder-show$|^s(?:croll|v)-.*only/
/** These only fold their body, which any reader can open. */
const foldingName = /show-?hide|hide-?show|toggle/

/** As in `display: none`. */
const hidingStyle = /(?:^|;)\s*(?:display\s*:\s*none|visibility\s*:\s*(?:hidden|collapse))/i

/** Whether CSS or one of these classes keeps an element out of sight. */
export function isHidingStyle(style = '', classes = ''): boolean {
  return hidingStyle.test(style) || /(?:^|\s)(?:hidden|d-none)(?:\s|$)/.test(classes)
}

function hides(macro: Macro): boolean {
  if (macro.children.length === 0 && !macro.text) return false
  if (hidingName.test(macro.name)) return !foldingName.test(macro.name)
  return (
    (macro.name === 'div' || macro.name === 'span') &&
    isHidingStyle(parameter(macro, 'style'), parameter(macro, 'class'))
  )
}

/** All that the node says, with the plain bodies of its macros. */
export function wordsIn(node: Nodes): string {
  const own = node.type === 'macro' ? node.text : 'value' in node && node.value
  return (own || '') + ('children' in node ? node.children.map(wordsIn).join('') : '')
}

export interface HidingOptions {
  /** The user's own handlers, which decide for themselves. */
  macros: Record<string, MacroHandler>
  showsHidden: boolean
  report: Report
  omit: (text: string, kind: 'hidden') => void
}

const isMacro = (node: RootContent): node is Macro => node.type === 'macro'

function withoutHidden(nodes: RootContent[], { macros, showsHidden, report, omit }: HidingOptions): RootContent[] {
  const isHiding = (node: RootContent): node is Macro => isMacro(node) && hides(node) && !lookUp(macros, node.name)
  if (!nodes.some(isHiding)) return nodes
  return nodes.flatMap((node): RootContent[] => {
    if (!isHiding(node)) return [node]
    if (showsHidden)
      return [{ ...node, name: node.text === undefined ? 'span' : 'noformat', parameters: {}, component: undefined }]
    omit(wordsIn(node), 'hidden')
    reportHidden(report, node.position?.start)
    return []
  })
}

/** Takes out the macros whose purpose is to hide, before anything else can copy from them; or, if asked, shows their bodies. */
export function removeHidden(parent: Root | Extract<RootContent, { children: unknown }>, options: HidingOptions): void {
  const holder = parent as Root
  if (holder.children.some(isMacro)) holder.children = withoutHidden(holder.children, options)
  for (const child of holder.children) if ('children' in child) removeHidden(child, options)
}

export function reportHidden(report: Report, at: Place | undefined): void {
  report('left-out', 'text that its author hid, or showed to some readers only, is left out', {
    at,
    hint: "to publish it, add include: ['hidden'] to its source",
  })
}
