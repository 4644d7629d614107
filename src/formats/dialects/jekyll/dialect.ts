import { calloutNames } from '../../../macros/callout.js'
import { parameter } from '../../../macros/parameters.js'
import { textLink } from '../../../tree/builders.js'
import { lookUp } from '../../../util/collections.js'
import { dedent } from '../../../util/lines.js'
import { encodePath, nameOf, withoutExtension } from '../../../util/paths.js'
import { replaceAll, type Groups } from '../../../util/replace.js'
import type { Dialect, DialectPage } from '../dialect.js'
import { embedAt, highlight, sharedMacros } from '../macros.js'
import { indentDefinitions } from '../syntax/definitions.js'
import { endHtmlBlocks } from '../syntax/html-blocks.js'
import { fillVariables, liquidTag, literalOr, settleRawAndComments, tokeniseTags } from '../syntax/liquid.js'
import { parseParameters } from '../syntax/parameters.js'
import { inPlaceOf, unquieted, type Tag } from '../tokens.js'
import { listChildren } from '../tree.js'
import { parseDataOfSource, recordAt, textAt, valueAt } from '../values.js'
import { applyAttributes, tokeniseAttributes, type CalloutOf } from './kramdown.js'
import { jekyllPages } from './pages.js'

/** As in `{% highlight ruby %}…{% endhighlight %}`. */
const highlighted = /\{%-?\s*highlight\s(?<options>[^%]*?)-?%\}(?<code>[^]*?)\{%-?\s*endhighlight\s*-?%\}/g
/** The site's address in front of a path, as in `{{ site.url }}{{ site.baseurl }}/a`. Fanfold makes every link relative. */
const siteAddress = /(?:\{\{-?\s*site\.(?:url|baseurl|github\.url)\s*-?\}\})+(?:\/(?=\{%)|(?=\/|\{[{%]))/g
/** A filter that only makes an address of a path, as `relative_url` does, or changes nothing that matters here. */
const idleFilter = /^(?:(?:relative|absolute)_url|prepend:\s*site\.(?:base)?url|escape|markdownify|strip)$/

/** What a name such as `site.data.ruby.version` needs of the folder `_data`. */
function dataFor(expression: string, { findFile }: DialectPage): Record<string, unknown> {
  const name = /^site\.data\.([\w-]+)/.exec(expression)?.[1]
  const found = name && findFile(['yml', 'yaml', 'json'].map((extension) => `/_data/${name}.${extension}`))
  return found ? { [name]: parseDataOfSource(found) } : {}
}

function valueOf(expression: string, page: DialectPage): string | undefined {
  const { config, frontMatter, parameters } = page
  const [first = '', ...filters] = expression.split('|').map((part) => part.trim())
  const site = { ...config.values, baseurl: '/', data: dataFor(first, page) }
  const value = filters.every((filter) => idleFilter.test(filter))
    ? literalOr(first, { site, page: frontMatter, include: parameters })
    : undefined
  const isPath = filters.some((filter) => filter.includes('url')) && !/^([a-z]+:|\/)/.test(value ?? '/')
  return isPath ? `/${value ?? ''}` : value
}

function linkOf({ name, rest = '' }: Groups, written: string): string {
  const path = encodePath(rest.trim().replace(/^["'/]+|["']$/g, ''))
  if (name === 'link') return inPlaceOf(written, `/${path}`)
  return name === 'post_url' ? inPlaceOf(written, path) : written
}

/** An include that is a template, or a theme's, is a macro named after its file: `note.html` is a note. */
function includeOf(name: string, parameters: Record<string, string>, page: DialectPage): Partial<Tag> {
  const { '': file = '' } = parameters
  const given = Object.fromEntries(Object.entries(parameters).filter(([key]) => /^\D/.test(key)))
  const path =
    name === 'include_relative' ? file : `/${textAt(page.config.values, 'includes_dir') ?? '_includes'}/${file}`
  const text = page.findFile([path])?.text
  const isHtml = file.endsWith('.html')
  if (!isHtml || (text !== undefined && !/\{%|<script/.test(text) && given.content === undefined)) {
    // Its indentation would make code of it.
    const change = (whole: string): string =>
      isHtml && !whole.includes('<pre') ? whole.replace(/^[ \t]+/gm, '') : whole
    return { name: 'include', read: (position) => page.include(path, position, { parameters: given, change }) }
  }
  const { content } = given
  const read: Tag['read'] = content === undefined ? undefined : (position) => page.parse(content, position)
  return {
    name: withoutExtension(nameOf(file)).toLowerCase(),
    label: `{% include ${file} %}`,
    parameters: given,
    role: undefined,
    read,
  }
}

function rewrite(text: string, page: DialectPage): string {
  const { tokens } = page
  let rest = settleRawAndComments(text, page, { isInCodeToo: true }).replace(siteAddress, '')
  rest = replaceAll(rest, liquidTag, linkOf)
  rest = replaceAll(rest, highlighted, ({ options = '', code = '' }, written) => {
    const [first = '', ...lines] = unquieted(code).split('\n')
    return tokens.add({
      written,
      name: 'highlight',
      parameters: parseParameters(options),
      text: [first, ...dedent(lines)].join('\n'),
      isBlock: true,
    })
  })
  rest = fillVariables(rest, page, (expression) => valueOf(expression, page), { isInCodeToo: true })
  rest = tokeniseTags(
    rest,
    page,
    ({ name, parameters }) =>
      /^include(_cached|_relative)?$/.test(name) ? includeOf(name, parameters, page) : undefined,
    (word) => valueOf(word, page) ?? word,
  )
  return tokeniseAttributes(endHtmlBlocks(rest, page.code), page)
}

const kindOfColour = { blue: 'info', green: 'tip', yellow: 'warning', red: 'danger' }

/** The callouts that Just the Docs' config defines, and the classes that other themes have for them. */
function calloutsIn({ config }: DialectPage): CalloutOf {
  return (name) => {
    const kind = name.replace(/^(notice--|prompt-|alert-)/, '').replace(/^notice$|^primary$/, 'note')
    const defined = valueAt(recordAt(config.values, 'callouts'), name)
    if (defined === undefined) return calloutNames.includes(kind) ? { kind, label: kind, title: '' } : undefined
    const byColour = lookUp(kindOfColour, textAt(defined, 'color')) ?? 'note'
    // One with no title is called by its class, since its colour alone does not make it a warning.
    return { kind: calloutNames.includes(name) ? name : byColour, label: name, title: textAt(defined, 'title') ?? '' }
  }
}

export const jekyll: Dialect = {
  ...jekyllPages,
  rewrite,
  rewritePart: indentDefinitions,
  transform: (tree, page) => applyAttributes(tree, calloutsIn(page), page.omit),
  finish(tree, { frontMatter }) {
    if (frontMatter.has_children === true && frontMatter.has_toc !== false) listChildren(tree)
    const target = textAt(frontMatter, 'redirect_to')
    if (target) tree.children.push({ type: 'paragraph', children: [textLink(target, target)] })
  },
  macros: {
    ...sharedMacros,
    highlight,
    gist: embedAt((macro) => `https://gist.github.com/${parameter(macro, '') ?? ''}`),
  },
}
