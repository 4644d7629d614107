import { parseDate, textOfValue } from '../metadata.js'

/** As in `2024-03-09-pears` or `2024/03/09/pears`. */
const datedName = /^(?<before>.*?)(?<year>\d{4})[-/](?<month>\d\d?)[-/](?<day>\d\d?)[-/]?(?<name>.*)$/

/** The date in a post's path, and the path without it. */
export function splitDate(path: string): { date?: string; name: string } {
  const { before = '', year = '', month = '', day = '', name = path } = datedName.exec(path)?.groups ?? {}
  return { date: parseDate(`${year}-${month}-${day}`), name: before + name }
}

/** A sort key that puts later dates first, and no date last. */
export const newestFirst = (date: string | undefined): string =>
  String(99_999_999 - Number(date?.replaceAll('-', '') ?? 0))

/** In milliseconds since 1970. A time without a zone is UTC, whatever the machine's is. */
export function timeOf(value: unknown): number | undefined {
  const text = textOfValue(value) ?? ''
  const [, clock = '00:00', zone = 'Z'] = /[T ](\d\d:\d\d)[\d:.]* ?(Z|[+-]\d\d:?\d\d)?/.exec(text) ?? []
  const time = Date.parse(`${parseDate(text) ?? ''}T${clock}${zone.replace(/(\d\d):?(\d\d)/, '$1:$2')}`)
  return Number.isNaN(time) ? undefined : time
}

/** YYYY-MM-DD. A time that states its zone is taken to the site's first. */
export function dayIn(timeZone: string, value: string): string | undefined {
  const time = /\d ?(Z|[+-]\d\d:?\d\d)$/.test(value) && value.includes(':') ? timeOf(value) : undefined
  try {
    return time === undefined ? parseDate(value) : new Intl.DateTimeFormat('sv', { timeZone }).format(time)
  } catch {
    // A zone that is not known.
    return parseDate(value)
  }
}
