import type { Element, ElementContent } from 'hast'
import { classesOf, hasClass, headingDepth, isPermalink, textIn } from './hast.js'

// The plain copy of a page that llms.txt lists. It is made from the final tree, so it is the same for every format and
// shows only what the page does. It is for reading, not for building again; `convert` does that.

const marks: Record<string, string | undefined> = { strong: '**', b: '**', em: '*', i: '*', del: '~~' }
const inlineTags = new Set(
  'a abbr b br code del em i img input ins kbd mark s small span strong sub sup time u wbr'.split(' '),
)
/** White space other than single spaces, or what could start a tag. */
const needsCare = /[^ -;=-~]| {2}/
const indent = (text: string, first: string, rest: string): string => first + text.replaceAll('\n', `\n${rest}`)

const codeSpan = (code: string): string => (code.includes('`') ? `\`\` ${code} \`\`` : `\`${code}\``)

function inline(node: ElementContent): string {
  if (node.type === 'raw') return node.value
  if (node.type === 'text')
    return needsCare.test(node.value)
      ? node.value.replace(/\s{2,}|[^\S ]/g, ' ').replace(/<(?=[a-z/!])/gi, '\\<')
      : node.value
  if (node.type !== 'element' || node.data?.isHidden) return ''
  const { tagName, properties, children } = node
  if (tagName === 'br') return '  \n'
  if (tagName === 'input') return properties.checked ? '[x]' : '[ ]'
  if (tagName === 'img') return `![${properties.alt ?? ''}](${properties.src ?? ''})`
  if (tagName === 'script' || tagName === 'style' || isPermalink(node)) return ''
  if (tagName === 'code') return codeSpan(textIn(node))
  const text = children.map(inline).join('')
  const mark = marks[tagName] ?? ''
  return tagName === 'a' && properties.href ? `[${text}](${properties.href})` : mark + text + mark
}

const shownElementsIn = ({ children }: Element): Element[] =>
  children.filter((child): child is Element => child.type === 'element' && !child.data?.isHidden)

function table(node: Element): string {
  const parts = shownElementsIn(node)
  const rows = parts.flatMap((part) => (part.tagName === 'tr' ? [part] : shownElementsIn(part)))
  const lines = rows.flatMap((row) => {
    const cells = shownElementsIn(row)
    return cells.length === 0
      ? []
      : [cells.map((cell) => blocks(cell.children).replace(/\s+/g, ' ').replaceAll('|', '\\|'))]
  })
  return lines
    .map((cells, index) => `| ${cells.join(' | ')} |${index === 0 ? `\n|${' --- |'.repeat(cells.length)}` : ''}`)
    .join('\n')
}

function block(node: Element): string {
  const { tagName, children } = node
  if (node.data?.isHidden || (hasClass(node, 'unsearched') && tagName !== 'dl' && !hasClass(node, 'copied'))) return ''
  if (headingDepth(node)) return `${'#'.repeat(headingDepth(node))} ${blocks(children)}`
  if (tagName === 'hr') return '---'
  // The descriptions of parameters hold blocks, which a cell of Markdown cannot.
  if (tagName === 'table' && !hasClass(node, 'entry-table')) return table(node)
  if (tagName === 'blockquote' || hasClass(node, 'callout')) return indent(blocks(children), '> ', '> ')
  if (tagName === 'pre') {
    const code = (node.data?.asWritten ?? textIn(node)).replace(/\n$/, '')
    const fence = '`'.repeat((code.match(/`{3,}/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), 3))
    const [first] = children
    return `${fence}${first?.type === 'element' ? (classesOf(first)[0]?.replace('language-', '') ?? '') : ''}\n${code}\n${fence}`
  }
  if (tagName !== 'ul' && tagName !== 'ol') return tagName === 'script' || tagName === 'style' ? '' : blocks(children)
  const items = shownElementsIn(node)
  return items
    .map((item, index) =>
      tagName === 'ul'
        ? indent(blocks(item.children), '- ', '  ')
        : indent(blocks(item.children), `${index + 1}. `, '    '),
    )
    .join('\n')
}

const withBlock = (text: string, next: string): string => (text && next ? `${text}\n\n${next}` : text + next)

function blocks(nodes: ElementContent[]): string {
  let text = ''
  let line = ''
  for (const node of nodes) {
    if (node.type !== 'element' || inlineTags.has(node.tagName)) line += inline(node)
    else {
      text = withBlock(withBlock(text, line.trim()), block(node))
      line = ''
    }
  }
  return withBlock(text, line.trim())
}

/** Holes stay as marks, as in the HTML. */
export function markdownCopy(nodes: ElementContent[]): string {
  return `${blocks(nodes)}\n`
}
