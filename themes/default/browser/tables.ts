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
  for (const table of all<HTMLTableElement>('main table:not(td table)')) {
    const isHeader = ({ cells }: HTMLTableRowElement): boolean =>
      cells.length > 1 && [...cells].every(({ tagName }) => tagName === 'TH')
    const header = table.tHead ?? [...table.rows].slice(0, 4).find(isHeader)
    header?.classList.add('ff-header-row')
    table.onscroll = () => showHiddenSides(table)
  }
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

/** Measures a table, and gives a function that changes it: all are measured before any is changed. */
export function fitTable(table: HTMLTableElement, isScrolling: boolean): () => void {
  const isSqueezed = (cell: HTMLElement): boolean =>
    cell.offsetWidth < narrowColumn &&
    cell.textContent.length > longText &&
    cell.textContent.length > 2 * (cell.querySelector('code')?.textContent.length ?? 0)
  const squeezed = all('td', table).filter(isSqueezed)
  showHiddenSides(table)
  return () => {
    table.dataset.width = isScrolling ? 'scrolls' : 'fits'
    if (squeezed.length > 0) table.classList.add('ff-squeezed')
    // One that scrolls anyway may as well give its sentences room.
    if (isScrolling) for (const cell of squeezed) cell.classList.add('ff-prose')
  }
}
