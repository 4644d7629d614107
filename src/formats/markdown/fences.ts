import type { Code } from 'mdast'
import type { LineMark } from '../../model/nodes.js'
import { inOrder } from '../../util/patterns.js'
import { parseAttributes } from './attributes.js'

const noteMarks: Record<string, LineMark | undefined> = { '++': 'added', '--': 'removed', error: 'removed' }
/** VitePress's, at the end of a line, as in `// [!code ++]` or `# [!code highlight:3]`. */
const codeNote = inOrder({
  commentStart: /\s?(?:\/\/|#|--|;|<!--|\/\*)? ?/,
  note: /\[!code (?<kind>\+\+|--|highlight|hl|focus|warning|error)(?::(?<count>\d+))?\]/,
  commentEnd: / ?(?:-->|\*\/)?$/,
})

/** Docusaurus's, on a line of its own, as in `// highlight-next-line`. */
const magicComment = /^\s*(?:\/\/|#|<!--|\{?\/\*)\s*highlight-(?<magic>next-line|start|end)\s*(?:-->|\*\/\}?)?\s*$/

/** The lines that `1,4-6` or `1 4-6` names, of those that exist. */
function linesIn(ranges: string, count: number): number[] {
  return [...ranges.matchAll(/(\d+)(?:-(\d+))?/g)].flatMap(([, from, to = from]) =>
    Array.from(
      { length: Math.max(0, Math.min(Number(to), count) - Number(from) + 1) },
      (_, index) => Number(from) + index,
    ),
  )
}

/** Moves marks that are written in the code's own comments out of it. */
function takeNotes(value: string, marks: Record<number, LineMark>): string {
  const lines: string[] = []
  let span: string | undefined
  for (const line of value.split('\n')) {
    const magic = magicComment.exec(line)?.groups?.magic
    if (magic !== undefined) {
      span = magic === 'end' ? undefined : magic
      continue
    }
    const note = codeNote.exec(line)
    const { kind = '', count = 1 } = note?.groups ?? {}
    lines.push(line.slice(0, note?.index).replace('[!!code', '[!code'))
    if (span !== undefined) marks[lines.length] = 'marked'
    if (span === 'next-line') span = undefined
    if (note)
      for (let next = 0; next < Math.min(Number(count), 1000); next++)
        marks[lines.length + next] = noteMarks[kind] ?? 'marked'
  }
  return lines.join('\n')
}

/** Reads what VitePress, MkDocs, Docusaurus and Starlight write after a fence's language. Gives its other settings. */
export function readFenceInfo(code: Code): Record<string, string> {
  const hasNotes = /\[!!?code |highlight-(next|start)/.test(code.value)
  if (!code.meta && !hasNotes && !/[{:[,]|=["']|-vue$/.test(code.lang ?? '')) return {}
  const info = `${code.lang ?? ''} ${code.meta ?? ''}`
  const [head = '', bare, braced] = /^(?:([\w+#./-]+)(?![\w=])|\{\s*\.([\w+#-]+))/.exec(info) ?? []
  const rest = info.slice(head.length)
  const unquoted = rest.replace(/"[^"]*"|'[^']*'/g, '""')
  const settings = parseAttributes(
    rest
      .replace(/(^|\s)\[.*\]/, ' ')
      .replace(/=\{([^{}]*)\}/g, '="$1"')
      .replace(/:(?=(no-)?line-numbers)/, ' '),
  )

  const count = code.value.split('\n').length
  const marks: Record<number, LineMark> = {}
  const ranges: [LineMark, string | undefined][] = [
    ['marked', /(?<!=)\{([\d\s,-]+)\}/.exec(unquoted)?.[1] ?? settings.hl_lines ?? settings.mark],
    ['added', settings.ins],
    ['removed', settings.del],
  ]
  for (const [mark, lines = ''] of ranges)
    if (/^[\d\s,[\]-]*$/.test(lines)) for (const line of linesIn(lines, count)) marks[line] = mark
  if (hasNotes) code.value = takeNotes(code.value, marks)

  const numbering = settings.linenums ?? settings['line-numbers'] ?? settings.showLineNumbers ?? settings.linenos
  code.lang = (bare ?? braced)?.replace(/-vue$/, '')
  code.data = {
    title: settings.title ?? settings.filename ?? /(?:^|[\s}])\[(.*)\]/.exec(unquoted)?.[1],
    firstLine:
      numbering === undefined || numbering === 'false'
        ? undefined
        : Number.parseInt(settings.startLineNumber ?? numbering) || 1,
    marks: Object.keys(marks).length > 0 ? marks : undefined,
  }
  return settings
}
