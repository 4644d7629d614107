import type { Code, Nodes, Root } from 'mdast'
import { passageBreak } from '../../compile/reader.js'
import type { Report } from '../../model/diagnostic.js'
import { anyOf } from '../../util/patterns.js'
import { elementsNamed, htmlComments, tags, without } from '../visible-text.js'

interface Kind {
  /** Completes "… is shown as text". */
  name: string
  /** Narrow enough that prose does not match. */
  pattern: RegExp
  hint: string
}

const templateHint = 'Fanfold runs no templates; write it as Markdown or as a macro'

/** As in `{% include a.md %}`, `{{ site.title }}`, `{{ .Params.a }}` or `{{#title A}}`; not GitHub's `${{ a }}`. */
const templateTag = anyOf(
  {
    statement: /\{%-?\s*[a-z]/,
    variable: /(?<!\$)\{\{-?\s*(?:(?:site|page|config|extra|\$frontmatter|\$params)\.\w|\.[A-Z]|#[a-z]+ )/,
  },
  'g',
)
/** As in `::: name`, `!!! note` or `::name`, at the start of a line. */
const directive = /^(?::{3,}(?: *[a-z][\w.-]*.*)?$|(?:!!!|\?\?\?\+?) +[a-z][\w-]*(?: +".*)?$|::[a-z][\w-]*[[{].*)/gim
/** As in `</Card>`, `<Card title=`, `<Card />` or an import of one. `List<String>` is none of those. */
const component = anyOf(
  {
    endTag: /<\/[A-Z][a-z][\w.]*>/,
    startTag: /(?<!\w)<[A-Z][a-z][\w.]*(?:\s+[\w:@-]+=|\s*\/>)/,
    importLine: /^import .+ from ['"].+['"];?$/,
  },
  'gm',
)
/** As in `[[Pear trees]]` or `![[a.png]]`; not `[[1]]`, `[[a, b], [c]]` or a shell's `[[ -f a ]]`. */
const wikiLink = /(?<![\w\]])\[\[(?![\s\d'"]+[\],]|[\s'":-])[^[\]\n,\uFFFC]*[^[\]\s,\uFFFC]\]\]/g

/** As in `{: .wide}` or `{#id}`. */
const attributeList = /\{: *[.#a-z][^{}\n]*\}|(?<![{$])\{ ?[.#][a-z][\w-]*(?: [^{}\n]*)?\}/gi

const kinds: Kind[] = [
  { name: 'a shortcode', pattern: /\{\{[<%]\s*[a-z]/gi, hint: templateHint },
  { name: 'a template tag', pattern: new RegExp(`(?<!\\{)(?:${templateTag.source})`, 'g'), hint: templateHint },
  {
    name: 'an attribute list',
    pattern: attributeList,
    hint: 'take it out; only headings, images and paragraphs take one',
  },
  { name: 'a directive', pattern: directive, hint: 'write a macro as :::name[title]{key=value}, and end it with :::' },
  {
    name: 'a component',
    pattern: component,
    hint: 'components are read only in .mdx files, and where they are closed',
  },
  { name: 'a wiki link', pattern: wikiLink, hint: 'write it as [text](page.md)' },
  {
    name: 'a comment between %% marks',
    pattern: /(?<![\w%])%%(?=[^%]*\p{L})[^%]*%%(?![\w%])/gu,
    hint: 'write it as <!-- a comment -->',
  },
  { name: 'a code fence', pattern: /^`{3,}[\w-]*$/gm, hint: 'put a blank line before it' },
]

/** Matches every text that any kind could, so that most pages are spared the rest. */
const trigger = /\{[{%:.# ]|::|!!!|\?\?\?|<\/?[A-Z]|\[\[|%%|import /

const isSuspect = (text: string): boolean => trigger.test(text) || text.includes('```')

/** A block's text as a reader sees it. Code is only a mark, since anything may stand in it. */
function proseOf(node: Nodes): string {
  if (node.type === 'text') return node.value
  if (node.type === 'break') return '\n'
  // The <note> of {{<note>}} is taken for a tag.
  if (node.type === 'html') return /^<[a-z]/.test(node.value) && !node.value.includes('\n') ? '<x>' : '\uFFFC'
  if (node.type === 'element' && node.tagName === 'kbd') return '\uFFFC'
  if (!('children' in node)) return '\uFFFC'
  let depthInCode = 0
  const parts = node.children.map((child) => {
    const slash = child.type === 'html' ? /^<(\/?)(?:code|pre|kbd|samp)[\s>]/.exec(child.value)?.[1] : undefined
    if (slash !== undefined) depthInCode += slash === '' ? 1 : -1
    return depthInCode > 0 ? '\uFFFC' : proseOf(child)
  })
  return parts.join('')
}

/** The text between a block of HTML's tags, apart from its code. */
function proseOfHtml(markup: string): string {
  return without(markup, htmlComments, elementsNamed('pre|code|kbd|script|style|textarea'), tags).replaceAll(
    passageBreak,
    '',
  )
}

/** Reports the syntax of other generators that readers would see. What the author escaped is meant to be seen. */
export function reportRawMarkup(tree: Root, source: string, report: Report): void {
  if (!trigger.test(source)) return
  const lines = source.split('\n')

  function check(node: Nodes): void {
    const first = node.position?.start.line ?? 1
    const written = lines.slice(first - 1, node.position?.end.line ?? first)
    if (!written.some(isSuspect)) return
    const prose = node.type === 'html' ? proseOfHtml(node.value) : proseOf(node)
    if (!isSuspect(prose)) return
    for (const { name, pattern, hint } of kinds) {
      for (const { 0: found } of prose.matchAll(pattern)) {
        // Its first characters are enough to find it by, and are the ones that an escape would change.
        const start = found.replace(/<x$/, '<').slice(0, 3)
        const index = written.findIndex((line) => line.includes(start) && !line.includes(`\\${start}`))
        const column = (written[index]?.indexOf(start) ?? 0) + 1
        if (index >= 0) report('raw-markup', `${name} is shown as text`, { at: { line: first + index, column }, hint })
      }
    }
  }

  function search(node: Nodes): void {
    if (node.type === 'paragraph' || node.type === 'heading' || node.type === 'tableCell' || node.type === 'html')
      check(node)
    else if ('children' in node && !(node.type === 'macro' && /^(raw|v-pre)$/.test(node.name)))
      node.children.forEach(search)
  }
  search(tree)
}

/** A fence that is never closed takes in all that follows it. */
export function reportOpenFence({ position, value }: Code, text: string, report: Report): void {
  const written = text.slice(position?.start.offset, position?.end.offset)
  const mark = /^(?:`{3,}|~{3,})/.exec(written)?.[0]
  const lines = written.trimEnd().split('\n')
  if (
    mark === undefined ||
    value === '' ||
    (lines.length > 1 && new RegExp(`^[\\s>]*${mark}+$`).test(lines.at(-1) ?? ''))
  )
    return
  report('raw-markup', 'a code fence is never closed, so what follows it is shown as code', {
    at: position?.start,
    hint: `end it with a line ${mark}`,
  })
}
