import type { DialectPage } from '../dialect.js'

/** Hugo and kramdown continue `: a definition` with lines that are indented by two. Our Markdown needs four. */
export function indentDefinitions(text: string, { code }: DialectPage): string {
  if (!text.includes('\n: ')) return text
  const lines = text.split('\n')
  const fenced = code.fencedLines(text)
  let depth = 0
  const indented = lines.map((line, index) => {
    const indent = line.search(/[^ ]/)
    if (indent < 0) return line
    depth = Math.min(depth, Math.floor(indent / 2))
    const margin = '  '.repeat(depth)
    if (!fenced.has(index) && indent === margin.length && /^ *: \S/.test(line)) depth++
    return margin + line
  })
  return indented.join('\n')
}
