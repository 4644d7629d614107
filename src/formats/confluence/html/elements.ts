import type { AlignType, List, ListItem, PhrasingContent, RootContent } from 'mdast'
import { themeColour } from '../../../macros/colours.js'
import { box, element } from '../../../tree/builders.js'
import { lookUp } from '../../../util/collections.js'
import { headingOf, listItemOf, startOf, toBlocks, wrapText } from '../flow.js'
import { imageOf, isProfileUrl, linkAround } from '../links.js'
import { confluenceMacro } from '../macro-nodes.js'
import { tableOf, type Cell } from '../table.js'
import { mention } from '../users.js'
import type { Converter, Rule } from './converter.js'
import { childTags, find, findAll, hasClass, isTag, matches, rawText, styleOf, textOf, type Tag } from './dom.js'

const blocks: Rule = (tag, converter) => [...anchorOf(tag), ...asBlock(converter.blocks(tag))]
const nothing: Rule = () => []
const removed: Rule = ({ name, offset }, { context }) => {
  context.report('removed-html', `the element <${name}> was removed`, {
    at: context.positionAt(offset).start,
  })
  return []
}
const wrapIn =
  (make: (children: PhrasingContent[]) => PhrasingContent): Rule =>
  (tag, converter) =>
    wrapText(converter.content(tag), make)
const strong = wrapIn((children) => ({ type: 'strong', children }))
const emphasis = wrapIn((children) => ({ type: 'emphasis', children }))
const deleted = wrapIn((children) => ({ type: 'delete', children }))
const keepInline: Rule = (tag, converter) =>
  wrapText(converter.content(tag), (children) =>
    element(tag.name, tag.name === 'abbr' ? { title: tag.attributes.title } : {}, children),
  )
const keepBlock: Rule = (tag, converter) => element(tag.name, {}, converter.blocks(tag))

/** An empty block still ends the line before it. */
function asBlock(nodes: RootContent[]): RootContent[] {
  return nodes.length > 0 ? nodes : [{ type: 'break' }]
}

function anchorOf(tag: Tag): RootContent[] {
  const id = tag.attributes.id ?? (tag.name === 'a' ? tag.attributes.name : undefined)
  return id ? [{ type: 'anchor', id }] : []
}

// The old id stays as an anchor, and the heading gets a short one like those of any other page.
const heading: Rule = (tag, converter) => headingOf(Number(tag.name[1]), [...anchorOf(tag), ...converter.content(tag)])

const inlineCode: Rule = (tag, converter) => {
  if (find(tag, (inner) => inner.name !== 'span' && !inner.name.includes('inline-comment'))) {
    return wrapText(converter.content(tag), (children) => element('code', {}, children))
  }
  const value = rawText(tag).replace(/\s+/g, ' ')
  return wrapText([{ type: 'text', value }], () => ({ type: 'inlineCode', value: value.trim() }))
}

const link: Rule = (tag, converter) => {
  const url = tag.attributes.href?.trim()
  if (url !== undefined && isProfileUrl(url)) return mention([], textOf(tag), converter.context)
  const content = converter.content(tag)
  if (!url || url === '#' || content.length === 0) return [...anchorOf(tag), ...content]
  return [...anchorOf(tag), ...linkAround(url, content, tag.attributes.title)]
}

/** Confluence's own icons are left behind on its server. */
const image: Rule = ({ attributes }) => {
  const src = attributes.src?.trim()
  return src && !/(^|\/)images\/(icons|border)\//.test(src) ? imageOf(src, attributes) : []
}

const span: Rule = (tag, converter) => {
  const colour = themeColour(styleOf(tag, 'color') ?? tag.attributes.color)
  if (styleOf(tag, 'text-decoration')?.includes('line-through')) return deleted(tag, converter)
  const highlight = themeColour(styleOf(tag, 'background-color'))
  let content = converter.content(tag)
  if (colour && colour !== 'grey') content = wrapText(content, (children) => box('span', `text-${colour}`, children))
  else if (highlight && highlight !== 'grey') content = wrapText(content, (children) => element('mark', {}, children))
  return [...anchorOf(tag), ...content]
}

const typeOfListStyle = {
  'lower-alpha': 'a',
  'lower-latin': 'a',
  'upper-alpha': 'A',
  'upper-latin': 'A',
  'lower-roman': 'i',
  'upper-roman': 'I',
}

const list: Rule = (tag, converter) => {
  const items: ListItem[] = []
  for (const child of tag.children) {
    if (isTag(child) && child.name === 'li') {
      const checked = hasClass(tag, 'inline-task-list') ? hasClass(child, 'checked') : undefined
      items.push(listItemOf(toBlocks([...anchorOf(child), ...converter.content(child)]), checked))
      continue
    }
    // Old editors put a nested list beside its item, not inside it.
    const stray = toBlocks(converter.nodes([child]))
    if (stray.length > 0) items.push(listItemOf([...(items.pop()?.children ?? []), ...stray]))
  }
  if (items.length === 0) return []
  const result: List = { type: 'list', ordered: tag.name === 'ol', spread: false, children: items }
  if (!result.ordered) return result
  const type =
    lookUp(typeOfListStyle, styleOf(tag, 'list-style-type')) ?? /^[ai]$/i.exec(tag.attributes.type ?? '')?.[0]
  return {
    ...result,
    start: startOf(tag.attributes.start),
    data: type === undefined ? undefined : { hProperties: { type } },
  }
}

function alignmentOf(cell: Tag): AlignType | undefined {
  const align = styleOf(cell, 'text-align') ?? cell.attributes.align
  return align === 'center' || align === 'right' ? align : undefined
}

function cellOf(tag: Tag, converter: Converter): Cell {
  return {
    isHeader: tag.name === 'th',
    blocks: converter.blocks(tag),
    colSpan: Number.parseInt(tag.attributes.colspan ?? ''),
    rowSpan: Number.parseInt(tag.attributes.rowspan ?? ''),
    align: alignmentOf(tag),
    tint: themeColour(
      tag.attributes['data-highlight-colour'] ?? tag.attributes.bgcolor ?? styleOf(tag, 'background-color'),
    ),
  }
}

const table: Rule = (tag, converter) => {
  const rows: Cell[][] = []
  const outside: RootContent[] = []
  const collect = (parent: Tag): void => {
    for (const child of parent.children) {
      if (isTag(child) && matches(child, 'td, th')) {
        if (rows.length === 0) rows.push([])
        rows.at(-1)?.push(cellOf(child, converter))
      } else if (isTag(child) && matches(child, 'tr, thead, tbody, tfoot')) {
        if (child.name === 'tr') rows.push([])
        collect(child)
      } else for (const node of converter.nodes([child])) outside.push(node)
    }
  }
  collect(tag)
  return [...anchorOf(tag), ...toBlocks(outside), ...tableOf(rows)]
}

const definitions: Rule = (tag, converter) => {
  const entries = findAll(tag, 'dt, dd')
  if (entries.length !== childTags(tag).length) return converter.blocks(tag)
  return element(
    'dl',
    {},
    entries.map((entry) => element(entry.name, {}, converter.blocks(entry))),
  )
}

const embedded: Rule = (tag, converter) => {
  const url = tag.attributes.src ?? tag.attributes.data ?? find(tag, 'source, embed')?.attributes.src
  return url ? confluenceMacro('iframe', { src: url, title: tag.attributes.title }) : converter.content(tag)
}

const byName: Record<string, Rule> = {
  ...Object.fromEntries(
    Object.entries({
      'p div section article header footer main aside nav address center figure figcaption fieldset form caption li':
        blocks,
      // Confluence's own macros leave these behind.
      'style head colgroup col meta map area input button select template': nothing,
      'script textarea': removed,
      'h1 h2 h3 h4 h5 h6': heading,
      'strong b': strong,
      'em i cite dfn var': emphasis,
      'del s strike': deleted,
      'code tt samp': inlineCode,
      'u ins sub sup small mark kbd q abbr': keepInline,
      'ul ol': list,
      'iframe video audio object embed': embedded,
    }).flatMap(([names, rule]) => names.split(' ').map((name) => [name, rule])),
  ),
  a: link,
  img: image,
  table,
  dl: definitions,
  details: keepBlock,
  summary: (tag) => element('summary', {}, [{ type: 'text', value: textOf(tag) }]),
  span,
  font: span,
  time: (tag) => ({ type: 'text', value: textOf(tag) || (tag.attributes.datetime ?? '') }),
  br: () => ({ type: 'break' }),
  hr: () => ({ type: 'thematicBreak' }),
  blockquote: (tag, converter) => ({ type: 'blockquote', children: converter.blocks(tag) as ListItem['children'] }),
}

/** The elements of HTML itself. Only their meaning is carried over, so no attribute of the input reaches a page. */
export const htmlElements: Rule = (tag, converter) => lookUp(byName, tag.name)?.(tag, converter)
