import { all } from './dom.js'
import { fitTable, overflows, prepareTables } from './tables.js'

/** What scrolls must be reachable by keyboard; what does not would only be one more tab stop. */
export function watchScrollers(): void {
  prepareTables()
  const observer = new ResizeObserver((entries) => {
    // A change of size from within the observer would be reported as a loop.
    requestAnimationFrame(() => {
      for (const { target } of entries) {
        if (target instanceof HTMLTableElement) fitTable(target)
        if (overflows(target) || (target.matches('pre') && target.scrollHeight > target.clientHeight))
          target.setAttribute('tabindex', '0')
        else target.removeAttribute('tabindex')
      }
    })
  })
  for (const element of all('main :is(pre, table, .math-display)')) observer.observe(element)
}
