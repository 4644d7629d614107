import type { Line } from './model.js'

// Blocks of Markdown, made of lines that keep their place in the module.

export const indented = (lines: Line[], margin: number): Line[] =>
  lines.map(({ text, line }) => ({ text: text && ' '.repeat(margin) + text, line }))

/** Lines of our own around some of the author's, set off by blank ones. */
export function framed({ line }: Line, before: string[], body: Line[], after: string[] = []): Line[] {
  const own = (texts: string[]): Line[] => texts.map((text) => ({ text, line }))
  return [...own(['', ...before]), ...body, ...own([...after, ''])]
}

export function fenced(head: Line, language: string, code: Line[]): Line[] {
  const longest = Math.max(2, ...code.flatMap(({ text }) => text.match(/`+/g) ?? []).map(({ length }) => length))
  const fence = '`'.repeat(longest + 1)
  return framed(head, [fence + language], code, [fence])
}

/** A term with its definition, as an item of a list. */
export function defined(head: Line, term: string, body: Line[]): Line[] {
  return framed(head, [`- ${term}`], indented(framed(head, [], body), 2))
}
