import type { List, ListItem, RootContent } from 'mdast'
import { codeBlock } from '../../../macros/code.js'
import { button, card, cardGroup, fileTree, icon, step, steps, wordsOf } from '../../../macros/components.js'
import { macroTable, type BuiltIn } from '../../../macros/context.js'
import { body, tab, tabs } from '../../../macros/layout.js'
import { parameter } from '../../../macros/parameters.js'
import { box, element, text } from '../../../tree/builders.js'
import { figure as figureOf } from '../../../tree/components.js'
import { isPhrasing } from '../../../tree/phrasing.js'
import { image } from '../macros.js'

// The shortcodes for components that Hugo and its common themes have: Docsy, Hextra, Relearn and Book.

const figure: BuiltIn = (macro, context) => {
  const picture = [image({ ...macro, inline: true }, context)].flat()
  const [url, title, credit] = ['link', 'title', 'attr'].map((name) => parameter(macro, name))
  const caption = [
    ...(title === undefined ? [] : [element('strong', {}, [text(`${title} `)])]),
    ...wordsOf(macro),
    ...(credit === undefined ? [] : [text(` ${credit}`)]),
  ]
  return figureOf(url === undefined ? picture : [{ type: 'link', url, children: picture.filter(isPhrasing) }], caption)
}

/** Themes' tabs hold Markdown, or code in the language that they name. */
const themeTab: BuiltIn = (macro, context) => {
  const isCode = macro.children.length === 0 && macro.text !== undefined
  const children = isCode
    ? [codeBlock({ ...macro, parameters: {} }, parameter(macro, 'lang', 'codelang'))]
    : macro.children
  return tab(
    { ...macro, parameters: { label: parameter(macro, 'header', 'tabName', 'title', 'name', '') ?? '' }, children },
    context,
  )
}

function listOf(nodes: RootContent[]): List[] {
  const children = nodes.flatMap((node) => {
    if (node.type === 'paragraph') return node.children.flatMap((inner) => listOf([inner])[0]?.children ?? [])
    return node.type === 'list' ? node.children : []
  })
  return children.length > 0 ? [{ type: 'list', children }] : []
}

/** A file or folder alone is a list of one, which the folder around it takes over. */
const treeEntry: BuiltIn = (macro) => {
  const below = listOf(macro.children)
  const name = `${parameter(macro, 'name', '') ?? ''}${macro.name.endsWith('folder') && below.length === 0 ? '/' : ''}`
  const line = { type: 'paragraph', children: [{ type: 'inlineCode', value: name }] } satisfies ListItem['children'][0]
  return { type: 'list', children: [{ type: 'listItem', children: [line, ...below] }] }
}

const cover: BuiltIn = (macro, { meta }) => {
  meta.layout = 'landing'
  const [title, subtitle] = [parameter(macro, 'title'), parameter(macro, 'subtitle')]
  const lines = [title === meta.title ? undefined : title, subtitle].flatMap((words) =>
    words === undefined ? [] : box('p', 'lead', [text(words)]),
  )
  return { type: 'hero', children: [...lines, ...macro.children] }
}

export const componentMacros = macroTable({
  figure,
  'tabs tabpane': tabs,
  tab: themeTab,
  'card blocks/feature hextra/feature-card': card,
  'cards cardpane blocks/section hextra/feature-grid': cardGroup,
  'button hextra/hero-button': button,
  icon,
  steps,
  step,
  'filetree/container': (macro, context) => fileTree({ ...macro, children: listOf(macro.children) }, context),
  'filetree/folder filetree/file': treeEntry,
  'blocks/cover': cover,
  'hextra/hero-headline': (macro, { meta }) => {
    meta.layout = 'landing'
    return box('p', 'lead headline', wordsOf(macro))
  },
  'hextra/hero-subtitle': (macro) => box('p', 'lead', wordsOf(macro)),
  'blocks/lead hextra/hero-container columns': body,
  // It only scrolls past the cover.
  'blocks/link-down': () => [],
})
