import type { RootContent } from 'mdast'
import type { Macro } from '../../model/nodes.js'
import { macro } from '../../tree/builders.js'
import { figure } from '../../tree/components.js'
import { isPhrasing } from '../../tree/phrasing.js'
import { lookUp, wordSet } from '../../util/collections.js'
import { toBlocks } from './flow.js'
import { blockMathNames, excerptIncludeNames, excerptNames, inlineMathNames } from './macro-names.js'

const inlineMacros = wordSet(
  `status anchor jira ui-button auibutton color span highlight mathblock-ref ${inlineMathNames}`,
)
/** These are inline if their body is. */
const transparentMacros = wordSet(`${excerptNames} hide hide-if show-if hide-from show-to htmlcomment`)

/** Names that mean something else in the macro table. Confluence's yellow "note" is what others call a warning. */
const calloutKinds = { info: 'info', tip: 'tip', note: 'warning', warning: 'danger' }
const otherNames = { details: 'page-properties' }

function withoutEmpty(parameters: Record<string, string | undefined>): Macro['parameters'] {
  return Object.fromEntries(Object.entries(parameters).filter((entry): entry is [string, string] => Boolean(entry[1])))
}

function onlyParagraphIn([only, second]: RootContent[]): RootContent[] | undefined {
  return only?.type === 'paragraph' && !second ? only.children : undefined
}

/** The macro node for a macro of any form of Confluence. A rich body may mix text and blocks. */
export function confluenceMacro(
  written: string,
  given: Record<string, string | undefined>,
  body: RootContent[] | string = [],
  isInLine = false,
): Macro {
  const name = written.toLowerCase()
  const parameters = withoutEmpty(given)
  const kind = lookUp(calloutKinds, name)
  const blocks = typeof body === 'string' ? [] : toBlocks(body)
  const blockBody = typeof body === 'string' ? body : blocks
  if (kind !== undefined) return macro('callout', { ...parameters, kind, label: name }, blockBody)

  const line = typeof body === 'string' || body.every(isPhrasing) ? body : onlyParagraphIn(blocks)
  const isTransparent = transparentMacros.has(name) && (isInLine || given['atlassian-macro-output-type'] === 'INLINE')
  const inline = line !== undefined && (inlineMacros.has(name) || isTransparent || (isInLine && !blockMacros.has(name)))
  return {
    ...macro(lookUp(otherNames, name) ?? name, parameters, inline ? line : blockBody),
    inline,
  }
}

/** Macros whose body is not markup. */
export const plainBodyMacros = wordSet(
  `code noformat pygmentize html plantuml uml mermaid mermaid-macro graphviz flowchart digraph markdown csv sql style nolink nl ${blockMathNames}`,
)

export const richBodyMacros =
  wordSet(`info note tip warning panel expand toc-zone ${excerptNames} section column float div span center color
  quote table tr td th tbody thead details deck card tabs tab align indent cloak hide hide-if show-if hide-from show-to htmlcomment builder-show builder-hide
  ui-steps ui-step`)

export const bodilessMacros =
  wordSet(`status anchor toc children pagetree content-tree scrollbar ${excerptIncludeNames} include contentbylabel
  detailssummary attachments gallery view-file viewfile viewpdf jira jiraissues gliffy drawio iframe widget snippet blog-posts
  recently-updated attributes`)

const blockMacros = new Set([...plainBodyMacros, ...richBodyMacros, ...bodilessMacros])

/** An image with the caption under it. */
export function figureOf(image: RootContent[], caption: RootContent[]): RootContent[] {
  const blocks = toBlocks(caption)
  return blocks.length === 0 ? image : [figure(image, blocks)]
}

/** Page layouts. One column is no layout at all. */
export function columnsOf(columns: RootContent[][]): RootContent[] {
  const filled = columns.map(toBlocks).filter((blocks) => blocks.length > 0)
  return filled.length < 2
    ? filled.flat()
    : [
        macro(
          'section',
          {},
          filled.map((blocks) => macro('column', {}, blocks)),
        ),
      ]
}
