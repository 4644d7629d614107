// A long pattern is put together from short ones. Their keys only name them for the reader, and their own flags do not count.

type Parts = Record<string, RegExp>

const sourcesOf = (parts: Parts): string[] => Object.values(parts).map(({ source }) => source)

/** Matches the first of the parts that can match at a place. */
export const anyOf = (parts: Parts, flags = ''): RegExp => new RegExp(sourcesOf(parts).join('|'), flags)

/** Matches the parts one after another. */
export function inOrder(parts: Parts, flags = ''): RegExp {
  const grouped = sourcesOf(parts).map((source) => `(?:${source})`)
  return new RegExp(grouped.join(''), flags)
}
