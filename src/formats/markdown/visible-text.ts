import { passageBreak, type FindVisibleText } from '../../compile/reader.js'
import { anyOf, inOrder } from '../../util/patterns.js'
import { blank, elementsNamed, htmlComments, tags, without } from '../visible-text.js'

/** Between lines of `---` or `+++`, or an object in JSON. */
const frontMatter = /^\n*(?<fence>---|\+\+\+)[^\n]*\n[^]*?\n(?:\k<fence>|\.\.\.)|^\{\s*"[^]*?\}[ \t]*$/m
/** As in `import A from 'a'` or `export const a = 1`, up to the next blank line that nothing indented follows. */
const script = /^(?:import|export)\s(?:(?!\n\n(?![ \t}]))[^])*/gm
/** Lines that are only instructions, as in `::: tip`, `!!! note`, `[id]: address`, `[[toc]]` and the first of a fence. */
const instructionLines = inOrder(
  {
    margin: /^[ \t>*+\d.-]*/,
    start: anyOf({
      fence: /`{3}|~{3}/,
      container: /:{2}|!!!|\?\?\?|===/,
      include: /<<<|;?--8<--|\{\{#/,
      contents: /\[\[?_?toc/,
      definition: /\[(?!\^)[^\]\n]+\]:[ \t]*(?:\n.*)?/,
    }),
    rest: /.*/,
  },
  'gim',
)
/** The targets of links, as in `](a.md "Title")` and `][id]`; the marks of notes, alerts, tasks and directives; notes in code. */
const marks = anyOf(
  {
    linkTarget: /\]\((?:[^()\n]|\([^()\n]*\))*\)/,
    attributeList: /\{:[^{}\n]*\}/,
    referenceLabel: /\]\[[^\]\n]*\]/,
    noteOrAlert: /\[[\^!][^[\]\n]*\]/,
    tickedBox: /\[[xX]\](?![([])/,
    directiveName: /:[a-z][\w-]*(?=[[{])/,
    noteInCode: /highlight-(?:next-line|start|end)/,
    itemNumber: /^[ \t>]*\d+[.)]/,
  },
  'gm',
)
/** A tag of JSX, whose values may be code, as in `<Tabs values={[{ a: () => 1 }]}>`. */
const jsxTags = /<[A-Za-z][\w.]*\s[^<>{]*\{(?:(?!\n\n)[^])*?\}[^<>{}]*>/g
const jsxComments = /\{\/\*[^]*?(?:\*\/\}|$)/g
const unseenElements = elementsNamed('script|style|template|iframe')

export function visibleMarkdown(source: string): string {
  const start = frontMatter.exec(source)
  let text = start?.index === 0 ? blank(start[0]) + source.slice(start[0].length) : source
  if (text.includes('<')) text = without(text, htmlComments, unseenElements, jsxTags, tags)
  if (text.includes('{/*')) text = without(text, jsxComments)
  return without(text, script, instructionLines, marks).replaceAll('|', passageBreak)
}

export const findInMarkdown: FindVisibleText<string> = (text) => ({ text: visibleMarkdown(text) })
