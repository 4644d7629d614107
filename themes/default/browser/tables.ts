import { all, create } from './dom.js'

// What CSS cannot tell about a table: which row heads it, which cells hold sentences, and whether it fits.

const longText = 30
const narrowColumn = 220

function breakAtJoints(code: HTMLElement): void {
  const pieces = code.textContent.split(/(?<=[._/,])(?=\w)/)
  code.replaceChildren(...pieces.flatMap((piece) => [piece, create('wbr')]))
  code.classList.add('ff-jointed')
}

export function prepareTables(): void {
  for (const table of all<HTMLTableElement>('main table:not(td table, .entry-table)')) {
    const isHeader = ({ cells }: HTMLTableRowElement): boolean =>
      cells.length > 1 && [...cells].every(({ tagName }) => tagName === 'TH')
    const header = table.tHead ?? [...table.rows].slice(0, 4).find(isHeader)
    header?.classList.add('ff-header-row')
    table.onscroll = () => showHiddenSides(table)
  }
  addEventListener('resize', moveHeaders)
  for (const code of all('main td code:not(pre code)'))
    if (code.textContent.length > longText && code.childElementCount === 0) breakAtJoints(code)
}

function showHiddenSides(table: Element): void {
  const before = Math.abs(table.scrollLeft)
  const after = table.scrollWidth - table.clientWidth - before
  const [left, right] = table.matches(':dir(rtl)') ? [after, before] : [before, after]
  table.classList.toggle('ff-more-left', left > 1)
  table.classList.toggle('ff-more-right', right > 1)
}

/** A header can stick only to the box that scrolls, so in a table that scrolls sideways it is moved along by hand. */
function moveHeaders(): void {
  const top = Math.max(...all('.ff-header, #ff-outline button').map((bar) => bar.getBoundingClientRect().bottom), 0)
  for (const header of all('.ff-header-row')) {
    const table = header.closest<HTMLElement>('table[data-width=scrolls]')
    const room = (table?.clientHeight ?? 0) - header.offsetTop - 2 * header.offsetHeight
    const shift = table ? Math.min(room, top - table.getBoundingClientRect().top - header.offsetTop) : 0
    header.style.translate = shift > 0 ? `0 ${shift}px` : ''
  }
}

export const overflows = ({ scrollWidth, clientWidth }: Element): boolean => scrollWidth > clientWidth + 1

function isSqueezed(cell: HTMLElement): boolean {
  const { length } = cell.textContent
  return (
    length > longText &&
    cell.offsetWidth < narrowColumn &&
    length > 2 * (cell.querySelector('code')?.textContent.length ?? 0)
  )
}

/** Gives the table the free width if it needs it, then sets it tighter, and only then lets it scroll. */
export function fitTable(table: HTMLTableElement): void {
  const squeezed = all('td', table).filter(isSqueezed)
  if (squeezed.length > 0) table.classList.add('ff-squeezed')
  if (overflows(table)) table.classList.add('ff-tight')
  // One that scrolls anyway may as well give its sentences room.
  if (overflows(table)) for (const cell of squeezed) cell.classList.add('ff-prose')
  table.dataset.width = overflows(table) ? 'scrolls' : 'fits'
  showHiddenSides(table)
  if (table.dataset.width === 'scrolls') addEventListener('scroll', moveHeaders, { passive: true })
}
