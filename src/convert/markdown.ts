import type { Blockquote, Code, Heading, Image, InlineCode, Nodes, Parents, Root, RootContent, Strong } from 'mdast'
import { gfmFootnoteToMarkdown } from 'mdast-util-gfm-footnote'
import { gfmStrikethroughToMarkdown } from 'mdast-util-gfm-strikethrough'
import { gfmTableToMarkdown } from 'mdast-util-gfm-table'
import { gfmTaskListItemToMarkdown } from 'mdast-util-gfm-task-list-item'
import { defaultHandlers, toMarkdown, type Handle, type Info, type Options, type State } from 'mdast-util-to-markdown'
import type { Anchor, Contents, Fragment, HtmlElement, Macro, QueryNode } from '../model/nodes.js'
import { text } from '../tree/builders.js'
import { asBlocks } from '../tree/components.js'
import { isPhrasing } from '../tree/phrasing.js'
import { attributes, escapeText } from '../util/html.js'
import { liveMacros } from './live-macros.js'

const flow = (children: RootContent[], state: State, info: Info): string =>
  // The serialiser takes a container for all blocks or all text.
  state.containerFlow({ type: 'root', children: asBlocks(children) }, info)
const phrasing = (node: { children: RootContent[] }, state: State, info: Info): string =>
  state.containerPhrasing(
    { type: 'paragraph', children: node.children.filter(isPhrasing) },
    { ...info, before: '>', after: '<' },
  )

function attributeValue(value: string): string {
  const line = value.replace(/[\s{}]+/g, ' ')
  if (/^[\w.-]+$/.test(line)) return line
  return line.includes('"') && !line.includes("'") ? `'${line}'` : `"${line.replaceAll('"', '&quot;')}"`
}

function directive({ name, parameters: { '': label, ...named }, children }: Macro, state: State, info: Info): string {
  const settings = Object.entries(named)
    .filter(([key]) => /^[a-z][\w-]*$/i.test(key))
    .map(([key, value]) => `${key}=${attributeValue(value)}`)
  const title = label ? `[${label.replace(/\s+/g, ' ').replace(/[\\`*_[\]<&$:{]/g, '\\$&')}]` : ''
  const head = name + title + (settings.length > 0 ? `{${settings.join(' ')}}` : '')
  if (children.length === 0) return `::${head}${head === name ? '{}' : ''}`
  const body = flow(children, state, info)
  const longest = [...body.matchAll(/^[ >]*(:{3,})/gm)].reduce(
    (most, [, colons = '']) => Math.max(most, colons.length),
    2,
  )
  const fence = ':'.repeat(longest + 1)
  return `${fence}${head}\n${body}\n${/^(<|\|)/.test(body.slice(body.lastIndexOf('\n') + 1)) || body.endsWith('>') ? '\n' : ''}${fence}`
}

/** Its parameters may be all the content that it has. JSON can spell any of them without ending the comment. */
function comment({ name, parameters }: Macro): string {
  const written = JSON.stringify({ macro: name, parameters }).replaceAll('--', '-\\u002d').replaceAll('|', '\\u007c')
  return `<!-- ${written} -->`
}

const blockquote: Handle = (node: Blockquote, _, state, info) => {
  const exit = state.enter('blockquote')
  const body = flow(node.children, state, info)
  exit()
  const mark = node.data?.alert === undefined ? '' : `[!${node.data.alert}]\n`
  return state.indentLines(mark + body, (line, __, isBlank) => (isBlank ? '>' : `> ${line}`))
}

/** Markdown's marks do not work between a letter and punctuation, where the library would write the letter as `&#x65;`. */
function marked(usual: string, tagName: string): Handle {
  const handle: Handle = (node: Strong, parent, state, info) => {
    const mark = usual === '*' && parent?.type === 'strong' && parent.children.length === 1 ? '_' : usual
    const inner = state.containerPhrasing(node, { ...info, before: mark, after: mark })
    const fits = (inside = '', outside = ''): boolean =>
      /[\p{L}\p{N}]/u.test(inside) || (/\S/.test(inside) && !/[\p{L}\p{N}]/u.test(outside) && outside !== mark[0])
    const isMarkable =
      fits(inner[0], info.before.at(-1)) && fits(inner.at(-1), info.after[0]) && !info.before.endsWith(mark[0] ?? '')
    return isMarkable ? mark + inner + mark : `<${tagName}>${inner}</${tagName}>`
  }
  return Object.assign(handle, { peek: () => usual[0] })
}

const image: Handle = (node: Image, parent, state, info) => {
  const { url, alt, title, data: { height, hProperties, width = hProperties?.width ?? undefined } = {} } = node
  if (width === undefined && height === undefined) return defaultHandlers.image(node, parent, state, info)
  const src = url.replaceAll(' ', '%20')
  const tag = `<img${attributes({ src, alt: alt ?? '', title: title ?? undefined, width, height }).markup}>`
  return state.stack.includes('tableCell') ? tag.replaceAll('|', '&#124;') : tag
}

const inlineCode: Handle = (node: InlineCode, parent, state) => {
  const isFormula = String(node.data?.hProperties?.className).includes('language-math')
  const code = isFormula ? `$${node.value.replace(/\s+/g, ' ')}$` : defaultHandlers.inlineCode(node, parent, state)
  return state.stack.includes('tableCell') ? code.replaceAll('|', '\\|') : code
}

const holdsOnlyElements = /^(table|thead|tbody|tr|ol)$/

/** Markdown is read again inside an HTML block after a blank line, which is how a complex table keeps its code and links. */
const element: Handle = (node: HtmlElement, _, state, info) => {
  const { properties, children } = node
  // Its Markdown will be read as a paragraph, which no <p> can hold.
  const tagName =
    node.tagName === 'p' && children.some(({ type }, index) => index > 0 || type !== 'text') ? 'div' : node.tagName
  if (tagName === 'figure' || tagName === 'figcaption') {
    return tagName === 'figure'
      ? flow(children, state, info)
      : flow(children.every(isPhrasing) ? [{ type: 'emphasis', children }] : children, state, info)
  }
  const written = Object.entries(properties).map(
    ([name, value]) =>
      [
        name === 'className' ? 'class' : name.toLowerCase(),
        Array.isArray(value) ? value.join(' ') : (value ?? undefined),
      ] as const,
  )
  const [open, close] = [`<${tagName}${attributes(Object.fromEntries(written)).markup}>`, `</${tagName}>`]
  if (isPhrasing(node)) return open + phrasing(node, state, info) + close
  if (holdsOnlyElements.test(tagName) && children.every(({ type }) => type === 'element')) {
    return [open, ...children.map((child) => state.handle(child, node, state, info)), close].join('\n')
  }
  const [only, second] = children
  if (!only || (only.type === 'text' && !second))
    return open + escapeText(only?.value ?? '').replace(/\s*\n\s*/g, ' ') + close
  if (tagName === 'details' && only.type === 'element' && only.tagName === 'summary')
    return `${open}\n${flow(children, state, info)}\n\n${close}`
  return `${open}\n\n${flow(children, state, info)}\n\n${close}`
}

const code: Handle = (node: Code, parent, state, info) => {
  const { title, firstLine, annotations } = node.data ?? {}
  const meta = [
    title && `title="${title.replace(/\s+/g, ' ').replaceAll('"', '&amp;quot;')}"`,
    firstLine !== undefined && `linenums=${firstLine}`,
  ]
    .filter(Boolean)
    .join(' ')
  return defaultHandlers.code(
    { ...node, value: annotations?.written ?? node.value, lang: node.lang ?? (meta ? 'text' : undefined), meta },
    parent,
    state,
    info,
  )
}

const heading: Handle = (node: Heading, parent, state, info) => {
  const children = node.children.map((child) => (child.type === 'break' ? text(' ') : child))
  return defaultHandlers.heading({ ...node, children }, parent, state, info)
}

const handlers: Record<string, Handle> = {
  root: (node: Root, _, state, info) => flow(node.children, state, info),
  macro: (node: Macro, _, state, info) => (liveMacros.has(node.name) ? directive(node, state, info) : comment(node)),
  blockquote,
  strong: marked('**', 'strong'),
  emphasis: marked('*', 'em'),
  delete: marked('~~', 'del'),
  inlineCode: Object.assign(inlineCode, { peek: () => '`' }),
  element,
  code,
  heading,
  image: Object.assign(image, { peek: () => '!' }),
  // A row of a table is one line.
  break: (node: Extract<Nodes, { type: 'break' }>, parent: Parents | undefined, state, info) =>
    state.stack.includes('tableCell') ? '<br>' : defaultHandlers.break(node, parent, state, info),
  anchor: ({ id }: Anchor) => `<a${attributes({ id }).markup}></a>`,

  contents: ({ levels }: Contents) => (levels >= 6 ? '[[toc]]' : `::toc{depth=${levels}}`),
  fragment: (node: Fragment, _, state, info) =>
    node.children.every(isPhrasing) ? phrasing(node, state, info) : flow(node.children, state, info),
  // The other queries are parts of API pages, which only a pod can answer.
  query({ query }: QueryNode) {
    if (query.kind === 'posts') return `::posts{${query.limit === undefined ? '' : `limit=${query.limit}`}}`
    return query.kind === 'api' && query.about === 'members' ? '::children{excerpt=true}' : ''
  },
}

/** Text that would otherwise be read as one of Fanfold's additions to Markdown. */
const unsafe: Options['unsafe'] = [
  { atBreak: true, character: ':', after: '[: ]' },
  { atBreak: true, character: '!', after: '!!' },
  { atBreak: true, character: '?', after: '\\?\\?' },
  { atBreak: true, character: '{', after: '\\{#' },
  { character: '{', after: '[{%:.#]', inConstruct: 'phrasing' },
  { character: '$', after: '[^\\s{][^$\\n]*\\$', inConstruct: 'phrasing' },
]

export function writeMarkdown(tree: Root): string {
  return toMarkdown(tree, {
    bullet: '-',
    rule: '-',
    fences: true,
    extensions: [
      gfmTableToMarkdown({ tablePipeAlign: false }),
      gfmStrikethroughToMarkdown(),
      gfmTaskListItemToMarkdown(),
      gfmFootnoteToMarkdown(),
    ],
    handlers,
    unsafe,
    // Our blocks cannot interrupt a paragraph or be ended by a list's next item, so a blank line always parts them.
    join: [
      (left, right) =>
        [left, right].every(({ type }) => /^(paragraph|list|listItem|code)$/.test(type)) ? undefined : 1,
    ],
  })
}
