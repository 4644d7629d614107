import type { Job } from '../compile/job.js'
import type { Settings } from '../config/settings.js'
import type { Format } from '../formats/format.js'
import type { DocumentSummary } from '../model/compiled.js'

// Guides are searched for mentions only of the APIs that a site has, so that a site with none pays nothing.

/** The formats that the site has an API of, as far as its documents tell so far. Undefined if it has no symbols at all. */
export function apisOf(
  documents: { job: Job; summary?: DocumentSummary }[],
  formats: Format[],
  { sources, plugins }: Settings,
): string[] | undefined {
  const present = formats.filter(
    ({ name, mentions }) =>
      mentions &&
      (sources.some((source) => mentions.isNamedBy?.(source)) ||
        documents.some(
          ({ job, summary }) => job.document.format === name || (summary && mentions.isShownBy?.(summary)),
        )),
  )
  return present.length > 0 || plugins.some(({ symbols }) => symbols) ? present.map(({ name }) => name) : undefined
}

export function mayBeGuide({ document }: Job, formats: Format[]): boolean {
  const mentions = formats.find(({ name }) => name === document.format)?.mentions
  return !mentions || mentions.hasGuides === true
}

export function withApis<Item extends { job: Job }>(
  items: Item[],
  apis: string[] | undefined,
  formats: Format[],
): Item[] {
  if (!apis) return items
  return items.map((item) => (mayBeGuide(item.job, formats) ? { ...item, job: { ...item.job, apis } } : item))
}
