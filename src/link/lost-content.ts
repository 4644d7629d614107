import { groupBy } from '../util/collections.js'
import { DiagnosticLog } from './diagnostic-log.js'
import type { StoredDocument } from './page.js'

/** Dates and counts differ from one footer to the next. */
const shapeOf = (quote: string): string => quote.replace(/\d+/g, '')

/** The passages that so many of a source's whole pages lack that they must be its old site's menus and footers. */
function chromeAmong(documents: StoredDocument[]): Set<string> {
  const pageCounts = new Map<string, number>()
  for (const {
    summary: { lost },
  } of documents) {
    for (const shape of new Set(lost?.mayBeChrome ? lost.passages.map(({ quote }) => shapeOf(quote)) : []))
      pageCounts.set(shape, (pageCounts.get(shape) ?? 0) + 1)
  }
  const fewest = documents.length < 6 ? 2 : 3
  // A page alone repeats nothing, so there the few words of a label are taken for one.
  const isLabel = (shape: string): boolean => documents.length === 1 && shape.split(' ').length < 5
  return new Set([...pageCounts].filter(([shape, count]) => count >= fewest || isLabel(shape)).map(([shape]) => shape))
}

/** Warns once for each document that lost any text of its own. */
export function reportLostContent(all: StoredDocument[], log: DiagnosticLog): void {
  for (const documents of groupBy(all, ({ collection }) => collection).values()) {
    const chrome = chromeAmong(documents)
    for (const document of documents) {
      const { passages = [], mayBeChrome } = document.summary.lost ?? {}
      const [first, ...others] = passages.filter(({ quote }) => !mayBeChrome || !chrome.has(shapeOf(quote)))
      if (!first) continue
      const more = others.length > 0 ? `${others.length + 1} passages are missing; ` : ''
      const advice = mayBeChrome
        ? "if it is part of the page's content, name the element that holds that with confluence.body of the source"
        : 'check the markup around it, and any plugins'
      const message =
        first.quote === ''
          ? 'some text is not on the page, and is not quoted because it may be private'
          : `this text is not on the page: "${first.quote}"`
      log.add(document, 'content-lost', message, {
        at: first,
        hint: more + advice,
      })
    }
  }
}
