// What says that its author hid something: a macro's name, or an element's attributes.
import type { Element } from 'hast'
import { parameter } from '../macros/parameters.js'
import type { Macro } from '../model/nodes.js'
import { anyOf } from '../util/patterns.js'

/** A word of a macro's name that says it hides its body or shows it to some only, as in `hide-if` or `htmlcomment`. */
const hidingName = anyOf({
  hides: /(?:^|[-_])(?:hid(?:e|den)|invisible|restrict|secure|secret|confidential|private)/,
  showsToSome: /(?:^|[-_])(?:show-?(?:if|to|for|only)|visibility|conditional)/,
  comment: /^(?:html-?)?comment$/,
  ofThemeBuilder: /^builder-show$/,
  ofScroll: /^s(?:croll|v)-.*only/,
})
/** These only fold their body, which any reader can open. */
const foldingName = /show-?hide|hide-?show|toggle/

/** As in `display: none`, or JSX's `{ display: 'none' }`. */
const hidingStyle = /(?:^|[;{,])[\s'"]*(?:display[\s'"]*:[\s'"]*none|visibility[\s'"]*:[\s'"]*(?:hidden|collapse))/i
/** As in `d-md-block` or `dark:inline`: Bootstrap's and Tailwind's ways to show on some screens what is hidden on others. */
const showingClass = /^(?:d-[a-z]+-|\w+:)(?:block|inline|flex|grid|table)/

export interface Look {
  /** The attribute, if the element has it. */
  hidden?: string
  style?: string
  class?: string
}

/** Whether the attributes keep an element out of sight. */
export function isHiddenBy({ hidden, style, class: written }: Look): boolean {
  // A browser opens such a part when a search of the page finds it.
  if (hidden !== undefined) return hidden !== 'until-found'
  if (style !== undefined && hidingStyle.test(style)) return true
  if (!written?.includes('hidden') && !written?.includes('d-none')) return false
  const classes = written.split(/\s+/)
  return (classes.includes('hidden') || classes.includes('d-none')) && !classes.some((name) => showingClass.test(name))
}

export function isHiddenElement({ tagName, properties: { hidden, style, className } }: Element): boolean {
  if (tagName === 'script' || tagName === 'style') return false
  const hasAttribute = hidden !== undefined && hidden !== false
  return isHiddenBy({ hidden: hasAttribute ? String(hidden) : undefined, style, class: [className].flat().join(' ') })
}

/** Whether the macro's purpose is to keep its body from some readers, or from all. */
export function isHidingMacro(macro: Pick<Macro, 'name' | 'parameters'>): boolean {
  if (hidingName.test(macro.name)) return !foldingName.test(macro.name)
  return isHiddenBy({ style: parameter(macro, 'style'), class: parameter(macro, 'class') })
}
