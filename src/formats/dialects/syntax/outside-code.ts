/** A fenced block, behind any marks of quotes and lists. One that is never closed runs to the end. */
const fencedCode = String.raw`^[ \t>]*(?:(?:[-*+]|\d+[.)])[ \t]+)?(?<fence>\`{3,}(?!.*\`)|~{3,})[^]*?(?:^[ \t>]*\k<fence>[\`~]*[ \t]*$|(?![^]))`
const inlineCode = String.raw`(?<![\`\\])(?<ticks>\`+)(?!\`)(?:(?!\n[ \t]*(?:\n|\`\`\`))[^])*?(?<!\`)\k<ticks>(?!\`)`

const htmlCode = String.raw`<(?<element>code|pre)\b(?:(?!\n\n|<\k<element>)[^])*?</\k<element>>`

export type Groups = Partial<Record<string, string>>
type Change = (groups: Groups, written: string) => string

/** Replaces each match of a global pattern with what `change` makes of its named groups. */
export function replaceAll(text: string, pattern: RegExp, change: Change): string {
  return text.replace(pattern, (written: string, ...rest: unknown[]) => {
    const groups = rest.at(-1)
    return change(typeof groups === 'object' ? (groups as Groups) : {}, written)
  })
}

const withCode = new WeakMap<RegExp, RegExp>()

/** Likewise, but not in code. Whichever starts first wins, so a match may hold code. `^` and `$` match at each line. */
export function replaceOutsideCode(text: string, pattern: RegExp, change: Change): string {
  const either = withCode.get(pattern) ?? new RegExp(`${fencedCode}|${inlineCode}|${htmlCode}|${pattern.source}`, 'gm')
  withCode.set(pattern, either)
  return replaceAll(text, either, (groups, written) =>
    (groups.fence ?? groups.ticks ?? groups.element) ? written : change(groups, written),
  )
}
