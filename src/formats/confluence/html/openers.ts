import { isHiddenBy } from '../../../privacy/hiding.js'
import { lazy } from '../../../util/collections.js'
import { childTags, find, hasClass, isTag, matches, type Selector, type Tag } from './dom.js'

// A tab or a folded part is out of sight only until a reader clicks. A class alone does not prove that, since any author can
// write it; there must be something to click.

const tabBars: Selector = (tag) => tag.attributes.role === 'tablist' || hasClass(tag, 'tabs-menu', 'nav-tabs', 'tabBar')

/** The parts that Confluence's macros draw, and what opens each: it stands beside the part, or beside its parent. */
const foldedParts: [part: Selector, control: Selector][] = [
  ['.expand-content', '.expand-control'],
  ['.codeContent', '.codeHeader'],
  ['.cloak', '.cloakToggle'],
  [(tag) => tag.attributes.role === 'tabpanel' || hasClass(tag, 'tabs-pane', 'tab-pane', 'card'), tabBars],
]

/** As in `toggle('answer')`: the texts in a script. */
const quotedWord = /['"]#?([\w.:-]+)['"]/g

/** The ids of the elements that a click on the tag shows. */
function targetsOf({ attributes }: Tag, isInTabBar: boolean): string[] {
  const { href = '', role, onclick = '' } = attributes
  const isSwitch =
    isInTabBar || role === 'tab' || (attributes['data-toggle'] ?? attributes['data-bs-toggle']) !== undefined
  const selectors = isSwitch ? [href, attributes['data-target'], attributes['data-bs-target']] : []
  const script = href.startsWith('javascript:') ? `${onclick};${href}` : onclick
  return [
    ...(attributes['aria-controls']?.split(/\s+/) ?? []),
    ...selectors.flatMap((selector) => (selector?.startsWith('#') ? selector.slice(1) : [])),
    ...Array.from(script.matchAll(quotedWord), ([, id = '']) => id),
  ]
}

/** Gives a test for the hidden elements that something in sight opens. */
export function clickOpenersIn(body: Tag): (tag: Tag) => boolean {
  const targets = lazy(() => {
    const ids = new Set<string>()
    function collect(parent: Tag, isInTabBar: boolean): void {
      for (const tag of parent.children) {
        if (!isTag(tag) || (isHiddenBy(tag.attributes) && !opens(tag, ids))) continue
        for (const id of targetsOf(tag, isInTabBar)) ids.add(id)
        collect(tag, isInTabBar || matches(tag, tabBars))
      }
    }
    collect(body, false)
    return ids
  })

  function hasControlBeside(tag: Tag | undefined, control: Selector): boolean {
    const siblings = childTags(tag?.parent).filter((other) => other !== tag && !isHiddenBy(other.attributes))
    // A control may stand in a paragraph or a heading of its own, just before what it opens.
    const before = siblings.findLast(({ offset }) => offset < (tag?.offset ?? 0))
    return (
      siblings.some((other) => matches(other, control)) ||
      (before?.name !== 'div' && find(before, control) !== undefined)
    )
  }

  function opens(tag: Tag, ids: ReadonlySet<string>): boolean {
    if (tag.attributes.id && ids.has(tag.attributes.id)) return true
    // A deck keeps its panes in an element of their own.
    const holder = tag.parent && hasClass(tag.parent, 'cards', 'tab-content') ? tag.parent : tag
    return foldedParts.some(([part, control]) => matches(tag, part) && hasControlBeside(holder, control))
  }

  return (tag) => opens(tag, targets())
}
