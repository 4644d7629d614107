import type { Element, ElementContent, Nodes, Parents, Properties, Root, RootContent } from 'hast'

declare module 'hast' {
  interface ElementData {
    /** Set on trusted HTML that is on the page and out of sight. */
    isHidden?: boolean
    /** The text of a block of code with the marks of its annotations, which the page draws in another way. */
    asWritten?: string
  }
}

/** Markup that is written as it is. */
export function raw(value: string): ElementContent {
  return { type: 'raw', value }
}

/** hastscript is slow on a long list of children. */
export function elementOf(tagName: string, children: ElementContent[] = [], properties: Properties = {}): Element {
  return { type: 'element', tagName, properties, children }
}

/**
 * Calls `visit` on each element, parents first. Returning false skips the element's children.
 * Every page takes several passes, and unist-util-visit is five times slower at each.
 */
export function eachElement(parent: Parents, visit: (element: Element, parent: Parents) => unknown): void {
  for (const child of parent.children) {
    if (child.type === 'element' && visit(child, parent) !== false) eachElement(child, visit)
  }
}

/** Replaces each element, innermost first, with what `change` gives for it; undefined keeps it. */
export function replaceElements(parent: Parents, change: (element: Element) => ElementContent[] | undefined): void {
  let changed: RootContent[] | undefined
  for (let index = 0; index < parent.children.length; index++) {
    const child = parent.children[index] as RootContent
    if (child.type === 'element') replaceElements(child, change)
    const replacement = child.type === 'element' ? change(child) : undefined
    if (replacement) changed ??= parent.children.slice(0, index)
    if (changed) for (const node of replacement ?? [child]) changed.push(node)
  }
  if (changed) (parent as Root).children = changed
}

export function textIn(node: Nodes): string {
  if (node.type === 'text') return node.value
  let text = ''
  if ((node.type === 'element' && !node.data?.isHidden) || node.type === 'root')
    for (const child of node.children) text += textIn(child)
  return text
}

/** 1 to 6 for a heading, otherwise 0. */
export function headingDepth({ tagName }: Element): number {
  return tagName.length === 2 && tagName >= 'h1' && tagName <= 'h6' ? Number(tagName[1]) : 0
}

export function classesOf({ properties: { className } }: Element): string[] {
  if (className === undefined) return []
  const names = Array.isArray(className) ? className.join(' ') : String(className)
  return names.includes(' ') ? names.split(' ') : [names]
}

export function hasClass(element: Element, name: string): boolean {
  return element.properties.className !== undefined && classesOf(element).includes(name)
}

/** Removes a property that only carried data this far, and gives its value. */
export function takeProperty({ properties }: Element, name: string): string | undefined {
  const value = properties[name]
  if (value === undefined || value === null) return undefined
  properties[name] = undefined
  return String(value)
}

/** The mark that rehype-autolink-headings and the like add to a heading, which is none of its words. */
export function isPermalink(node: Nodes): boolean {
  return node.type === 'element' && node.tagName === 'a' && String(node.properties.ariaHidden) === 'true'
}

export const isCell = ({ tagName }: Element): boolean => tagName === 'td' || tagName === 'th'
