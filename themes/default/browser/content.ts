import { fillIn } from '../../../src/util/placeholders.js'
import { all, create, strings } from './dom.js'

export function addHeadingLinks(): void {
  for (const heading of all('main :is(h2, h3, h4, h5, h6)[id]:not(.sr-only)')) {
    const label = fillIn(strings.linkToSection, { title: heading.textContent })
    heading.append(create('a', { class: 'ff-anchor', href: `#${encodeURIComponent(heading.id)}`, 'aria-label': label }))
  }
}

/** Has the browser fetch the next page while it is idle, unless the reader saves data. */
export function fetchNextAhead(): void {
  const next = document.querySelector<HTMLAnchorElement>('a[rel=next]')
  const { connection } = navigator as { connection?: { saveData?: boolean } }
  if (next?.protocol.startsWith('http') && !connection?.saveData)
    document.head.append(create('link', { rel: 'prefetch', href: next.href }))
}

/** On a narrow screen the current tab may be out of sight. */
export function showCurrentSection(): void {
  const tab = document.querySelector<HTMLElement>('.ff-tabs [aria-current]')
  const { left = 0, width = 0 } = tab?.getBoundingClientRect() ?? {}
  tab?.parentElement?.scrollBy(left - (innerWidth - width) / 2, 0)
}
