import { passageBreak } from '../../compile/reader.js'
import type { ShownFiles } from '../../compile/shown-files.js'
import { isRecord } from '../../util/collections.js'
import { visibleMarkdown } from '../markdown/visible-text.js'
import type { Reflection } from './json/shape.js'
import type { Places } from './places.js'

const isPart = (value: unknown): value is { kind: string; text: string } =>
  isRecord(value) && typeof value.kind === 'string' && typeof value.text === 'string'

/** Has the audit look for every text in the JSON, under whichever key it is. `line` is that of what holds the value. */
export function expectTexts(value: unknown, places: Places, shown: ShownFiles, line = 1): void {
  if (Array.isArray(value) && value.every(isPart)) {
    const markdown = value.map(({ kind, text }) => (kind === 'inline-tag' ? passageBreak : text)).join('')
    if (markdown !== '') shown.expect(visibleMarkdown(markdown).replaceAll('\n', passageBreak), line)
  } else if (typeof value === 'object' && value !== null) {
    const own = 'variant' in value ? (value as Reflection) : undefined
    const start = own && ((own.readme ?? own.content) ? places.startOf(own) : places.lineOf(own))
    for (const part of Object.values(value)) expectTexts(part, places, shown, start ?? line)
  }
}
