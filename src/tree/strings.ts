import type { Nodes } from 'mdast'
import type { Place } from '../model/diagnostic.js'
import { isRecord } from '../util/collections.js'
import { escapeHtml } from '../util/html.js'

/** `escape` makes a text fit to be put into that string. */
type Change = (written: string, escape: (text: string) => string, at: Place | undefined) => string

/** Also for the value of an attribute that has no quotes. */
const escapeInHtml = (text: string): string =>
  escapeHtml(text).replace(/[\t\n\f ]/g, (space) => `&#${space.charCodeAt(0)};`)

/** Changes all that an author wrote in a tree: text, code, addresses, titles, and the parameters of macros. */
export function changeStrings(node: Nodes, change: Change): void {
  if (node.data?.isFromCode) return
  const escape = node.type === 'html' ? escapeInHtml : String
  const holders: unknown[] = [
    node,
    node.data,
    node.type === 'macro' && node.parameters,
    node.type === 'element' && node.properties,
  ]
  for (const holder of holders.filter(isRecord))
    for (const [key, value] of Object.entries(holder))
      if (typeof value === 'string') holder[key] = change(value, escape, node.position?.start)
  if ('children' in node) for (const child of node.children) changeStrings(child, change)
}
