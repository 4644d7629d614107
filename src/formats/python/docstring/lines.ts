import { dedent } from '../../../util/lines.js'
import type { Line } from './model.js'

export const isBlank = (line: Line | undefined): boolean => !line || line.text.trim() === ''

export const marginOf = (line: Line | undefined): number => Math.max(0, line?.text.search(/\S/) ?? 0)

/** Without their shared margin, and without blank lines at either end. */
export function dedented(lines: Line[]): Line[] {
  const kept = lines.slice(
    Math.max(
      0,
      lines.findIndex((line) => !isBlank(line)),
    ),
    lines.findLastIndex((line) => !isBlank(line)) + 1,
  )
  return dedent(kept.map(({ text }) => text)).map((text, index) => ({ text, line: kept[index]?.line ?? 0 }))
}

/** The index after the lines, from `start` on, that are indented more than `margin`. Blank ones at their end do not count. */
export function endOfIndented(lines: Line[], start: number, margin: number): number {
  let end = start
  for (let index = start; index < lines.length; index++) {
    if (isBlank(lines[index])) continue
    if (marginOf(lines[index]) <= margin) break
    end = index + 1
  }
  return end
}

/** The index after the fenced code that starts at this line, if any does. */
export function endOfFence(lines: Line[], start: number): number | undefined {
  const [, fence = '', info] = /^\s*(`{3,}|~{3,})([^`]*)$/.exec(lines[start]?.text ?? '') ?? []
  // Tildes under a line of text make a heading of it.
  if (info === undefined || (fence.startsWith('~') && info === '' && !isBlank(lines[start - 1]))) return undefined
  const last = lines.findIndex(
    ({ text }, index) => index > start && text.trim().startsWith(fence) && /^\s*[`~]+$/.test(text),
  )
  return last < 0 ? lines.length : last + 1
}

/** The indexes of the lines that are not fenced code. */
export function* outsideFences(lines: Line[]): Generator<number> {
  for (let index = 0; index < lines.length;) {
    const end = endOfFence(lines, index)
    if (end === undefined) yield index
    index = end ?? index + 1
  }
}

/** Each line at the margin, with the indented ones below it. */
export function entriesOf(lines: Line[]): { head: Line; body: Line[] }[] {
  const starts = [...outsideFences(lines)].filter(
    (index) => index === 0 || (!isBlank(lines[index]) && marginOf(lines[index]) === 0),
  )
  if (starts[0] !== 0) starts.unshift(0)
  return starts.flatMap((start, index) => {
    const [head, ...body] = lines.slice(start, starts[index + 1])
    return head ? { head, body } : []
  })
}

/** The rest of an entry's first line, and the lines below it without their margin. */
export function descriptionOf(head: Line, rest: string, body: Line[]): Line[] {
  const gap = isBlank(body[0]) ? body.slice(0, 1) : []
  return rest.trim() === '' ? dedented(body) : dedented([{ ...head, text: rest.trim() }, ...gap, ...dedented(body)])
}
