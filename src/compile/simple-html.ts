import type { Element, Parents, Root, RootContent } from 'hast'
import { wordSet } from '../util/collections.js'
import { elementOf } from './hast.js'

// The only HTML on most pages that have any is comments, line breaks and pairs such as <kbd> and </kbd>. Those mean the
// same wherever they stand and are safe, so such a page needs neither the HTML parser nor the sanitiser.

/** As in `<kbd>` or `</kbd>`. */
const simpleTag = /^<(?<slash>\/?)(?<name>b|em|i|kbd|mark|s|small|strong|sub|sup|u)>$/
const lineBreak = /^<br ?\/?>$/
/** As in `<!-- a -->`, with nothing in it that could end it sooner. */
const comment = /^<!--(?![->])(?<value>(?:(?!--)[^])*)-->$/
/** What a pair may have between its tags. */
const phrasing = wordSet('a b br code del em i img kbd mark s small span strong sub sup u')

/** The parent's children with their HTML read. Undefined if some is not simple. */
function readAmong({ children }: Parents, keepsComments: boolean): RootContent[] | undefined {
  const output: RootContent[] = []
  const open: Element[] = []
  const add = (node: RootContent): unknown => (open.at(-1)?.children ?? output).push(node)
  for (const node of children) {
    if (node.type !== 'raw') {
      if (open.length > 0 && node.type === 'element' && !phrasing.has(node.tagName)) return undefined
      add(node)
      continue
    }
    // The gate has left nothing of a comment.
    if (node.value === '') continue
    const { slash, name } = simpleTag.exec(node.value)?.groups ?? {}
    const { value } = comment.exec(node.value)?.groups ?? {}
    if (value !== undefined) {
      if (keepsComments) add({ type: 'comment', value })
    } else if (lineBreak.test(node.value)) add(elementOf('br'))
    else if (name !== undefined && slash === '' && open.length < 2) {
      const element = elementOf(name)
      add(element)
      open.push(element)
    } else if (!slash || open.pop()?.tagName !== name) return undefined
  }
  return open.length === 0 ? output : undefined
}

/** Reads the tree's raw HTML if all of it is simple, and says whether it did. Otherwise the tree is left as it was. */
export function readSimpleHtml(tree: Root, keepsComments: boolean): boolean {
  const changes: [Parents, RootContent[]][] = []
  function isSimple(parent: Parents): boolean {
    let hasRaw = false
    for (const child of parent.children) {
      if (child.type === 'element' && !isSimple(child)) return false
      hasRaw ||= child.type === 'raw'
    }
    const children = hasRaw && readAmong(parent, keepsComments)
    if (children) changes.push([parent, children])
    return children !== undefined
  }
  if (!isSimple(tree)) return false
  for (const [parent, children] of changes) (parent as Root).children = children
  return true
}
