import fc from 'fast-check'
import { toHtml } from 'hast-util-to-html'
import { toMdast } from 'hast-util-to-mdast'
import { toHast } from 'mdast-util-to-hast'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import { unified } from 'unified'
import { SKIP, visit } from 'unist-util-visit'
import { expect, test } from 'vitest'
import { eachElement } from '../../src/compile/hast.ts'
import { markdownCopy } from '../../src/compile/markdown-copy.ts'
import { eachNode } from '../../src/tree/walk.ts'

// Each of these stands in for a library, and must give what that would.

const parse = (text) => unified().use(remarkParse).use(remarkGfm).parse(text)
const blocks = [
  '## Pears *and* figs',
  'Prune **hard**, with `a saw`, as [here](a.md) and ![there](b.png).',
  'Not ~~now~~  \nbut later',
  '- one\n- two',
  '1. first\n2. second',
  '> Frost\n>\n> - kills',
  '```js\nlet a = `b`\n```',
  '| a | b |\n|-|-|\n| *c* | d \\| e |',
]
// The rule keeps two lists from becoming one.
const pages = fc
  .sample(fc.array(fc.constantFrom(...blocks), { minLength: 1, maxLength: 5 }), { seed: 3, numRuns: 100 })
  .map((parts) => parse(parts.join('\n\n---\n\n')))

test('the tree walkers visit what unist-util-visit does, in its order', () => {
  for (const tree of pages) {
    const [ours, theirs] = [[], []]
    eachNode(tree, (node) => ours.push(node))
    visit(tree, (node) => void theirs.push(node))
    const hast = toHast(tree)
    eachElement(hast, (element, parent) => ours.push(element, parent) && element.tagName !== 'li')
    visit(hast, 'element', (element, _, parent) => theirs.push(element, parent) && (element.tagName !== 'li' || SKIP))
    expect(ours).toEqual(theirs)
  }
})

test('a Markdown copy means what hast-util-to-mdast makes of the page', () => {
  for (const tree of pages) {
    const hast = toHast(tree)
    expect(toHtml(toHast(parse(markdownCopy(hast.children))))).toBe(toHtml(toHast(toMdast(hast))))
  }
})
