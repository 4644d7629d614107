import type { Placement } from '../../../model/page.js'
import { macro } from '../../../tree/builders.js'
import { firstDefined, isRecord, lookUp } from '../../../util/collections.js'
import { encodePath, joinPath, nameOf } from '../../../util/paths.js'
import { isExternal } from '../../../util/urls.js'
import { parseDate } from '../../metadata.js'
import { newestFirst } from '../dates.js'
import type { Dialect, DialectFile, DialectPage } from '../dialect.js'
import { sharedMacros } from '../macros.js'
import { markedCode } from '../syntax/find-code.js'
import { readHighlights } from '../syntax/highlights.js'
import { fillVariables, literalOr, settleRawAndComments, tokeniseTags } from '../syntax/liquid.js'
import { groupTabs } from '../tree.js'
import { listAt, recordAt, textAt, textsAt, valueAt } from '../values.js'
import { readCallouts } from './callouts.js'
import { readComponents } from './components.js'
import { configRules, pluginIn, pythonHandlerIn } from './config.js'
import { hookBadge, readHookTags, readHookVariables } from './hook.js'
import { keepIds, slugOfTitle } from './ids.js'
import { withLooseSyntaxMended } from './loose-syntax.js'
import { readSpecTags, specMacros } from './openapi.js'
import { readPythonMarkdown } from './python-markdown.js'
import { withSnippets } from './snippets.js'

/** As in `{# a comment #}`, but not a heading's `{#id}`. */
const jinjaComment = /\{#(?<body>\s(?:(?!\{#)[^])*?)#\}/g

/** What `nav` calls a file, which is its title if it has no other. */
function labelIn(nav: unknown, file: string): string | undefined {
  if (typeof nav !== 'object' || nav === null) return undefined
  return firstDefined(Object.entries(nav), ([label, target]) =>
    target === file && isRecord(nav) ? label : labelIn(target, file),
  )
}

/** The `nav` of a `.pages` file. `...` stands for the pages that it does not name. */
function placementsIn(nav: unknown[], group?: string): Placement[] {
  return nav.flatMap((entry): Placement[] => {
    const [label, target] = isRecord(entry) ? (Object.entries(entry)[0] ?? []) : [undefined, entry]
    if (Array.isArray(target)) return placementsIn(target, group ?? label)
    if (typeof target !== 'string') return []
    const url = isExternal(target) ? target : encodePath(target)
    return [{ page: { kind: 'url', url: /^\.\.\.|\*/.test(target) ? '...' : url }, parents: [], label, group }]
  })
}

function readPagesFile(values: Record<string, unknown>, place: string): Placement[] {
  const entries = placementsIn(listAt(values, 'nav', 'arrange'))
  const rest = entries.findIndex(({ page }) => page.kind === 'url' && page.url === '...')
  const named = entries.map((entry, index) => ({
    ...entry,
    ...(rest >= 0 && index > rest ? { sortKey: `\uffff${index}` } : { order: index }),
  }))
  const own = {
    page: { kind: 'folder', place },
    label: textAt(values, 'title'),
    hidden: values.hide === true || undefined,
  } as const
  return [own, ...named.filter(({ page }) => page.kind !== 'url' || page.url !== '...')]
}

/** Where Material's blog plugin keeps the file, if it is a post. */
function postOf({
  file,
  config,
  frontMatter,
}: DialectFile): { blog: Record<string, unknown>; folder: string; date: string } | undefined {
  const blog = pluginIn(config.values, 'blog')
  const folder = textAt(blog, 'blog_dir') ?? 'blog'
  const date = parseDate(textAt(frontMatter, 'date.created') ?? textAt(frontMatter, 'date') ?? '')
  const posts = joinPath((textAt(blog, 'post_dir') ?? '{blog}/posts').replace('{blog}', folder))
  return blog && date !== undefined && file.startsWith(`${posts}/`) ? { blog, folder, date } : undefined
}

function postAddress(file: DialectFile): string | undefined {
  const post = postOf(file)
  if (!post) return undefined
  const { frontMatter, place, heading } = file
  const [yyyy, MM, dd] = post.date.split('-')
  const values = {
    date: (textAt(post.blog, 'post_url_date_format') ?? 'yyyy/MM/dd').replace(
      /yyyy|MM|dd/g,
      (part) => lookUp({ yyyy, MM, dd }, part) ?? '',
    ),
    slug:
      textAt(frontMatter, 'slug') ??
      slugOfTitle((textAt(frontMatter, 'title') ?? heading ?? nameOf(place)).toLowerCase()),
    file: nameOf(place),
    categories: slugOfTitle(textsAt(frontMatter, 'categories')[0]?.toLowerCase() ?? ''),
  }
  const pattern = textAt(post.blog, 'post_url_format') ?? '{date}/{slug}'
  return joinPath(
    post.folder,
    pattern.replace(/\{(\w+)\}/g, (_, name: string) => lookUp(values, name) ?? ''),
  )
}

/** MkDocs itself has no templates in its pages; these plugins bring them. */
function readJinja(text: string, page: DialectPage): string {
  const { config, frontMatter, include } = page
  const hasVariables = ['macros', 'markdownextradata'].some((name) => pluginIn(config.values, name))
  if (page.isDocstring || (!hasVariables && !pluginIn(config.values, 'include-markdown'))) return text
  const extra = recordAt(config.values, 'extra')
  const variables = {
    ...extra,
    ...frontMatter,
    extra,
    config: config.values,
    page: { ...frontMatter, meta: frontMatter },
  }
  let rest = settleRawAndComments(text, page, { isInCodeToo: hasVariables })
  if (hasVariables) {
    rest = page.code.removeOutside(rest, jinjaComment, page.hide, markedCode)
    rest = fillVariables(rest, page, (expression) => literalOr(expression, variables))
  }
  return tokeniseTags(rest, page, ({ name, parameters: { '': path, start, end } }) => {
    const change = (whole: string): string => {
      const after = start === undefined ? whole : whole.split(start).slice(1).join(start)
      return end === undefined ? after : (after.split(end)[0] ?? '')
    }
    return /^include(-markdown)?$/.test(name) && path !== undefined
      ? { name: 'include', read: (position) => include(path, position, (start ?? end) === undefined ? {} : { change }) }
      : undefined
  })
}

export const mkdocs: Dialect = {
  ...configRules,
  folderFiles: { names: ['.pages', '.nav.yml'], read: readPagesFile },
  address: postAddress,
  describe(file) {
    const post = postOf(file)
    return post
      ? { position: { sortKey: newestFirst(post.date) } }
      : { name: labelIn(valueAt(file.config.values, 'nav'), file.file) }
  },
  hasCrossReferences: ({ values }) => ['mkdocstrings', 'autorefs'].some((name) => pluginIn(values, name)),
  tagDefaults({ values, folder = '.' }) {
    const { paths, options } = pythonHandlerIn(values)
    return { paths: paths.map((path) => `/${joinPath(folder, path)}`), options }
  },
  rewrite: (text, page) =>
    [readJinja, withSnippets, readSpecTags, readHookTags, readHookVariables, readPythonMarkdown, readHighlights].reduce(
      (sofar, step) => step(sofar, page),
      text,
    ),
  rewritePart: withLooseSyntaxMended,
  transform(tree, page) {
    groupTabs(tree)
    readCallouts(tree, page)
    readComponents(tree)
  },
  finish(tree, { config, file }) {
    keepIds(tree, config.values)
    const blog = pluginIn(config.values, 'blog')
    if (blog && file === joinPath(textAt(blog, 'blog_dir') ?? 'blog', 'index.md')) tree.children.push(macro('posts'))
  },
  macros: { ...sharedMacros, ...specMacros, md: hookBadge },
}
