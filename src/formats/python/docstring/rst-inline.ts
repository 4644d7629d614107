import { wordSet } from '../../../util/collections.js'
import { anyOf } from '../../../util/patterns.js'
import { replaceAll } from '../../../util/replace.js'

/** The start of the address of a link to a name, which is made a reference once the text is parsed. */
export const mentionScheme = 'fanfold-mention:'

const symbolRoles = wordSet('any attr class const data deco exc func meth mod obj type')
const labelRoles = wordSet('doc ref term')

const marks = anyOf(
  {
    literal: /(?<fence>``+)[^]+?\k<fence>(?!`)/,
    role: /(?::[a-z][\w+-]*)*:(?<role>[a-z][\w-]*):`(?<content>[^`]+)`/,
    linkOrName: /`(?<quoted>[^`]+)`(?<isLink>__?(?!\w))?/,
    citation: /\[(?<citation>[\w#.-]+)\]_(?!\w)/,
    address: /<?https?:\/\/[^\s<>`]+>?/,
    // In Markdown this would be bold.
    specialName: /(?<escaped>(?<![\w\\])__?(?=\w+__?(?!\w)))/,
  },
  'gi',
)

/** Parts `the tree <orchard.Tree>` into its words and its target. */
export function titleAndTarget(content: string): { title?: string; target: string } {
  const [, title, target = content] = /^([^]*?)\s*<([^<>]+)>$/.exec(content) ?? []
  return { title: title || undefined, target: target.replace(/\s+/g, title === undefined ? ' ' : '') }
}

const asCode = (text: string): string => `\`${text}\``
const asWords = (text: string): string => text.replace(/[\\[\]*_<]/g, '\\$&')
const mention = (label: string, name: string): string => `[${label}](<${mentionScheme}${encodeURIComponent(name)}>)`

function roleOf(role: string, content: string): string {
  const { title, target } = titleAndTarget(content)
  if (role === 'math') return `$${content.trim()}$`
  if (role === 'pep')
    return `[PEP ${content}](https://peps.python.org/pep-${content.replace(/^\d+/, (number) => `${number.padStart(4, '0')}/`)})`
  if (role === 'rfc') return `[RFC ${content}](https://www.rfc-editor.org/rfc/rfc${content})`
  if (role === 'sub' || role === 'sup') return `<${role}>${asWords(content)}</${role}>`
  if (role === 'emphasis' || role === 'dfn') return `*${asWords(content)}*`
  if (labelRoles.has(role)) return mention(asWords(title ?? target), target)
  if (!symbolRoles.has(role) || target.startsWith('!')) return asCode(title ?? target.replace(/^!/, ''))
  // A tilde shows only the last name, and a dot says that the name is near.
  const name = target.replace(/^[~.]+|\(\)$/g, '')
  const shown = target.startsWith('~') ? name.replace(/.*\./, '') : name
  return mention(asCode(title ?? shown + (role === 'func' || role === 'meth' ? '()' : '')), name)
}

/** As in `<meta>`; but code and addresses match first, and stay. */
const tagStarts = /(?<fence>`+)[^]+?\k<fence>(?!`)|<https?:|(?<!\\)(?<start><)(?=[a-z/!?])/gi

/** With what looks like HTML as plain text, which it is in Python's own `help()`. */
export const withTagsAsText = (text: string): string =>
  replaceAll(text, tagStarts, ({ start }, written) => (start === undefined ? written : '\\<'))

/** reStructuredText's marks within paragraphs, as Markdown. `targets` are the addresses that the docstring names. */
export function inlineAsMarkdown(text: string, targets: ReadonlyMap<string, string>): string {
  return replaceAll(text, marks, ({ role, content = '', quoted, isLink, citation, escaped }, written) => {
    if (role !== undefined) return roleOf(role.toLowerCase(), content)
    if (citation !== undefined) return `\\[${citation}\\]`
    if (escaped !== undefined) return asWords(escaped)
    if (quoted === undefined || !isLink) return written
    const { title, target } = titleAndTarget(quoted)
    const url = quoted.endsWith('>') ? target : targets.get(target.toLowerCase())
    return url === undefined ? asWords(quoted) : `[${asWords(title ?? target)}](<${url}>)`
  })
}
