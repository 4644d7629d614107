import type { Config } from '../config/config.js'
import { isRecord } from '../util/collections.js'

const widest = 120

const literal = (text: string): string =>
  `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`

/** Without the keys that are unset or empty, and with a source that is only a path as that path. */
export function withoutBlanks(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutBlanks)
  if (!isRecord(value)) return value
  const isBlank = (key: string, part: unknown): boolean =>
    part === undefined ||
    (part === '' && key === 'mount') ||
    (typeof part === 'object' && Object.keys(part ?? {}).length === 0)
  const entries = Object.entries(value).filter(([key, part]) => !isBlank(key, part))
  if (entries.length === 1 && entries[0]?.[0] === 'path') return entries[0][1]
  return Object.fromEntries(entries.map(([key, part]) => [key, withoutBlanks(part)]))
}

export function memberText(key: string, value: unknown, margin: string): string {
  // Written plainly, this key would set the object's prototype.
  const quoted = key === '__proto__' ? `[${literal(key)}]` : literal(key)
  const start = `${/^[a-z]\w*$/i.test(key) ? key : quoted}: `
  return start + valueText(value, margin, start.length)
}

/** On one line if that fits. `taken` is how much of the line is used already, besides the margin. */
function valueText(value: unknown, margin: string, taken = 0): string {
  if (typeof value !== 'object' || value === null) return typeof value === 'string' ? literal(value) : String(value)
  const inner = `${margin}  `
  const isList = Array.isArray(value)
  const parts = isList
    ? value.map((item) => valueText(item, inner))
    : Object.entries(value).map(([key, part]) => memberText(key, part, inner))
  const line = isList ? `[${parts.join(', ')}]` : `{ ${parts.join(', ')} }`
  if (!line.includes('\n') && margin.length + taken + line.length < widest) return line
  return `${isList ? '[' : '{'}\n${parts.map((part) => `${inner}${part},\n`).join('')}${margin}${isList ? ']' : '}'}`
}

export function configText({ title, url, languages, navigation, redirects, ...rest }: Config): string {
  const members = Object.entries(withoutBlanks({ ...rest, navigation, languages, redirects }) as object)
  return `import { defineConfig } from 'fanfold'

export default defineConfig({
  ${title === undefined ? "// title: 'My docs'" : `title: ${literal(title)}`},
  // The address that the site is published at. The sitemap, the feed and the 404 page need it.
  url: process.env.SITE_URL${url === undefined ? '' : ` || ${literal(url)}`},
${members.map(([key, value]) => `  ${memberText(key, value, '  ')},\n`).join('')}})
`
}
