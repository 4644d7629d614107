import type { PageMeta } from '../model/page.js'

const isInDraftsFolder = (file: string): boolean => /(^|\/)_drafts\//.test(file)

/** Marks the page as a draft if its folder makes it one, and as none if its source publishes drafts. */
export function settleDraft(meta: PageMeta, file: string, publishesDrafts: boolean): void {
  meta.isDraft = ((meta.isDraft === true || isInDraftsFolder(file)) && !publishesDrafts) || undefined
  if (publishesDrafts) delete meta.published
}

export function isHeldBack(
  { isDraft, published: { from = -Infinity, until = Infinity } = {} }: PageMeta,
  now: number,
): boolean {
  return isDraft === true || now < from || now > until
}

/** When one of the pages next appears or expires. Undefined if none will. */
export function nextChangeOf(pages: PageMeta[], now: number): number | undefined {
  const times = pages.flatMap(({ published }) => [published?.from ?? [], published?.until ?? []].flat())
  const coming = times.filter((time) => time >= now)
  return coming.length > 0 ? Math.min(...coming) : undefined
}

/** As in `draft: true` or `"published": false`, whatever the value. */
const keyOfDrafts = /^\W*(?:draft|publish|published|private|headless|_?build)\W*[:=]/im

/** For a file that could not be read, and so has no front matter to ask. */
export const mayBeDraft = (file: string, text: string): boolean => isInDraftsFolder(file) || keyOfDrafts.test(text)
