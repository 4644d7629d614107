import type { Code, List } from 'mdast'
import { inOrder } from '../../util/patterns.js'

/** A comment that is only marks, as in `# (1)!` or `<!-- (2)! -->`. */
const markComment = inOrder({
  start: /[ \t]*(?:#|\/\/|--|;|%|<!--|\/\*|\{#)/,
  marks: /(?<marks>(?: ?\(\d+\)!)+)/,
  end: /(?: ?(?:-->|\*\/|#\}))?[ \t]*$/,
})
/** A mark that stays in the code, as in `# (1)`. */
const plainMark = /(?:#|\/\/|--|<!--|\/\*) ?\(1\)/

/** Ties the items of a numbered list to the lines of the code above it that have their numbers in a comment. */
export function annotate(code: Code, list: List): void {
  const byLine: Record<number, number[]> = {}
  const lines = code.value.split('\n').map((line, index) => {
    const comment = line.includes(')!') ? markComment.exec(line) : null
    const numbers = comment?.groups?.marks?.match(/\d+/g)?.map(Number) ?? []
    if (!comment || numbers.some((number) => number < 1 || number > list.children.length)) return line
    byLine[index + 1] = numbers
    return line.slice(0, comment.index)
  })
  if (Object.keys(byLine).length > 0) {
    code.data = { ...code.data, annotations: { byLine, written: code.value } }
    code.value = lines.join('\n')
  } else if (!plainMark.test(code.value)) return
  list.data = { ...list.data, hProperties: { className: ['annotations'] } }
}
