import type { Point } from 'unist'

export function indexesOf(needle: string, text: string): number[] {
  const found: number[] = []
  for (let at = text.indexOf(needle); at >= 0; at = text.indexOf(needle, at + 1)) found.push(at)
  return found
}

/** Turns offsets in a text into lines and columns. */
export function pointFinder(text: string): (offset: number) => Required<Point> {
  const starts = [0, ...indexesOf('\n', text).map((at) => at + 1)]
  return (offset) => {
    const index = lastAtOrBelow(starts, offset)
    return { line: index + 1, column: offset - (starts[index] ?? 0) + 1, offset }
  }
}

/** The index of the last of the sorted values that is not above `value`. */
export function lastAtOrBelow<T extends number | string>(sorted: readonly T[], value: T): number {
  let [low, high] = [0, sorted.length - 1]
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if ((sorted[middle] ?? value) <= value) low = middle
    else high = middle - 1
  }
  return low
}

/** Removes the indentation that all lines share. */
export function dedent(lines: string[]): string[] {
  let margin = Infinity
  for (const line of lines) if (line.trim() !== '') margin = Math.min(margin, line.length - line.trimStart().length)
  return lines.map((line) => line.slice(margin))
}

/** Drops blank lines at both ends, and keeps the first line's indentation. */
export function trimBlankLines(text: string): string {
  const trimmed = text.trimEnd()
  return trimmed.slice(trimmed.lastIndexOf('\n', trimmed.length - trimmed.trimStart().length) + 1)
}
