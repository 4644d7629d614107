import { compareText, groupBy } from './collections.js'
import { extensionOf } from './paths.js'

/** A title for something that has only a file name. */
export function titleFromName(name: string): string {
  const words =
    name
      .replace(/^\d{1,3}[-_. ]+(?=\D)/, '')
      .replace(/[-_]+/g, ' ')
      .trim() || name
  return /^[a-z]+(\s|$)/.test(words) ? words.charAt(0).toUpperCase() + words.slice(1) : words
}

/** A file name from a title: its letters and digits, in any script, joined by hyphens. */
export function slugOf(title: string, keepsCase = false, longest = 60): string {
  const words =
    (keepsCase ? title : title.toLowerCase())
      .normalize()
      .replace(/['’]/g, '')
      .match(/[\p{L}\p{N}\p{M}]+/gu) ?? []
  return Array.from(words.join('-')).slice(0, longest).join('').replace(/-$/, '')
}

/** As in `12 .html, 3 .png and 1 other`: the most frequent extensions among the files, with their counts. */
export function countByExtension(files: string[], most = 6): string {
  const kinds = [...groupBy(files, extensionOf)].sort(
    ([a, some], [b, others]) => others.length - some.length || compareText(a, b),
  )
  const shown = kinds.filter(([extension]) => extension !== '').slice(0, most)
  const rest = files.length - shown.reduce((sum, [, some]) => sum + some.length, 0)
  const parts = shown.map(([extension, some]) => `${some.length} ${extension}`)
  return [parts.join(', '), rest > 0 && `${rest} other`].filter(Boolean).join(' and ')
}

/** As in `aux` or `COM1.txt`: Windows takes such a name for a device, whatever its extension. */
const deviceName = /^(?:con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]) *(?:\.|$)/i

export const hasDeviceName = (path: string): boolean => path.split('/').some((name) => deviceName.test(name))

export function withoutDeviceNames(path: string): string {
  return path
    .split('/')
    .map((name) => (deviceName.test(name) ? name.replace(/^[^.]*/, '$&_') : name))
    .join('/')
}
