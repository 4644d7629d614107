import type { Place } from '../model/diagnostic.js'

/** More lines than any file has. */
const stride = 100_000_000

/** Text from other files that must be on the pages, with the place of each of its lines. */
export interface ExpectedText {
  text: string
  places: Place[]
}

/**
 * The other files whose text a document shows, such as the modules that hold its docstrings. A node's position has no
 * file, so each file gets its own range of line numbers, far beyond the document's.
 */
export class ShownFiles {
  readonly expected: ExpectedText = { text: '', places: [] }
  private readonly files: string[] = []

  /** The number that stands for a line of a file, in positions and reports. `file` is from the top of the source. */
  lineIn(file: string, line: number): number {
    return (this.files.indexOf(file) + 1 || this.files.push(file)) * stride + line
  }

  /** The file and line that a number from `lineIn` stands for. Any other place stays as it is. */
  placeOf(at: Place | undefined): Place | undefined {
    const file = at && this.files[Math.floor(at.line / stride) - 1]
    return at && file !== undefined ? { file, line: at.line % stride } : at
  }

  /** Has the audit look for this visible text, which starts at a line from `lineIn`. */
  expect(text: string, line: number): void {
    this.expected.text += `${text}\n`
    for (const index of text.split('\n').keys())
      this.expected.places.push(this.placeOf({ line: line + index }) ?? { line })
  }
}
