import type { Heading, Link, PhrasingContent, RootContent } from 'mdast'
import type { Reference } from '../model/reference.js'
import type { Strings } from '../model/strings.js'
import { box, element, macro, text } from '../tree/builders.js'
import { plainText } from '../tree/text.js'
import { typeNamed } from './model.js'
import type { Piece } from './symbol.js'

// The parts that every reference is drawn from, which give them all one look.

const classOfRole = { keyword: 'k', name: 'name', value: 'n' }

export function linkTo(target: Reference, children: PhrasingContent[]): Link {
  return target.kind === 'url'
    ? { type: 'link', url: target.url, children }
    : { type: 'link', url: '', data: { reference: target }, children }
}

function nodeOf(piece: Piece): PhrasingContent[] {
  if (piece[0] === 'type') return [linkTo(piece[2], [text(piece[1])])]
  const [role, value] = piece
  if (value === '') return []
  // Text loses the spaces around its line breaks on its way to HTML, unless they are nodes of their own.
  const parts = value.split(/(\n)/).filter(Boolean).map(text)
  return role === 'plain' ? parts : [box('span', classOfRole[role], parts)]
}

export const codeOf = (pieces: Piece[]): PhrasingContent => element('code', {}, pieces.flatMap(nodeOf))

/** Declarations, one to a line, with every type linked. */
export function signature(...lines: Piece[][]): RootContent {
  const pieces = lines.flatMap((line, index): Piece[] => (index > 0 ? [['plain', '\n'], ...line] : line))
  return box('p', 'signature', [codeOf(pieces)])
}

export function heading(depth: number, title: string, data?: Heading['data']): Heading {
  return { type: 'heading', depth: Math.min(6, depth) as Heading['depth'], children: [text(title)], data }
}

export function sourceLink(target: Reference | undefined, strings: Strings): RootContent[] {
  return target ? [box('p', 'source-link unsearched', [linkTo(target, [text(strings.source)])])] : []
}

export function deprecationNotice(message: RootContent[] | undefined): RootContent[] {
  return message ? [macro('deprecated', {}, message)] : []
}

/** Tells readers that a symbol's reference was meant to be here. Its name is a link if another site has it. */
export function missingNotice(name: string, strings: Strings): RootContent {
  const [before = '', after = ''] = strings.notDocumented.split('{name}')
  return box('p', 'notes', [text(before), codeOf([['type', name, typeNamed(name)]]), text(after)])
}

export interface SummaryRow {
  link: Link
  about: RootContent
  isDeprecated?: boolean
}

/** Names with what each is for. The filter of a long page narrows its rows. */
export function summaryTable(rows: SummaryRow[]): RootContent {
  const cells = rows.map(({ link, about, isDeprecated }) =>
    element('tr', {}, [
      element('td', {}, [isDeprecated ? { type: 'delete', children: [link] } : link]),
      element('td', {}, [about]),
    ]),
  )
  return box('table', 'members slot-summary unsearched', [element('tbody', {}, cells)])
}

/** The first sentence of a doc. */
export function summaryOf(nodes: RootContent[]): string | undefined {
  const first = nodes.find((node) => node.type === 'paragraph' || node.type === 'macro')
  return firstSentence(plainText(first ? [first] : []))
}

export function firstSentence(prose: string): string | undefined {
  const words = prose.replace(/\s+/g, ' ').trim()
  const end = words.search(/(?<!\b(?:e\.g|i\.e|etc|vs))[.!?](?= |$)/)
  const sentence = end < 0 ? words.replace(/:$/, '') : words.slice(0, end + 1)
  return (sentence.length > 240 ? `${sentence.slice(0, 240).replace(/ \S*$/, '')} …` : sentence) || undefined
}
