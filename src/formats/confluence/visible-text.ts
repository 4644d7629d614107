import { decodeHTML } from 'entities'
import { passageBreak, type FindVisibleText } from '../../compile/reader.js'
import { escapeText } from '../../util/html.js'
import { anyOf, inOrder } from '../../util/patterns.js'
import { visibleMarkdown } from '../markdown/visible-text.js'
import { blank, elementsNamed, htmlComments, tags, without } from '../visible-text.js'
import type { ConfluenceDocument } from './document.js'

/** Settings and hints to authors, as in `<ac:parameter>` and `<ac:placeholder>`, and what no browser shows. */
const unseenElements = elementsNamed(
  '(?:ac:)?(?:(?:default-)?parameter|placeholder|adf-attribute|task-(?:id|uuid|status))|script|style|head|select|button|textarea|template',
)
/** A whole page's own menus, which are little but links, and its head and foot. */
const menuElements = elementsNamed('a|nav|header|footer|form|noscript')
const characterData = /<!\[CDATA\[([^]*?)(?:\]\]>|$)/g
const doctype = /<!DOCTYPE[^>[]*\[[^]*?\]\s*>/gi
/** Elements that do not end a passage, as in `<b>`. */
const inlineTag = inOrder(
  {
    start: /^<\/?/,
    name: /b|i|u|s|em|strong|span|font|code|tt|sub|sup|del|ins|small|ac:inline-comment-marker/,
    endOfName: /(?![\w:.-])/,
  },
  'i',
)

/** Browsers take `<! words>` for a comment. */
const bogusComments = /<!\s[^>]*>/g
/** A macro whose plain body is markup of its own, as in `name="html"><ac:plain-text-body>`. */
const markupBodies = /(?<start>name="(?<name>html|markdown)"[^<>]*>\s*<(?:ac:)?plain-text-body>)(?<body>[^<]*)/g

function visibleMarkup(source: string, ...unseen: RegExp[]): string {
  const escaped = source
    .replace(characterData, (_, text: string) => escapeText(/^\s*\{[a-z]/.test(text) ? visibleWikiMarkup(text) : text))
    .replace(markupBodies, (_, start: string, name: string, body: string) => {
      const inner = decodeHTML(body)
      return start + (name === 'html' ? inner : escapeText(visibleMarkdown(inner)))
    })
  const rest = without(escaped, doctype, htmlComments, bogusComments, unseenElements, ...unseen).replace(tags, (tag) =>
    inlineTag.test(tag) && !tag.includes('\n') ? '' : blank(tag),
  )
  // An entity could be a line break, which would move the lines after it.
  return rest.replace(/&#?\w+;/g, (entity) => decodeHTML(entity).replace('\n', ' '))
}

/** Macros' tags, the targets of links, pictures, emoticons, and marks such as `h2.`. */
const wikiMarks = anyOf(
  {
    macroTag: /\{[a-z][\w-]*(?::(?:[^{}\n]|\$\{[^{}\n]*\})*)?\}/,
    targetAfterLabel: /\|[^|[\]\n]*(?:\|[^|[\]\n]*)?\]/,
    linkWithoutLabel: /\[[^|[\]\n]*\]/,
    picture: /![^\s!][^!\n]*!/,
    emoticon: /\((?:on|off|flag|flagoff|\*?\w)\)/,
    blockMark: /(?:^|\|)[ \t]*(?:h[1-6]|bq)\./,
    cellBorder: /\|/,
  },
  'gim',
)

function visibleWikiMarkup(source: string): string {
  return without(source, wikiMarks)
}

/** As in `"text": "Pear"`; in a document that is itself a string, with a backslash before each quote. */
const adfText = anyOf(
  {
    words: /"text"\s*:\s*(?<value>"(?:[^"\\]|\\.)*")/,
    documentInString: /"adf"\s*:\s*(?<inner>"(?:[^"\\]|\\.)*")/,
    attributes: /"attrs"\s*:\s*\{[^{}]*\}/,
    lineBreak: /\n/,
  },
  'g',
)

function visibleAdf(json: string): string {
  let text = ''
  for (const { 0: found, groups: { value, inner } = {} } of json.matchAll(adfText)) {
    if (value !== undefined) text += (JSON.parse(value) as string).replaceAll('\n', passageBreak)
    else if (inner !== undefined) text += visibleAdf(JSON.parse(inner) as string).replaceAll('\n', passageBreak)
    text += blank(found)
  }
  return text
}

export const findInConfluence: FindVisibleText<ConfluenceDocument> = (text, { form }) => {
  if (form === 'exported') return { text: visibleMarkup(text, menuElements), hasChrome: true }
  if (form === 'adf') return { text: visibleAdf(text) }
  return { text: form === 'wiki' ? visibleWikiMarkup(text) : visibleMarkup(text) }
}
