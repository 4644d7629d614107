import { statSync } from 'node:fs'
import { readStart } from '../../sources/read.js'
import { decodeLeniently, joinPath, withoutExtension } from '../../util/paths.js'
import type { Dialect } from './dialect.js'

/** As in `](a/b.md)`, `](<a b.md>)` or `](a.md#b "Title")`. */
const linkTarget = /\]\(\s*(?:<(?<angled>[^<>\n]*)>|(?<plain>(?:[^()\n"]|\([^()\n]*\))*))/g

const longestSummary = 20_000_000

/** A book publishes only the chapters that its SUMMARY.md lists. */
export const refuseUnlisted: Dialect['refusals'] = ({ collection: { files, originals } }) => {
  const summary = [files, ...originals.map((original) => original.files)]
    .map((all) => all.get('SUMMARY.md'))
    .find(Boolean)
  if (summary === undefined) return () => undefined
  const text = readStart(summary, Math.min(statSync(summary).size, longestSummary)).replace(/<!--[^]*?(-->|$)/g, '')
  const keyOf = (path: string): string =>
    withoutExtension(joinPath(path))
      .normalize()
      .toLowerCase()
      .replace(/(^|\/)(readme|index)$/, '')
  const targets = Array.from(text.matchAll(linkTarget), ({ groups }) => groups?.angled ?? groups?.plain ?? '')
  const listed = new Set([
    '',
    'summary',
    '404',
    ...targets.map((url) => keyOf(decodeLeniently(url.trim().replace(/#.*|\\/g, '')))),
  ])
  return (file) =>
    listed.has(keyOf(file))
      ? undefined
      : {
          reason: 'SUMMARY.md does not list it',
          hint: "list it there to publish it, or add it to the source's exclude",
        }
}
