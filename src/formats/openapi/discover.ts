import { basename } from 'node:path'
import { diagnostic } from '../../model/diagnostic.js'
import type { Discovery } from '../../sources/discovery.js'
import { readStart } from '../../sources/read.js'
import { groupBy } from '../../util/collections.js'
import { extensionOf, joinPath, withoutExtension } from '../../util/paths.js'
import { anyOf } from '../../util/patterns.js'
import { isDataFile } from './document.js'
import type { OpenApiDocument } from './spec.js'

/** As in `openapi: 3.1.0` or `"swagger": "2.0"`. A package.json may name a dependency so, but has no title. */
const versionKey = anyOf(
  {
    yaml: /^ *["']?(?:openapi|swagger)["']?[ \t]*:[ \t]*["']?\d/,
    json: /[{,]\s*["']?(?:openapi|swagger)["']?\s*:\s*["']?\d/,
  },
  'm',
)

/** Tools that sort keys put the version far down. */
const longestSniff = 64_000_000

export function looksLikeSpec(disk: string): boolean {
  const isSpec = (text: string): boolean => versionKey.test(text) && /\b(?:info|paths)["']?\s*:/.test(text)
  return isSpec(readStart(disk)) || isSpec(readStart(disk, longestSniff))
}

/** Claims the root file of each spec. The files that those refer to are found once they are parsed. */
export function discover({ collection, unclaimed, claim, ignore }: Discovery<OpenApiDocument>): void {
  const { source, files, diagnostics } = collection
  const name = basename(source.path).normalize()
  const isOneFile = files.size === 1 && unclaimed.has(name)
  const named =
    source.openapi?.specs?.map((path) => joinPath(path)) ?? (isOneFile && source.openapi ? [name] : undefined)
  const found =
    named ?? [...unclaimed].filter(([file, disk]) => isDataFile(file) && looksLikeSpec(disk)).map(([file]) => file)
  for (const file of named?.filter((one) => !unclaimed.has(one)) ?? [])
    diagnostics.push(
      diagnostic('unreadable-page', file, 'openapi.specs names this file, but the source has none of that name'),
    )
  if (source.openapi && found.length === 0)
    diagnostics.push(
      diagnostic(
        'unreadable-page',
        '',
        'the source has the key "openapi", but no file in it says "openapi:" or "swagger:"',
      ),
    )
  for (const twins of groupBy(found, named ? String : withoutExtension).values()) {
    const [first = '', ...others] = twins.sort(
      (a, b) => Number(extensionOf(a) === '.json') - Number(extensionOf(b) === '.json'),
    )
    claim(first, { isRoot: true }, { leadsToMore: true })
    for (const file of others) {
      const reason = `it is taken for a copy of ${first}`
      ignore(file, reason)
      diagnostics.push(
        diagnostic('left-out', file, `this spec has no pages, since ${reason}`, {
          hint: 'if it is not, name both in openapi.specs',
        }),
      )
    }
  }
}
