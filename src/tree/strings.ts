import type { Nodes } from 'mdast'
import type { Place } from '../model/diagnostic.js'
import { escapeHtml } from '../util/html.js'
import { isRecord } from '../util/collections.js'
import { eachNode } from './walk.js'

/** `escape` makes a text fit to be put into that string. */
type Change = (written: string, escape: (text: string) => string, at: Place | undefined) => string

/** Changes all that an author wrote in a tree: text, code, addresses, titles, and the parameters of macros. */
export function changeStrings(tree: Nodes, change: Change): void {
  eachNode(tree, (node) => {
    const escape = node.type === 'html' ? escapeHtml : String
    const holders: unknown[] = [
      node,
      node.data,
      node.type === 'macro' && node.parameters,
      node.type === 'element' && node.properties,
    ]
    for (const holder of holders.filter(isRecord))
      for (const [key, value] of Object.entries(holder))
        if (typeof value === 'string') holder[key] = change(value, escape, node.position?.start)
  })
}
