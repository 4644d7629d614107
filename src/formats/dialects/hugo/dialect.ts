import Slugger from 'github-slugger'
import type { Code, Root } from 'mdast'
import { visit } from 'unist-util-visit'
import { diagram } from '../../../macros/code.js'
import { toc } from '../../../macros/contents.js'
import { macroTable, placeholder, type BuiltIn } from '../../../macros/context.js'
import { isSet, parameter } from '../../../macros/parameters.js'
import type { Macro } from '../../../model/nodes.js'
import { trimBlankLines } from '../../../util/lines.js'
import { extensionOf, joinPath } from '../../../util/paths.js'
import { inOrder } from '../../../util/patterns.js'
import { replaceAll, type Change, type Groups } from '../../../util/replace.js'
import type { Dialect, DialectPage } from '../dialect.js'
import { isCode } from '../included-code.js'
import { calloutBy, childPages, embedAt, highlight, sharedMacros } from '../macros.js'
import { wholeSpec, withFoundSpec } from '../specs.js'
import { indentDefinitions } from '../syntax/definitions.js'
import { markedCode } from '../syntax/find-code.js'
import { parseParameters } from '../syntax/parameters.js'
import { inPlaceOf, quieted, type Tag } from '../tokens.js'
import { listChildren, ownWords } from '../tree.js'
import { textAt, valueAt } from '../values.js'
import { componentMacros } from './components.js'
import { hugoPages } from './pages.js'

/** As in `{{< figure src="a.png" >}}`, `{{% /note %}}` or `{{< badge />}}`. */
const shortcode = inOrder(
  {
    start: /\{\{(?<mark>[<%])\s*(?<closes>\/)?\s*/,
    name: /(?<name>[\w][\w./-]*?)/,
    parameters: /(?<rest>\s(?:"(?:[^"\\\n]|\\.)*"|`[^`]*`|(?![>%]\}\}|\{\{)[^])*?)?/,
    end: /(?<isEmpty>\/)?\s*[>%]\}\}/,
  },
  'g',
)
/** A shortcode that is only shown is written with a comment's marks inside its own, as in `{{</* note *\/>}}`. */
const escaped = /\{\{(?<opening>[<%])\/\*(?<inside>(?:(?!\{\{[<%]\/\*)[^])*?)\*\/(?<closing>[>%])\}\}/g
/** As in `{.wide #id}` on a line under a block. */
const attributeLine = /^[ \t]*\{(?:\s*(?:[.#][\w-]+|[\w-]+="[^"\n]*"))+\s*\}[ \t]*$/g
/** A word of a shortcode's name that says its body is no Markdown, as in `code-toggle`. */
const plainBody = inOrder({
  start: /(?:^|[-_/])/,
  word: /(?:code|highlight|hl|mermaid|plantuml|graphviz|katex|math|chart|terminal|goat|qr)/,
  end: /(?:$|[-_]|block)/,
})

/** The shortcodes that stand for a word or an address work anywhere, in code too. */
function valueOf({ name, rest = '' }: Groups, written: string, { frontMatter, config }: DialectPage): string {
  const { '': first = '', path = first } = parseParameters(rest)
  if (name === 'ref' || name === 'relref') return inPlaceOf(written, path.replaceAll(' ', '%20'))
  const value =
    name === 'param'
      ? (textAt(frontMatter, `params.${first}`, first) ?? textAt(config.values, `params.${first}`))
      : undefined
  return value === undefined ? written : inPlaceOf(written, value)
}

/** Hugo has no shortcode that includes Markdown, but most sites write one, by one of these names. */
function includedBy({ name, parameters = {} }: Tag, { findFile }: DialectPage): string | undefined {
  const { '': first, file = first, path = file } = parameters
  if (path === undefined || !/^(include|readfile)$/.test(name)) return undefined
  const paths = [path, `/${path}`, `/includes/${path}`].map((one) => one.replace(/^\/+/, '/'))
  return findFile(paths.flatMap((one) => (one.endsWith('.md') ? one : [`${one}.md`, `${one}/index.md`])))?.path
}

/** A file of code that it names is shown as that. */
function includedCode({ name, parameters = {} }: Tag, page: DialectPage): Code | undefined {
  const { '': first, file = first, path = file, 1: second, lang = second } = parameters
  if (path === undefined || !/^(include|readfile)$/.test(name)) return undefined
  const extension = extensionOf(path).slice(1)
  const isMeantAsCode = lang !== undefined || parameters.code === 'true' || isCode(extension)
  const found = isMeantAsCode ? page.findFile(placesOfFile(path, page)) : undefined
  return found && { type: 'code', lang: lang ?? extension, value: trimBlankLines(found.text) }
}

/** The shortcodes of Docsy, Relearn and their kin that show an OpenAPI spec. */
const specShortcodes = 'swaggerui swagger redoc openapi'

/** Themes look for a file beside the page, among the site's static files and assets, or in its content. */
function placesOfFile(path: string, { config }: DialectPage): string[] {
  const inSite = ['static', 'assets', 'content', ''].map(
    (folder) => `/${joinPath(config.folder ?? '..', folder, path)}`,
  )
  return [path, ...inSite, `/${joinPath(path)}`]
}

type Parameters = Record<string, string>

/** The tabs of Docsy's `tabpane` hold code, unless they or the pane say that it is text. */
function inPane(tab: Parameters, pane: Parameters): Parameters {
  const { text, code, lang, langEqualsHeader, header = tab[''] } = { ...pane, ...tab }
  if (text === 'true' || code === 'false')
    return Object.fromEntries(Object.entries(tab).filter(([key]) => key !== 'lang'))
  return { ...tab, lang: lang ?? (langEqualsHeader === 'true' ? header?.toLowerCase() : undefined) ?? '' }
}

function tagOf(
  { mark, closes, name: given = '', rest = '', isEmpty }: Groups,
  written: string,
  page: DialectPage,
  pane: Parameters | undefined,
): Tag {
  const name = given.toLowerCase()
  if (closes) return { written, name, role: 'end' }
  const own = parseParameters(rest)
  const parameters = name === 'tab' && pane && mark === '<' ? inPane(own, pane) : own
  const holdsText =
    mark === '<' &&
    !['tabs', 'tabpane'].includes(name) &&
    (plainBody.test(name) || name.endsWith('.inline') || 'lang' in parameters || 'codelang' in parameters)
  const tag: Tag = {
    written,
    name,
    label: `{{< ${name} >}}`,
    role: isEmpty ? undefined : 'start',
    parameters,
    holdsText,
  }
  if (specShortcodes.split(' ').includes(name))
    return { ...tag, parameters: withFoundSpec(parameters, (path) => placesOfFile(path, page), page) }
  const [path, caption] = [includedBy(tag, page), name === 'figure' ? parameters.caption : undefined]
  if (path !== undefined) return { ...tag, name: 'include', text: '', read: (position) => page.include(path, position) }
  const code = includedCode(tag, page)
  if (code) return { ...tag, name: 'include', text: '', role: undefined, read: (position) => [{ ...code, position }] }
  return caption === undefined ? tag : { ...tag, read: (position) => page.parse(caption, position) }
}

function rewrite(text: string, page: DialectPage): string {
  let rest = replaceAll(text, escaped, ({ opening = '', inside = '', closing = '' }) =>
    quieted(`{{${opening}${inside}${closing}}}`),
  )
  rest = replaceAll(rest, shortcode, (groups, written) => valueOf(groups, written, page))
  let pane: Parameters | undefined
  const tokenOf: Change = (groups, written) => {
    const tag = tagOf(groups, written, page, pane)
    if (tag.name === 'tabpane') pane = tag.parameters
    return page.tokens.add(tag)
  }
  rest = page.code.replaceOutside(rest, shortcode, tokenOf, markedCode)
  return page.code.replaceOutside(rest, attributeLine, (_, written) => {
    const id = /#([\w-]+)|\bid="([^"]+)"/.exec(written)?.slice(1).find(Boolean)
    return page.tokens.add({
      written,
      name: '',
      isPlain: true,
      isBlock: true,
      read: () => (id ? [{ type: 'anchor', id }] : []),
    })
  })
}

/** An include that was followed has a text, though an empty one. */
const include: BuiltIn = (macro, { warn }) => {
  if (macro.text !== undefined) return macro.children
  warn(
    'the shortcode include names no Markdown file that Fanfold can find',
    'add a handler for it under "macros" in site.config.ts',
  )
  return placeholder(macro, parameter(macro, '', 'file'))
}

/** Terms and headings are numbered together where their words repeat. */
function keepTermIds(tree: Root): void {
  const slugger = new Slugger()
  visit(tree, (node) => {
    if (node.type === 'heading') node.data = { ...node.data, id: node.data?.id ?? slugger.slug(ownWords(node)) }
    if (node.type === 'element' && node.tagName === 'dt') node.properties.id = slugger.slug(ownWords(node))
  })
}

const idOf = (macro: Macro): string => encodeURIComponent(parameter(macro, 'id', '') ?? '')

export const hugo: Dialect = {
  ...hugoPages,
  rewrite,
  rewritePart: indentDefinitions,
  finish(tree, { config, file, frontMatter }) {
    if (file.endsWith('/_index.md') && frontMatter.no_list !== true) listChildren(tree)
    if (valueAt(config.values, 'markup.goldmark.parser.autoDefinitionTermID') === true) keepTermIds(tree)
  },
  macros: {
    ...sharedMacros,
    ...componentMacros,
    ...macroTable({
      highlight,
      include,
      'details expand': (macro) => ({
        type: 'details',
        title: parameter(macro, 'summary', 'title', ''),
        open: isSet(macro, 'open'),
        children: macro.children,
      }),
      youtube: embedAt((macro) => `https://www.youtube.com/watch?v=${idOf(macro)}`),
      vimeo: embedAt((macro) => `https://vimeo.com/${idOf(macro)}`),
      instagram: embedAt((macro) => `https://www.instagram.com/p/${idOf(macro)}/`),
      'x twitter tweet': embedAt((macro) => `https://x.com/${parameter(macro, 'user') ?? 'i'}/status/${idOf(macro)}`),
      gist: embedAt((macro) => `https://gist.github.com/${idOf(macro)}/${parameter(macro, '1') ?? ''}`),
      // These are not Hugo's own, but mean the same in every common theme.
      'alert callout hint notice pageinfo admonition': calloutBy('type', 'color', 'style', '0'),
      'children section': childPages,
      [specShortcodes]: wholeSpec,
      'mermaid plantuml graphviz': diagram,
      toc,
    }),
  },
}
