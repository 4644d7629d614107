// Operators, and names with a sign, which words alone cannot tell apart: `?:`, `<=>`, `@Inject`, `--flag`, `C++`.

/** As in `@Inject`, `--dry-run`, `$HOME` or `#include`; `C++` or `C#`; or a run of signs such as `?:`. */
const symbol =
  // eslint-disable-next-line fanfold/explained-pattern -- Readers download this, so it is not put together at run time.
  /(?<![\w@$#-])(?:[@$#]|--)[a-z_][\w-]{0,40}|\b[a-z]\w{0,20}(?:\+\+|#)(?![\w+#])|[!#$%&*+\-./:<=>?@^|~]+/gi

const longestOperator = 4

/** The `#` keeps it apart from words. */
const termOf = (written: string): string => `#${written.toLowerCase()}`

export const isSymbolTerm = (term: string): boolean => term.startsWith('#')

/** Calls `visit` with the term of each symbol in code or a heading. A single sign counts only where it stands alone. */
export function eachSymbol(code: string, visit: (term: string) => void): void {
  for (const written of code.match(symbol) ?? []) {
    const isOperator = !/\w/.test(written)
    if (!isOperator || (written.length <= longestOperator && (written.length > 1 || written === code)))
      visit(termOf(written))
  }
}

/** The symbols in a query: its pieces that are nothing else. */
export function symbolsIn(query: string): string[] {
  const pieces = query.split(/[\s`'"“”()]+/).map((piece) => piece.replace(/(?<=\w|\w[+#]+)[?,.]$/, ''))
  return pieces.filter((piece) => piece.match(symbol)?.[0] === piece).map(termOf)
}
