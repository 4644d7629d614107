import { mark, type Marked } from '../../../src/search/excerpt.js'
import { all, create, remembered } from './dom.js'

const mostMarks = 500

export const marked = (pieces: Marked, attributes?: Record<string, string>): (Node | string)[] =>
  pieces.map((piece, index) => (index % 2 === 1 ? create('mark', attributes, piece) : piece))

function clearMarks(): void {
  for (const found of all('mark.ff-found')) {
    const parent = found.parentNode
    found.replaceWith(...found.childNodes)
    parent?.normalize()
  }
}

function markWords(terms: string[], fragment: string): void {
  clearMarks()
  const main = document.querySelector('main')
  if (!main) return
  const wanted = new Set(terms)
  const walker = document.createTreeWalker(main, NodeFilter.SHOW_TEXT)
  const texts: Text[] = []
  while (walker.nextNode()) texts.push(walker.currentNode as Text)
  // On a long page, the marks go where the reader lands.
  const target = document.getElementById(decodeURIComponent(fragment.slice(1)))
  const start = Math.max(
    0,
    texts.findIndex((text) => target?.contains(text)),
  )
  let count = 0
  for (const text of [...texts.slice(start), ...texts.slice(0, start)]) {
    const pieces = count < mostMarks ? mark(text.data, wanted) : []
    if (pieces.length < 2 || text.parentElement?.closest('script, style, textarea, button, svg, math')) continue
    // One inline box, or a flex or grid parent would lay out each piece on its own.
    text.replaceWith(create('span', {}, ...marked(pieces, { class: 'ff-found' })))
    count++
  }
}

const pageOf = ({ pathname }: { pathname: string }): string =>
  pathname.replace(/(index)?(\.html)?$/, '').replace(/\/$/, '')

/** Has the words marked on the page that the link opens, in this tab or another. */
export function markOnArrival(link: HTMLAnchorElement, terms: string[]): void {
  if (pageOf(link) === pageOf(location)) markWords(terms, link.hash)
  else remembered('found', [pageOf(link), ...terms].join(' '))
}

export function setUpMarks(): void {
  const [page, ...terms] = remembered('found')?.split(' ') ?? []
  if (page === pageOf(location) && terms.length > 0) {
    remembered('found', '')
    markWords(terms, location.hash)
  }
  document.addEventListener('keydown', ({ key }) => key === 'Escape' && clearMarks())
}
