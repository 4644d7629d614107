import { decodeHTML } from 'entities'
import type { RootContent } from 'mdast'
import type { Macro } from '../../../model/nodes.js'
import { box, text } from '../../../tree/builders.js'
import { lookUp } from '../../../util/collections.js'
import { nameOf, withoutExtension } from '../../../util/paths.js'
import { splitUrl } from '../../../util/urls.js'
import { emojiOf } from '../emoticons.js'
import { wrapText } from '../flow.js'
import { linkAround } from '../links.js'
import { columnsOf, confluenceMacro } from '../macro-nodes.js'
import { mention } from '../users.js'
import type { Converter, Rule } from './converter.js'
import { childTags, find, findAll, hasClass, rawText, styleOf, textOf, type Tag } from './dom.js'

// An HTML export shows a macro only by the classes of what it rendered. These rules give it back its name.

const nothing: Rule = () => []

/** The content of a box without the child that holds its title. */
function bodyBeside(title: Tag | undefined, tag: Tag, converter: Converter): RootContent[] {
  return converter.nodes(tag.children.filter((child) => child !== title))
}

function codeOf(source: Tag, title?: string): Macro {
  const settings = `${source.attributes['data-syntaxhighlighter-params'] ?? ''};${source.attributes.class ?? ''}`
  const setting = (name: string): string | undefined => new RegExp(`${name}: *([^; ]+)`).exec(settings)?.[1]
  const language = setting('brush') ?? /\bcode-(\w+)/.exec(settings)?.[1]
  // In a script, the code is escaped although the parser does not unescape it.
  const code =
    source.name === 'script' ? decodeHTML(rawText(source).replace(/^\s*<!\[CDATA\[|\]\]>\s*$/g, '')) : rawText(source)
  const parameters = { language, title, linenumbers: setting('gutter'), firstline: setting('first-line') }
  return confluenceMacro(language === undefined ? 'noformat' : 'code', parameters, code)
}

const codePanel: Rule = (tag) => {
  const [source, second] = findAll(tag, 'pre, script')
  const header = find(tag, '.codeHeader, .preformattedHeader')
  return source && !second && tag.name === 'div' ? codeOf(source, textOf(find(header, 'b') ?? header)) : undefined
}

const calloutNames = {
  information: 'info',
  info: 'info',
  hint: 'info',
  note: 'note',
  tip: 'tip',
  success: 'tip',
  warning: 'warning',
  problem: 'warning',
  error: 'warning',
}

const callout: Rule = (tag, converter) => {
  const kinds = tag.classes.map((name) =>
    lookUp(calloutNames, name.replace(/^(confluence-information-macro|aui-message)-/, '')),
  )
  // In the older markup, "warning" is the class of the yellow note.
  const name = hasClass(tag, 'aui-message') && hasClass(tag, 'warning') ? 'note' : (kinds.find(Boolean) ?? 'info')
  const [title] = childTags(tag, '.title')
  return confluenceMacro(name, { title: textOf(title) }, bodyBeside(title, tag, converter))
}

/** Before 2012 a callout was a table of an icon and a cell, which started with the title in bold. */
const tableCallout: Rule = (tag, converter) => {
  const cell = findAll(tag, 'td').at(-1)
  const [first, second] = cell?.children.filter((node) => typeof node !== 'string' || node.trim() !== '') ?? []
  const title =
    typeof first === 'object' && first.name === 'b' && typeof second === 'object' && second.name === 'br'
      ? first
      : undefined
  const name = tag.classes.find((className) => className.endsWith('Macro'))?.replace('Macro', '') ?? 'info'
  return cell && confluenceMacro(name, { title: textOf(title) }, bodyBeside(title, cell, converter))
}

const panel: Rule = (tag, converter) => {
  const [title] = childTags(tag, '.panelHeader')
  return confluenceMacro('panel', { title: textOf(title) }, bodyBeside(title, tag, converter))
}

const lozengeColours = {
  success: 'green',
  error: 'red',
  removed: 'red',
  current: 'yellow',
  moved: 'yellow',
  complete: 'blue',
  progress: 'blue',
  inprogress: 'blue',
  new: 'purple',
}

const lozenge: Rule = (tag) => {
  const colour = tag.classes.map((name) => lookUp(lozengeColours, name.replace('aui-lozenge-', ''))).find(Boolean)
  return confluenceMacro('status', { title: textOf(tag), colour })
}

const emoticon: Rule = ({ attributes }) => {
  const name = attributes['data-emoticon-name'] ?? withoutExtension(nameOf(attributes.src ?? ''))
  return text(emojiOf({ id: attributes['data-emoji-id'], name, shortName: attributes['data-emoji-shortname'] }))
}

const user: Rule = (tag, { context }) =>
  mention([tag.attributes['data-account-id'], tag.attributes['data-username']], textOf(tag), context)

/** The preview of a document is a stock icon, or is fetched with the exporting user's token. */
const embeddedFile: Rule = (tag) => {
  const { href, 'data-linked-resource-default-alias': name } = tag.attributes
  const isPreview = href !== undefined && name !== undefined && (textOf(tag) === '' || textOf(tag) === name)
  return isPreview ? [...linkAround(href, [text(name)]), text(' ')] : undefined
}

/** It reaches as deep as the deepest heading that it links to, or that it asks a script for. */
const contents: Rule = (tag) => {
  let page = tag
  while (page.parent && !hasClass(page, 'wiki-content') && page.attributes.id !== 'ConfluenceContent')
    page = page.parent
  const headings = findAll(page, 'h1, h2, h3, h4, h5, h6')
  const ids = new Set(findAll(tag, 'a').map(({ attributes }) => splitUrl(attributes.href ?? '').fragment))
  const isListed = (heading: Tag): boolean =>
    [heading, ...findAll(heading, 'a')].some(({ attributes }) => ids.has(attributes.id ?? attributes.name ?? '#'))
  const asked = tag.attributes['data-headerelements']?.toLowerCase().split(',') ?? []
  const deepest = [...asked, ...headings.filter(isListed).map(({ name }) => name)].sort().at(-1)
  const levels = new Set(headings.map(({ name }) => name).filter((name) => deepest !== undefined && name <= deepest))
  const isPartial = levels.size > 0 && headings.some(({ name }) => !levels.has(name))
  return confluenceMacro('toc', { maxLevel: isPartial ? String(levels.size) : undefined })
}

/** Its summary and status were to be fetched by a script, and until then are words such as "Getting issue details". */
const jiraIssue: Rule = (tag, converter) =>
  find(tag, '.issue-placeholder') && converter.nodes(findAll(tag, 'a').slice(0, 1))

const marked =
  (className: string): Rule =>
  (tag, converter) =>
    wrapText(converter.content(tag), (children) => box('span', className, children))
const plain: Rule = (tag, converter) => converter.content(tag)

const byClass: Record<string, Rule> = {
  code: codePanel,
  preformatted: codePanel,
  'confluence-information-macro': callout,
  'aui-message': callout,
  ...Object.fromEntries(['infoMacro', 'noteMacro', 'tipMacro', 'warningMacro'].map((name) => [name, tableCallout])),
  panel,
  'expand-container': (tag, converter) =>
    confluenceMacro(
      'expand',
      { title: textOf(find(tag, '.expand-control')) },
      converter.content(find(tag, '.expand-content')),
    ),
  'toc-macro': contents,
  'jira-issue': jiraIssue,
  plugin_pagetree: () => confluenceMacro('pagetree', {}),
  plugin_attachments_container: () => confluenceMacro('attachments', {}),
  'plugin-tabmeta-details': (tag, converter) => confluenceMacro('details', {}, converter.content(tag)),
  'ap-container': ({ attributes }) => confluenceMacro(/__(.*?)\d*$/.exec(attributes.id ?? '')?.[1] ?? 'app', {}),
  'office-container': () => confluenceMacro('office-preview', {}),
  columnLayout: (tag, converter) => columnsOf(childTags(tag, 'div').map((cell) => converter.content(cell))),
  sectionMacroRow: (tag, converter) => columnsOf(childTags(tag).map((cell) => converter.content(cell))),
  'aui-lozenge': lozenge,
  emoticon,
  'confluence-userlink': user,
  'user-mention': user,
  'profile-macro': (tag, converter) => ({
    type: 'paragraph',
    children: [mention([], textOf(find(tag, '.fn')), converter.context)],
  }),
  'confluence-embedded-file': embeddedFile,
  createlink: plain,
  'aui-label-split-main': plain,
  error: (tag, converter) => (tag.name === 'span' ? marked('placeholder')(tag, converter) : undefined),
  ...Object.fromEntries(
    ['aui-icon', 'icon', 'rendericon', 'userLogoLink', 'userLogo', 'TOCOutline'].map((name) => [name, nothing]),
  ),
}

const regenerated = new Set(
  'toc-macro plugin_pagetree plugin_attachments_container ap-container office-container profile-macro aui-icon icon TOCOutline jira-issue'.split(
    ' ',
  ),
)

/** Whether the tag shows a macro that is made anew here, so that nothing in it is read. */
export const isRegenerated = ({ classes }: Tag): boolean => classes.some((name) => regenerated.has(name))

export const renderedMacros: Rule = (tag, converter) => {
  for (const name of tag.classes) {
    const result = lookUp(byClass, name)?.(tag, converter)
    // What a macro showed on the wiki gives way to what it shows here.
    if (result && regenerated.has(name)) converter.context.omit(textOf(tag))
    if (result) return result
  }
  if (
    tag.name === 'pre' ||
    (tag.name === 'script' && (hasClass(tag, 'brush:') || tag.attributes.type === 'syntaxhighlighter'))
  )
    return codeOf(tag)
  const side = tag.name === 'div' ? styleOf(tag, 'float') : undefined
  return side === 'left' || side === 'right'
    ? confluenceMacro('float', { '': side }, converter.content(tag))
    : undefined
}
