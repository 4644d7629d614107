import { groupBy } from '../../../util/collections.js'
import { folderOf, joinPath } from '../../../util/paths.js'
import { splitUrl } from '../../../util/urls.js'
import type { BodyContext } from '../context.js'
import type { WikiAttachment } from '../model.js'
import { isTag, type Tag } from './dom.js'

function addressesIn(parent: Tag, found: string[] = []): string[] {
  for (const tag of parent.children) {
    if (!isTag(tag)) continue
    const { href, src, 'data-image-src': original } = tag.attributes
    for (const address of [href, src, original]) if (address !== undefined) found.push(address)
    addressesIn(tag, found)
  }
  return found
}

/**
 * An HTML export lists every version of an attachment under one name, and does not say which is current. That is the one
 * which the body uses. Neither the order of the list nor the files' numbers tell: in real exports each is sometimes wrong.
 */
export function currentVersions(
  all: WikiAttachment[],
  body: Tag | undefined,
  file: string,
  { gate, report, options, positionAt }: BodyContext,
): WikiAttachment[] {
  const byName = groupBy(all, ({ name }) => name)
  if (byName.size === all.length || options.include?.includes('revisions')) return all
  const used = new Set((body ? addressesIn(body) : []).map((url) => joinPath(folderOf(file), splitUrl(url).path)))
  return [...byName].flatMap(([name, versions]) => {
    if (versions.length === 1) return versions
    const current = versions.filter((version) => used.has(version.file))
    // All but one are old, whichever that is.
    for (let old = Math.max(1, current.length); old < versions.length; old++)
      gate.note({ kind: 'revisions', position: positionAt(0) })
    if (current.length !== 1) {
      const fate = current.length === 0 ? 'none is published' : 'those that the page uses are published'
      report('unknown-version', `it is not known which version of the attachment ${name} is current, so ${fate}`, {
        hint: "link to it from the page, or use an XML export; include: ['revisions'] publishes every version",
      })
    }
    return current
  })
}
