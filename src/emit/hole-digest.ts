import type { HoleMarkup } from '../link/fill.js'
import { digest } from '../util/hash.js'

let last: { holes: HoleMarkup[]; digest: string } | undefined

/** A page and its Markdown copy ask one after the other. */
export function digestOfHoles(holes: HoleMarkup[]): string {
  if (last?.holes !== holes) {
    let text = ''
    for (const [open, close] of holes) text += `${open.length} ${close.length} ${open}${close}`
    last = { holes, digest: digest(text) }
  }
  return last.digest
}
