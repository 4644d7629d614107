import type { CodeFinder } from '../../markdown/code-finder.js'
import { addedLine } from '../tokens.js'

/** As in `[id]: address` or `[^note]: text`, also on a line that was added. */
export const definitionLine = /^\uFDD4? {0,3}\[(?<label>[^\]\n]+)\]:[ \t]*\S.*$/gm

/** The text with more blocks at its end, whose lines do not count. A fence that is left open would show them as code. */
export function withAppended(text: string, blocks: string[], code: CodeFinder): string {
  if (blocks.length === 0 || code.endsInCode(text)) return text
  return text + `\n\n${blocks.join('\n\n')}`.replaceAll('\n', `\n${addedLine}`)
}
