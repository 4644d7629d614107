import { inOrder } from '../../../util/patterns.js'

/** As in `a="b c"`, `a: 'b'`, `a=b`, `"b c"` or `b`. */
const item = inOrder(
  {
    key: /(?:(?<key>[\w-]+)\s*(?:=|:(?=\s))\s*)?/,
    value: /"(?<double>(?:[^"\\]|\\[^])*)"|'(?<single>[^']*)'|`(?<raw>[^`]*)`|(?<bare>\S+)/,
  },
  'g',
)

/** A tag's parameters. Those without a name are under `0`, `1` and so on, and the first under `''` too. */
export function parseParameters(text: string, valueOfBare = (word: string) => word): Record<string, string> {
  const entries: [string, string][] = []
  let count = 0
  for (const { groups: { key, double, single, raw, bare = '' } = {} } of text
    .replaceAll('\uFDD2', ' ')
    .matchAll(item)) {
    const value = double?.replace(/\\(["\\])/g, '$1') ?? single ?? raw ?? (key === undefined ? bare : valueOfBare(bare))
    if (key === undefined && count === 0) entries.push(['', value])
    entries.push([key ?? String(count++), value])
  }
  return Object.fromEntries(entries)
}
