import { bodyFileOf, isPage } from '../formats/confluence/spaces/mirror-format.js'
import { PullError } from './error.js'
import type { MirrorFolder } from './mirror-folder.js'
import type { Selection } from './selection.js'

/** Gives the number of pages that go, unless too many do. Those that are known to be restricted go either way. */
export async function checkShrinking(
  folder: MirrorFolder,
  { wanted, restricted, unplaced }: Selection,
  isAllowed = false,
): Promise<number> {
  const { last } = folder
  if (!last) return 0
  const staying = new Set(wanted.map(({ id }) => id))
  const barred = new Set(
    [...restricted].filter((item) => !unplaced.has(item) && !staying.has(item.id)).map(({ id }) => id),
  )
  const before = last.content.filter(isPage)
  const going = before.filter(({ id }) => !staying.has(id))
  const vanishing = going.filter(({ id }) => !barred.has(id)).length
  if (vanishing * 5 <= before.length || isAllowed) return going.length

  const content = last.content.filter(({ id }) => !barred.has(id))
  const files = content
    .filter(isPage)
    .flatMap((page) => [bodyFileOf(page), ...(page.attachments ?? []).map(({ file }) => file)])
  const hasBarred = content.length < last.content.length
  if (hasBarred) await folder.commit({ ...last, content }, new Map(files.map((file) => [file, undefined])))
  throw new PullError(
    `${vanishing} of the mirror’s ${before.length} pages would vanish, so it is left as it was${hasBarred ? ', but for the pages that became restricted' : ''}`,
    'an expired token or a lost permission looks like this; if the pages are really gone, or now hidden from this account, add --allow-removals',
  )
}
