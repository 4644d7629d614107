import type { DialectPage } from '../dialect.js'
import { lostLinesOf } from '../tokens.js'

// The HTML that GitBook's editor writes for what Markdown has no syntax for. A machine writes it, so its form is fixed.

const sourceSet = /srcset="[^"]*\.gitbook\/assets\/[^"]*"/g
/** As in `<i class="fa-rocket">:rocket:</i>`. */
const icon = /<i class="(?<classes>fa-[\w -]+)"[^<>]*>:[\w-]+:<\/i>/g
const buttonClass = /class="button (?<look>primary|secondary)"/g
/** As in `<a href="a.md">a.md</a>`, whose text stands for the page's title. */
const mention = /<a (?:data-mention )?href="(?<url>[^":]+)">(?<name>[^<>\s]+\.md)<\/a>/g
/** As in `<table data-view="cards">…</table>`. */
const cardTable = /<table[^<>]* data-view="cards"[^<>]*>(?<inside>(?:(?!<\/?table)[^])*)<\/table>/g
/** As in `<td>a</td>` or `<th data-hidden></th>`. */
const cell = /<t[dh](?<attributes>(?:\s[^<>]*)?)>(?<content>(?:(?!<\/t[dh]>)[^])*)<\/t[dh]>/g

/** A row is a card. Its hidden columns hold its picture and its target, or what readers are not to see. */
function cardsOf(inside: string, omit: DialectPage['omit']): string {
  const [head = [], ...rows] = inside
    .split('</tr>')
    .map((row) => Array.from(row.matchAll(cell), ({ groups }) => groups ?? {}))
  const has = (column: number, attribute: string): boolean => head[column]?.attributes?.includes(attribute) === true
  omit(head.map(({ content }) => content).join(' '))
  const cards = rows
    .filter((cells) => cells.length > 0)
    .map((cells) => {
      const contents = cells.map(({ content = '' }) => content)
      omit(
        contents
          .filter((_, column) => has(column, 'data-hidden'))
          .join(' ')
          .replace(/<[^<>]*>/g, ''),
      )
      const [title = '', ...rest] = contents.filter(
        (content, column) => !has(column, 'data-hidden') && /(^|>)[^<>]*[^<>\s]|<img/.test(content),
      )
      const target = /href="[^"]*"/.exec(contents.find((_, column) => has(column, 'data-card-target')) ?? '')?.[0]
      const heading =
        target === undefined || title.includes('<a ') ? title : `<a ${target}>${title.replace(/<\/?h\d>/g, '')}</a>`
      return `<li class="card"><div class="card-title">${heading}</div>${rest.map((content) => `<div class="description">${content}</div>`).join('')}</li>`
    })
  return `<ul class="cards">${cards.join('')}</ul>`.replaceAll('\n', ' ')
}

export function readEditorHtml(text: string, { tokens, code, omit, conceal }: DialectPage): string {
  if (!text.includes('<')) return text
  // A srcset holds one file's name, spaces and all.
  let rest = code.replaceOutside(text, sourceSet, (_, written) => written.replaceAll(' ', '%20').replaceAll(',', '%2C'))
  rest = code.replaceOutside(rest, icon, ({ classes = '' }) => `<i class="${classes}"></i>`)
  rest = code.replaceOutside(rest, cardTable, ({ inside = '' }, written, before) => {
    if (inside.includes('data-hidden')) conceal(written, before)
    return cardsOf(inside, omit) + lostLinesOf(written)
  })
  rest = code.replaceOutside(rest, buttonClass, ({ look = '' }) => `class="button button-${look}"`)
  rest = code.replaceOutside(rest, /<\/a>(?=<a [^<>]*class="button)/g, () => '</a> ')
  return code.replaceOutside(rest, mention, ({ url = '', name = '' }, written) =>
    tokens.nodes(written, () => [
      { type: 'link', url, children: [{ type: 'text', value: name }], data: { untitled: true } },
    ]),
  )
}
