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

/** An object that is being read, and its lines. */
export class ObjectBuilder implements Parsed {
  readonly value: Record<string, unknown> = {}
  readonly lines: [number, Record<string, Lines>]

  constructor(line: number) {
    this.lines = [line, {}]
  }

  has(key: string): boolean {
    return Object.hasOwn(this.value, key)
  }

  set(key: string, value: unknown, lines: Lines): void {
    // Merely assigned, this key would change what the object inherits.
    if (key === '__proto__')
      for (const object of [this.value, this.lines[1]]) Object.defineProperty(object, key, ordinary)
    this.value[key] = value
    this.lines[1][key] = lines
  }
}

const ordinary = { writable: true, enumerable: true, configurable: true }

export function listOf(line: number, items: Parsed[]): Parsed {
  return { value: items.map(({ value }) => value), lines: [line, items.map(({ lines }) => lines)] }
}
