import { isPage, type Mirror } from '../formats/confluence/spaces/mirror-format.js'
import { PullError } from './error.js'
import type { Selection } from './selection.js'

/**
 * Gives the ids of the mirror's pages that the wiki no longer lists, unless they are too many of those that it had
 * `before` the restricted ones were taken down.
 */
export function vanishedAmong(
  mirror: Mirror | undefined,
  before: number,
  { wanted }: Selection,
  isAllowed = false,
): Set<string> {
  const staying = new Set(wanted.filter(isPage).map(({ id }) => id))
  const pages = mirror?.content.filter(isPage) ?? []
  const vanished = new Set(pages.map(({ id }) => id).filter((id) => !staying.has(id)))
  if (vanished.size * 5 <= before || isAllowed) return vanished
  const exception = pages.length < before ? ', but for the pages that became restricted' : ''
  throw new PullError(
    `${vanished.size} of the mirror’s ${before} pages would vanish, so it is left as it was${exception}; ` +
      'the vanished pages are still in it, and so still online',
    'an expired token or a lost permission looks like this; if the pages are really gone, or now hidden from this account, ' +
      'add --allow-removals, or run the workflow by hand with "allow removals"',
  )
}
