import type { RootContent } from 'mdast'
import type { Macro } from '../../../model/nodes.js'
import { text } from '../../../tree/builders.js'
import { lookUp } from '../../../util/collections.js'
import { panelOf } from '../adf.js'
import { emojiOf } from '../emoticons.js'
import { listItemOf, toBlocks } from '../flow.js'
import { imageOf, linkAround } from '../links.js'
import { columnsOf, confluenceMacro, figureOf } from '../macro-nodes.js'
import type { WikiReference } from '../model.js'
import { mention } from '../users.js'
import { readWikiMarkup } from '../wiki/read.js'
import type { Converter, Rule } from './converter.js'
import { childTags, find, localName, rawText, textOf, type Tag } from './dom.js'

// Some exporters strip the ac: and ri: prefixes from elements, so both are read by their local names.

const attribute = ({ attributes }: Tag, name: string): string | undefined =>
  attributes[`ac:${name}`] ?? attributes[`ri:${name}`] ?? attributes[name]
const named =
  (...names: string[]) =>
  (tag: Tag): boolean =>
    names.includes(localName(tag))
const child = (tag: Tag | undefined, ...names: string[]): Tag | undefined => childTags(tag, named(...names))[0]
const resources = ['page', 'blog-post', 'content-entity', 'attachment', 'space', 'url', 'user', 'shortcut']

function referenceOf(resource: Tag | undefined): WikiReference {
  if (!resource) return { kind: 'wiki' }
  if (localName(resource) === 'attachment')
    return { ...referenceOf(child(resource, ...resources)), attachment: attribute(resource, 'filename') ?? '' }
  return {
    kind: 'wiki',
    id: attribute(resource, 'content-id'),
    title: attribute(resource, 'content-title'),
    space: attribute(resource, 'space-key'),
  }
}

function userOf(user: Tag, converter: Converter): ReturnType<typeof mention> {
  const name = attribute(user, 'username')
  return mention([attribute(user, 'account-id'), attribute(user, 'userkey'), name], name, converter.context)
}

const link: Rule = (tag, converter) => {
  if (tag.attributes.href !== undefined) return undefined
  const resource = child(tag, ...resources)
  const body = converter.content(child(tag, 'link-body', 'plain-text-link-body'))
  switch (resource && localName(resource)) {
    case 'user':
      return resource && userOf(resource, converter)
    case 'url':
      return linkAround((resource && attribute(resource, 'value')) ?? '', body)
    case 'shortcut':
      return body.length > 0 ? body : text((resource && attribute(resource, 'parameter')) ?? '')
    default:
      return linkAround({ ...referenceOf(resource), anchor: attribute(tag, 'anchor') }, body)
  }
}

function imageAt(resource: Tag | undefined, tag: Tag): RootContent[] {
  if (!resource) return []
  const [alt, title, width, height] = ['alt', 'title', 'width', 'height'].map((name) => attribute(tag, name))
  return [
    imageOf(localName(resource) === 'url' ? (attribute(resource, 'value') ?? '') : referenceOf(resource), {
      alt,
      title,
      width,
      height,
    }),
  ]
}

const image: Rule = (tag, converter) => {
  const figure = figureOf(imageAt(child(tag, 'attachment', 'url'), tag), converter.content(child(tag, 'caption')))
  // Cloud's images are blocks, and say how they are laid out.
  return attribute(tag, 'layout') === undefined ? figure : toBlocks(figure)
}

/** A parameter can hold a page, an attachment, a user or an address, in place of text. */
function parametersOf(tag: Tag, converter: Converter): Record<string, string | undefined> {
  const entries = childTags(tag, named('parameter', 'default-parameter')).flatMap(
    (parameter): [string, string | undefined][] => {
      const name = attribute(parameter, 'name') ?? ''
      const resource = find(parameter, named(...resources))
      if (!resource) return [[name, rawText(parameter)]]
      if (localName(resource) === 'user') return [[name, userOf(resource, converter).value]]
      if (localName(resource) === 'url') return [[name, attribute(resource, 'value')]]
      const { id, title, space, attachment } = referenceOf(resource)
      const owner: [string, string | undefined][] = [
        ['page', attachment && title],
        ['pageId', id],
        ['spaceKey', title && space],
      ]
      return [...owner.filter(([, value]) => value), [name, attachment ?? title ?? space]]
    },
  )
  return Object.fromEntries(entries)
}

/** The name and the plain parameters of the macro that the tag is, if it is one with a body. */
export function macroHeadOf(tag: Tag): Pick<Macro, 'name' | 'parameters'> | undefined {
  if (!tag.name.endsWith('macro') || !named('structured-macro', 'macro')(tag)) return undefined
  if (!child(tag, 'plain-text-body', 'rich-text-body')) return undefined
  const entries = childTags(tag, named('parameter')).map((one) => [attribute(one, 'name') ?? '', rawText(one)] as const)
  return { name: attribute(tag, 'name')?.toLowerCase() ?? '', parameters: Object.fromEntries(entries) }
}

const macro: Rule = (tag, converter) => {
  const name = attribute(tag, 'name') ?? 'unknown'
  const [plain, rich] = [child(tag, 'plain-text-body'), child(tag, 'rich-text-body')]
  const { context } = converter
  if (plain && /^unmigrated-(inline-)?wiki-markup$/.test(name)) {
    const position = context.positionAt(plain.offset, plain.end)
    return readWikiMarkup(rawText(plain), { ...context, positionAt: () => position })
  }
  const isInLine = tag.parent?.hasText ?? false
  return confluenceMacro(name, parametersOf(tag, converter), plain ? rawText(plain) : converter.content(rich), isInLine)
}

const tasks: Rule = (tag, converter) => {
  const items: ReturnType<typeof listItemOf>[] = []
  for (const task of childTags(tag)) {
    const blocks = localName(task) === 'task' ? converter.blocks(child(task, 'task-body')) : converter.nodes([task])
    const last = localName(task) === 'task' ? undefined : items.pop()
    items.push(
      listItemOf(
        [...(last?.children ?? []), ...blocks],
        last?.checked ?? textOf(child(task, 'task-status')) === 'complete',
      ),
    )
  }
  return items.length > 0 ? { type: 'list', spread: false, children: items } : []
}

/** Cloud's newer nodes come with a fallback in older markup, which serves for those that are not known. */
const extension: Rule = (tag, converter) => {
  const node = child(tag, 'adf-node')
  const setting = (key: string): string =>
    textOf(childTags(node, named('adf-attribute')).find(({ attributes }) => attributes.key === key))
  const fallback = child(tag, 'adf-fallback')
  if (node?.attributes.type === 'panel')
    return panelOf(setting('panel-type'), converter.content(child(node, 'adf-content')))
  if (fallback) return converter.blocks(fallback)
  return confluenceMacro(
    setting('extension-title') || setting('extension-key') || (node?.attributes.type ?? 'extension'),
    {},
    converter.content(node),
  )
}

const nothing: Rule = () => []

const byLocalName: Record<string, Rule> = {
  'structured-macro': macro,
  macro,
  link,
  image,
  // An HTML parser takes a bare <image> for <img>, which leaves its content beside it.
  attachment: (tag) => imageAt(tag, tag),
  'task-list': tasks,
  'adf-extension': extension,
  'adf-content': (tag, converter) => converter.blocks(tag),
  'adf-attribute': nothing,
  'layout-section': (tag, converter) => columnsOf(childTags(tag).map((cell) => converter.content(cell))),
  emoticon: (tag) =>
    text(
      emojiOf({
        id: attribute(tag, 'emoji-id'),
        name: attribute(tag, 'name'),
        shortName: attribute(tag, 'emoji-shortname'),
      }),
    ),
  user: userOf,
}

export const storageElements: Rule = (tag, converter) => lookUp(byLocalName, localName(tag))?.(tag, converter)

/** Drops the doctype of a storage file. Of the entities that it declares, only plain characters are expanded. */
export function withoutDoctype(xml: string): string {
  const start = /^\s*(?:<\?xml[^>]*>\s*)?<!DOCTYPE[^>[]*\[/i.exec(xml)?.[0].length
  const end = start === undefined ? null : /\]\s*>/.exec(xml)
  if (!end) return xml
  const doctype = xml.slice(0, end.index + end[0].length)
  const declared = new Map(
    [...doctype.matchAll(/<!ENTITY\s+(\w+)\s+"((?:&#\w{1,8};|[^"&<%]){0,100})"/g)].map(([, name = '', value = '']) => [
      name,
      value,
    ]),
  )
  const body = xml
    .slice(doctype.length)
    .replace(/<!\[CDATA\[[^]*?(?:\]\]>|$)|&(\w+);/g, (whole, name?: string) => declared.get(name ?? '') ?? whole)
  return doctype.replace(/[^\n]+/g, '') + body
}
