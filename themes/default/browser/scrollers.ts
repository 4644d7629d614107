import { all } from './dom.js'
import { fitTable, prepareTables } from './tables.js'

/** What scrolls sideways must be reachable by keyboard; what does not would only be one more tab stop. */
export function watchScrollers(): void {
  prepareTables()
  const observer = new ResizeObserver((entries) => {
    const changes = entries.map(({ target }) => {
      const isScrolling = target.scrollWidth > target.clientWidth + 1
      if (isScrolling) target.setAttribute('tabindex', '0')
      else target.removeAttribute('tabindex')
      return target instanceof HTMLTableElement ? fitTable(target, isScrolling) : undefined
    })
    // A change of size from within the observer would be reported as a loop.
    requestAnimationFrame(() => changes.forEach((change) => change?.()))
  })
  for (const element of all('main :is(pre, table, .math-display)')) observer.observe(element)
}
