import type { DiagnosticLog } from '../../../link/diagnostic-log.js'
import type { LinkInput } from '../../../link/extension.js'
import type { StoredDocument } from '../../../link/page.js'
import { isOldVersion, originOf } from '../../../sources/collection.js'
import { readStart } from '../../../sources/read.js'
import { nameOf } from '../../../util/paths.js'
import { splitUrl } from '../../../util/urls.js'
import { looksLikeSpec } from '../discover.js'
import { isNamedLikeSpec } from '../document.js'

/** As in `x-internal: true`. */
const internalMark = /x-internal["']?\s*:\s*["']?true/

/** Whether the document is a file of this name, or includes one, or links to one. */
function uses({ file, summary }: StoredDocument, name: string): boolean {
  const linked = summary.pages.flatMap(({ holes }) =>
    holes.flatMap((hole) =>
      hole.kind === 'link' && hole.reference.kind === 'url' ? splitUrl(hole.reference.url).path : [],
    ),
  )
  return [file, ...Object.keys(summary.dependencies ?? {}), ...linked].some((path) => nameOf(path) === name)
}

/** A spec among pages is published only when asked, so its author is told how to ask. Only names are looked at until one fits. */
export function reportUnusedSpecs({ collections, documents }: LinkInput, log: DiagnosticLog): void {
  for (const collection of collections) {
    if (collection.source.openapi !== undefined || isOldVersion(collection)) continue
    for (const [file, disk] of collection.files) {
      if (!isNamedLikeSpec(file) || collection.passedOver.has(file)) continue
      const isUsed = documents.some((document) => uses(document, nameOf(file)))
      const isRead = documents.some((document) => document.collection === collection && document.file === file)
      if (isUsed && !isRead && !collection.source.showsHidden && internalMark.test(readStart(disk, Infinity)))
        log.add(
          { collection, file },
          'exposed-spec',
          'a page uses this spec as a plain file, so it is published with its x-internal parts',
          {
            hint: `name it in the source's openapi.specs, and links to it lead to a copy without them`,
          },
        )
      if (isUsed || !looksLikeSpec(disk)) continue
      log.add({ collection, file }, 'left-out', 'this OpenAPI spec has no pages, since nothing names it', {
        hint: `to publish it, add { path: '${originOf(collection, file)}', mount: 'api' } to "sources" in site.config.ts`,
      })
    }
  }
}
