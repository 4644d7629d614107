import type { Node } from 'web-tree-sitter'
import { lazy } from '../../../util/collections.js'
import { packageFile } from '../../../util/package.js'

/** Parses a text, and gives its tree to `use`. The tree is gone afterwards. */
export type WithTree = <Result>(text: string, use: (root: Node) => Result) => Result

export const loadGrammar = lazy(async (): Promise<WithTree> => {
  const { Language, Parser } = await import('web-tree-sitter')
  await Parser.init()
  const parser = new Parser().setLanguage(await Language.load(packageFile('dist/tree-sitter-python.wasm')))
  return (text, use) => {
    // The last parse may have been stopped by its deadline.
    parser.reset()
    const tree = parser.parse(text)
    if (!tree) throw new Error('the Python parser gave no tree')
    try {
      return use(tree.rootNode)
    } finally {
      tree.delete()
    }
  }
})

/** A node's children that have a name in the grammar, without the comments that may stand anywhere. */
export const partsOf = (node: Node | null | undefined): Node[] =>
  node?.namedChildren.filter(({ isExtra }) => !isExtra) ?? []

export const lineOf = (node: Node): number => node.startPosition.row + 1
