import type { Element, Root } from 'hast'
import type { Report } from '../model/diagnostic.js'
import { messageOf } from '../util/errors.js'
import { eachElement, hasClass, raw, textIn } from './hast.js'

const isFormula = (node: Element['children'][number] | undefined): node is Element =>
  node?.type === 'element' && node.tagName === 'code' && hasClass(node, 'language-math')

/** Formulas become MathML, which browsers draw with no script, font or style sheet of ours. */
export async function renderMath(tree: Root, report: Report): Promise<void> {
  const found: Element[] = []
  eachElement(tree, (element) => {
    const isMath = isFormula(element.tagName === 'pre' ? element.children[0] : element)
    if (isMath) found.push(element)
    return !isMath
  })
  for (const element of found) {
    const { renderToString } = await import('katex')
    const isBlock = element.tagName === 'pre'
    try {
      const displayMode = isBlock || hasClass(element, 'math-display')
      const markup = renderToString(textIn(element).trim(), { output: 'mathml', displayMode, strict: false })
      // Inline styles would breach a strict Content-Security-Policy.
      const children = [raw(markup.replace(/^<span class="katex">|<\/span>$/g, '').replace(/ style="[^"]*"/g, ''))]
      Object.assign(element, {
        tagName: isBlock ? 'div' : 'span',
        properties: { className: [displayMode ? 'math math-display' : 'math'] },
        children,
      })
    } catch (error) {
      report('malformed-markup', `the formula is shown as its source: ${messageOf(error)}`, {
        at: element.position?.start,
      })
    }
  }
}
