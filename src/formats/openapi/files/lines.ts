/**
 * The lines of a value and of all that it holds, in a tree of the same shape. An entry's line is that of its key. A text
 * whose lines are those of the file has the line that it starts on, negated.
 */
export type Lines = number | [line: number, inner: Record<string, Lines> | Lines[]]

/** What a file of a spec holds. */
export interface Parsed {
  value: unknown
  lines: Lines
}

export const ownLine = (lines: Lines): number => (typeof lines === 'number' ? lines : lines[0])

export const atLine = (lines: Lines, line: number): Lines => {
  if (typeof lines === 'number') return lines < 0 ? lines : line
  return [line, lines[1]]
}

/** An object and its lines, from its entries. Any key stays a key, `__proto__` too. */
export function objectOf(line: number, entries: ReadonlyMap<string, Parsed>): Parsed {
  const all = [...entries]
  return {
    value: Object.fromEntries(all.map(([key, { value }]) => [key, value])),
    lines: [line, Object.fromEntries(all.map(([key, { lines }]) => [key, lines]))],
  }
}

export function listOf(line: number, items: Parsed[]): Parsed {
  return { value: items.map(({ value }) => value), lines: [line, items.map(({ lines }) => lines)] }
}
