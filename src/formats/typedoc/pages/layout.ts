import { callPieces, joined, textOfPieces, type Piece } from '../../../api/symbol.js'

// Lays out the pieces of a signature in lines.

const width = 72

export const plain = (text: string): Piece => ['plain', text]
export const keyword = (text: string): Piece => ['keyword', text]

export const fits = (pieces: Piece[]): boolean => textOfPieces(pieces).length <= width

export const indented = (pieces: Piece[]): Piece[] =>
  pieces.map((piece) => (piece[0] === 'plain' ? plain(piece[1].replaceAll('\n', '\n    ')) : piece))

/** The items between two brackets: on one line if they fit, and otherwise each on its own. */
export function enclosed(open: string, items: Piece[][], separator: string, close: string): Piece[] {
  if (items.length === 0) return [plain(open.trim() + close.trim())]
  const onOneLine = [plain(open), ...joined(items, `${separator} `), plain(close)]
  if (fits(onOneLine)) return onOneLine
  const lines = items.flatMap((item) => [plain('\n'), ...item, plain(separator)])
  return [plain(open.trim()), ...indented(lines), plain(`\n${close.trim()}`)]
}

/** The items with a sign before each but the first. If they do not fit, each sign starts a line. */
export function chained(first: Piece[], rest: [sign: string, Piece[]][]): Piece[] {
  const signed = (space: string): Piece[] => rest.flatMap(([sign, item]) => [plain(`${space}${sign} `), ...item])
  const onOneLine = [...first, ...signed(' ')]
  return fits(onOneLine) ? onOneLine : [...first, ...indented(signed('\n'))]
}

/** A head or a tail that has several lines is no reason to give each parameter its own. */
export function called(head: Piece[], parameters: Piece[][], tail: Piece[]): Piece[] {
  const [before = '', after = ''] = [textOfPieces(head).split('\n').at(-1), textOfPieces(tail).split('\n')[0]]
  return [...head, ...callPieces([], parameters.map(indented), [], width - before.length - after.length), ...tail]
}
