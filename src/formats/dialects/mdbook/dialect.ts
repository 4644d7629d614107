import type { Code, RootContent } from 'mdast'
import { visit } from 'unist-util-visit'
import { body } from '../../../macros/layout.js'
import { macro } from '../../../tree/builders.js'
import { rewriteChildren } from '../../../tree/rewrite.js'
import { extensionOf } from '../../../util/paths.js'
import { replaceAll } from '../../../util/replace.js'
import { parseAttributes } from '../../markdown/attributes.js'
import { refuseUnlisted } from '../book.js'
import type { Dialect, DialectPage } from '../dialect.js'
import { parseParameters } from '../syntax/parameters.js'
import type { Tag } from '../tokens.js'
import { textAt, valueAt } from '../values.js'

/** As in `{{#title Pears}}` or `{{#playground a.rs editable}}`. Includes are read with all Markdown. */
const helper = /(?<!\\)\{\{#(?!include|rustdoc_include)(?<name>[\w-]+)(?<rest>[^{}\n]*)\}\}/g
/** As in `\\( x^2 \\)` or `\\[ x^2 \\]`. */
const formula = /\\\\\((?<inline>[^\n]+?)\\\\\)|\\\\\[(?<display>(?:(?!\n\n)[^])+?)\\\\\]/g
/** As in the `,hidelines=!!!` of a fence. */
const hiddenPrefix = /(?<=^[ \t>]*(?:`{3,}|~{3,})[\w,-]*),hidelines=(?<prefix>[^\s,"]+)/gm

/** Rust hides a line with `# `, and writes a real `#` at its start as `##`. */
function shownLine(line: string, prefix: string | undefined): string | undefined {
  if (prefix !== undefined) return line.trimStart().startsWith(prefix) ? undefined : line
  return /^\s*#( |$)/.test(line) ? undefined : line.replace(/^(\s*)##/, '$1#')
}

function hideLines(code: Code, { config, omit }: DialectPage): void {
  const prefix =
    parseAttributes(code.meta ?? '').hidelines ?? textAt(config.values, `output.html.code.hidelines.${code.lang ?? ''}`)
  if (prefix === undefined && code.lang !== 'rust') return
  omit(code.value)
  code.value = code.value
    .split('\n')
    .flatMap((line) => shownLine(line, prefix) ?? [])
    .join('\n')
}

/** The fences of mdbook-admonish, as in ```` ```admonish warning title="Careful" ````. */
function admonition({ meta, value, position }: Code, page: DialectPage): RootContent {
  const { 0: kind = 'note', 1: quoted = '', title = quoted, collapsible } = parseParameters(meta ?? '')
  return {
    ...macro('callout', { kind, title, fold: collapsible === 'true' ? 'closed' : '' }, page.parse(value, position)),
    position,
  }
}

export const mdbook: Dialect = {
  configFiles: ['book.toml'],
  refusals: refuseUnlisted,
  rewrite(text, { tokens, code, config, include }) {
    let rest = replaceAll(text, hiddenPrefix, ({ prefix = '' }) => ` hidelines="${prefix}"`)
    if (valueAt(config.values, 'output.html.mathjax-support') === true) {
      rest = code.replaceOutside(rest, formula, ({ inline, display = '' }, written) => {
        const className = ['language-math', inline === undefined ? 'math-display' : 'math-inline']
        const value = (inline ?? display).replace(/\\([\\_*])/g, '$1').trim()
        return tokens.nodes(written, () => [{ type: 'inlineCode', value, data: { hProperties: { className } } }])
      })
    }
    return code.replaceOutside(rest, helper, ({ name = '', rest: words = '' }, written) => {
      const parameters = parseParameters(words)
      const { '': path = '' } = parameters
      const change = (source: string): string => `~~~~~~${extensionOf(path) === '.rs' ? 'rust' : ''}\n${source}\n~~~~~~`
      const read: Tag['read'] = name === 'playground' ? (position) => include(path, position, { change }) : undefined
      return tokens.add({ written, name, label: `{{#${name}}}`, parameters, read })
    })
  },
  transform(tree, page) {
    rewriteChildren(tree, (children) =>
      children.map((node) => (node.type === 'code' && node.lang === 'admonish' ? admonition(node, page) : node)),
    )
  },
  // Once only, because a line that was `## a` would be hidden the second time.
  finish(tree, page) {
    visit(tree, (node) => {
      if (node.type === 'code') hideLines(node, page)
      if (node.type === 'code' || node.type === 'inlineCode') node.value = node.value.replaceAll('\\{{#', '{{#')
    })
  },
  // `title` names only the browser's tab.
  macros: { playground: body, title: () => [] },
}
