import type { Root, RootContent } from 'mdast'
import { macro } from '../../../tree/builders.js'
import { figure } from '../../../tree/components.js'
import { rewriteChildren } from '../../../tree/rewrite.js'

/** As in `<div class="grid cards">`, which is how Material writes a grid. */
const gridStart = /^\s*<div class="(?:grid cards|cards grid)"\s*>\s*$/

const isHtml = (node: RootContent | undefined, pattern: RegExp): boolean =>
  node?.type === 'html' && pattern.test(node.value)

/** A grid that is one list is our cards. Any other stays HTML, whose classes the theme knows. */
function withCards(children: RootContent[]): RootContent[] {
  const output: RootContent[] = []
  for (const node of children) {
    const [start, list] = output.slice(-2)
    if (list?.type === 'list' && isHtml(node, /^\s*<\/div>\s*$/) && isHtml(start, gridStart))
      output.splice(-2, 2, { ...macro('cards', {}, [list]), position: start?.position })
    else output.push(node)
  }
  return output
}

/** PyMdown's `/// caption` names the block above it. */
function withFigures(children: RootContent[]): RootContent[] {
  const output: RootContent[] = []
  for (const node of children) {
    if (node.type === 'macro' && node.name === 'caption') output.push(figure(output.splice(-1), node.children))
    else output.push(node)
  }
  return output
}

/** As in `#!js a()`, which names the language of inline code. A script's own first line has a path. */
const inlineLanguage = /^#![\w+#-]+ +(?=\S)/

export function readComponents(tree: Root): void {
  rewriteChildren(tree, (children) => {
    for (const node of children) if (node.type === 'inlineCode') node.value = node.value.replace(inlineLanguage, '')
    return children.some(({ type }) => type === 'html' || type === 'macro')
      ? withFigures(withCards(children))
      : children
  })
}
