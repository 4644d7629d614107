export type Groups = Partial<Record<string, string>>

/** Gives what replaces a match. `before` is the text up to it, as it stands by then. */
export type Change = (groups: Groups, written: string, before: string) => string

/** Replaces each match of a global pattern with what `change` makes of its named groups. */
export function replaceAll(text: string, pattern: RegExp, change: Change): string {
  let [done, cursor] = ['', 0]
  for (const { 0: written, index, groups = {} } of text.matchAll(pattern)) {
    done += text.slice(cursor, index)
    done += change(groups, written, done)
    cursor = index + written.length
  }
  return done + text.slice(cursor)
}
