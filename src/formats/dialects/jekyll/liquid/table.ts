/** The rows of a CSV or TSV file, each with the names in the first row as its keys. An empty field has no value. */
export function parseTable(text: string, separator: ',' | '\t'): Record<string, string | null>[] {
  const field = new RegExp(
    `(?:"(?<quoted>[^"]*(?:""[^"]*)*)"|(?<bare>[^${separator}\\n]*))(?<end>${separator}|\\n|$)`,
    'g',
  )
  const rows: (string | null)[][] = [[]]
  for (const { groups: { quoted, bare, end } = {} } of text.matchAll(field)) {
    rows.at(-1)?.push(quoted?.replaceAll('""', '"') ?? (bare || null))
    if (end !== separator) rows.push([])
  }
  const [names = [], ...records] = rows.filter((row) => row.length > 1 || row[0])
  return records.map((row) => Object.fromEntries(names.map((name, index) => [name ?? '', row[index] ?? null])))
}
