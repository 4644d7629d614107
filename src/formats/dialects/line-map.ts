import type { Root } from 'mdast'
import type { ReadContext } from '../../compile/reader.js'
import type { Place } from '../../model/diagnostic.js'
import { onLines } from '../../privacy/gate.js'
import { eachNode } from '../../tree/walk.js'
import type { Position } from './tokens.js'

/** The lines of a file that one line of a template's output was made from. */
export interface Origin {
  first: number
  last: number
}

/**
 * A template repeats some lines and drops others. Its output is read as if it were the file, and whatever names a line
 * of that is led back to the file here. While there are no `origins`, a line stands for itself.
 */
export class LineMap {
  origins: Origin[] | undefined

  /** The context for a reader that counts the lines of the output. */
  around(context: ReadContext<unknown>): ReadContext<unknown> {
    const { report, readFile, gate } = context
    return {
      ...context,
      report: (code, message, detail) => report(code, message, { ...detail, at: this.placeOf(detail?.at) }),
      readFile: (paths, at) => readFile(paths, this.placeOf(at)),
      gate: { ...gate, note: (cut) => gate.note({ ...cut, position: this.covering(cut.position) }) },
    }
  }

  placeOf(at: Place | undefined): Place | undefined {
    return at && at.file === undefined ? { ...at, line: this.lineOf(at.line) } : at
  }

  renumber(tree: Root): void {
    if (!this.origins) return
    eachNode(tree, (node) => {
      if (!node.position) return
      const { start, end } = node.position
      const first = this.lineOf(start.line)
      // The gate conceals a node's lines, which in a loop may begin before its start.
      const last = this.covering(node.position)?.end.line ?? first
      node.position = { start: { ...start, line: first }, end: { ...end, line: last } }
      // The HTML parser would count on through lines that the file does not have.
      if (node.type === 'html' && last - first !== end.line - start.line) node.data = { ...node.data, isIncluded: true }
    })
  }

  /** The output with each line's text on the line that it came from. */
  byLinesOfFile(output: string): string {
    if (!this.origins) return output
    const lines: (string | undefined)[] = []
    for (const [index, text] of output.split('\n').entries()) {
      const own = this.lineOf(index + 1) - 1
      lines[own] = (lines[own] ?? '') + text
    }
    return lines.join('\n')
  }

  private lineOf(line: number): number {
    return (this.origins?.[line - 1] ?? this.origins?.at(-1))?.first ?? line
  }

  private covering(position: Position): Position {
    const origins = position && this.origins?.slice(position.start.line - 1, position.end.line)
    if (!origins?.length) return position
    return onLines(
      origins.reduce((least, { first }) => Math.min(least, first), Infinity),
      origins.reduce((most, { last }) => Math.max(most, last), 0),
    )
  }
}
