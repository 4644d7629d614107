import type { Blockquote, RootContent } from 'mdast'
import { toString } from 'mdast-util-to-string'
import type { MacroHandler } from '../model/macro.js'
import type { Tab } from '../model/nodes.js'
import { box, element } from '../tree/builders.js'
import { isSet, numberIn, parameter } from './parameters.js'

export const body: MacroHandler = (macro) => macro.children

export const panel: MacroHandler = (macro) => ({
  type: 'panel',
  title: parameter(macro, 'title', ''),
  children: macro.children,
})

export const expand: MacroHandler = (macro) => ({
  type: 'details',
  title: parameter(macro, 'title', ''),
  open: isSet(macro, 'open', 'expanded'),
  children: macro.children,
})

/** Text that floats stands in a box, unless it brings its own. A picture needs none. */
export const float: MacroHandler = (macro) => {
  const side = parameter(macro, '', 'side') === 'left' ? 'left' : 'right'
  const isBoxed = ({ type }: RootContent): boolean => ['panel', 'callout', 'details', 'code', 'table'].includes(type)
  const needsBox = macro.children.some(
    (node) => !isBoxed(node) && (toString(node, { includeImageAlt: false }).trim() !== '' || node.type === 'query'),
  )
  return box('div', `float float-${side}${needsBox ? ' float-box' : ''}`, macro.children)
}

/** Of a div's style only floating is kept; the rest belongs to the old site's look. */
export const div: MacroHandler = (macro, context) => {
  const side = /float\s*:\s*(left|right)/.exec(parameter(macro, 'style') ?? '')?.[1]
  return side === undefined ? macro.children : float({ ...macro, parameters: { side } }, context)
}

export const center: MacroHandler = (macro) => box('div', 'centred', macro.children)
export const quote: MacroHandler = (macro) => ({
  type: 'blockquote',
  children: macro.children as Blockquote['children'],
})
export const column: MacroHandler = (macro) => box('div', 'column', macro.children)

export const section: MacroHandler = ({ children }) => {
  const isColumn = (node: RootContent): boolean =>
    node.type === 'element' && String(node.properties.className) === 'column'
  return [
    ...children.filter((node) => !isColumn(node)),
    ...(children.some(isColumn) ? [box('div', 'columns', children.filter(isColumn))] : []),
  ]
}

export const tablePart: MacroHandler = (macro) => {
  const isCell = macro.name === 'td' || macro.name === 'th'
  return element(
    macro.name,
    isCell ? { colSpan: numberIn(macro, 'colspan'), rowSpan: numberIn(macro, 'rowspan') } : {},
    macro.children,
  )
}

/** A tab alone is a group of one; the group around it, if there is one, takes it over. */
export const tab: MacroHandler = (macro) => ({
  type: 'tabs',
  children: [
    { type: 'tab', label: parameter(macro, 'label', 'title', 'name', '', 'value') ?? '', children: macro.children },
  ],
})

/** In a group of code, each block is a tab under its title. Anything else stays with the tab before it. */
export const tabs: MacroHandler = (macro) => {
  const before: RootContent[] = []
  const found: Tab[] = []
  for (const node of macro.children) {
    if (node.type === 'tabs') found.push(...node.children)
    else if (node.type === 'code' && macro.name === 'code-group') {
      found.push({
        type: 'tab',
        label: node.data?.title ?? node.lang ?? '',
        children: [{ ...node, data: { ...node.data, title: undefined } }],
      })
    } else (found.at(-1)?.children ?? before).push(node)
  }
  const children = found.map((entry, index) => ({ ...entry, label: entry.label || String(index + 1) }))
  return children.length > 0 ? [...before, { type: 'tabs', children }] : before
}
