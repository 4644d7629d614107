import { Parser } from 'htmlparser2'
import { limitExceeded, type Limits } from '../../../model/limits.js'
import { isHiddenBy } from '../../../privacy/hiding.js'
import { getOrCreate } from '../../../util/collections.js'
import { pointFinder } from '../../../util/lines.js'

export interface Tag {
  name: string
  attributes: Record<string, string | undefined>
  classes: string[]
  children: Markup[]
  parent?: Tag
  /** Whether it has words of its own, outside its child tags. */
  hasText?: boolean
  offset: number
  /** The offset after its end tag. */
  end: number
}

export type Markup = Tag | string

class WikiHtmlParser extends Parser {
  // Some exporters write `<ac:link>` as `<link>`, with children.
  protected override isVoidElement(name: string): boolean {
    return name !== 'link' && super.isVoidElement(name)
  }
}

/** Editors pile up hundreds of spans around one word. Below this depth, they can add nothing that is not there already. */
const deepestWrapper = 60

function isMereWrapper(name: string, attributes: Tag['attributes']): boolean {
  if (isHiddenBy(attributes)) return false
  return (
    /^(span|font|b|strong|i|em|u|s|small|big|sub|sup)$/.test(name) || (name === 'div' && attributes.class === undefined)
  )
}

/**
 * Parses HTML and storage format alike. The parser follows the tags as written, where a browser's would move blocks
 * out of the macro elements that hold them.
 */
export function parseMarkup(text: string, limits: Limits, onComment?: (start: number, end: number) => void): Tag {
  const root: Tag = { name: '', attributes: {}, classes: [], children: [], offset: 0, end: text.length }
  const open = [root]
  // The names of the tags that are open. Those that were passed over have no place in `open`.
  const opened: { name: string; isKept: boolean }[] = []
  const parser: Parser = new WikiHtmlParser(
    {
      onopentag(name, attributes) {
        const parent = open.at(-1) ?? root
        const isKept = open.length < deepestWrapper || !isMereWrapper(name, attributes)
        opened.push({ name, isKept })
        if (!isKept) return
        const classes = attributes.class?.split(/\s+/) ?? []
        const tag: Tag = {
          name,
          attributes,
          classes,
          children: [],
          parent,
          offset: parser.startIndex,
          end: text.length,
        }
        parent.children.push(tag)
        if (open.push(tag) > limits.nesting) {
          throw limitExceeded('nesting', limits, 'elements are nested too deeply', pointFinder(text)(tag.offset))
        }
      },
      onclosetag(name) {
        const tag = opened.at(-1)?.name === name && opened.pop()?.isKept ? open.pop() : undefined
        if (tag) tag.end = Math.min(parser.endIndex + 1, text.length)
      },
      oncomment: () => onComment?.(parser.startIndex, parser.endIndex + 1),
      ontext(data) {
        const parent = open.at(-1) ?? root
        const { children } = parent
        parent.hasText ||= data.trim() !== ''
        const last = children.at(-1)
        if (typeof last === 'string') children[children.length - 1] = last + data
        else children.push(data)
      },
    },
    { recognizeCDATA: true, recognizeSelfClosing: true },
  )
  parser.end(text)
  return root
}

export const isTag = (node: Markup | undefined): node is Tag => typeof node === 'object'

/** Without the prefix of storage format. */
export function localName({ name }: Tag): string {
  return name.startsWith('ac:') || name.startsWith('ri:') ? name.slice(3) : name
}

export function hasClass(tag: Tag, ...names: string[]): boolean {
  return tag.classes.some((name) => names.includes(name))
}

/** A test, or `name`, `.class`, `#id` or `name.class`; several, separated by commas, mean any of them. */
export type Selector = string | ((tag: Tag) => boolean)

type Test = (tag: Tag) => boolean

const tests = new Map<string, Test>()

function parseSelector(selector: string): Test {
  const {
    name = '',
    id,
    className,
  } = /^(?<name>[^#.]*)(?:#(?<id>.*)|\.(?<className>.*))?$/.exec(selector)?.groups ?? {}
  return (tag) =>
    (name === '' || tag.name === name) &&
    (id === undefined || tag.attributes.id === id) &&
    (className === undefined || tag.classes.includes(className))
}

function testOf(selector: Selector): Test {
  if (typeof selector !== 'string') return selector
  return getOrCreate(tests, selector, () =>
    selector
      .split(', ')
      .map(parseSelector)
      .reduce((first, second) => (tag) => first(tag) || second(tag)),
  )
}

export function matches(tag: Tag, selector: Selector): boolean {
  return testOf(selector)(tag)
}

function firstIn({ children }: Tag, test: Test): Tag | undefined {
  for (const child of children) {
    const found = isTag(child) && (test(child) ? child : firstIn(child, test))
    if (found) return found
  }
  return undefined
}

export function find(within: Tag | undefined, selector: Selector): Tag | undefined {
  return within && firstIn(within, testOf(selector))
}

/** The outermost matches, in order. */
export function findAll(within: Tag | undefined, selector: Selector): Tag[] {
  const test = testOf(selector)
  const found: Tag[] = []
  function search({ children }: Tag): void {
    for (const child of children) {
      if (!isTag(child)) continue
      if (test(child)) found.push(child)
      else search(child)
    }
  }
  if (within) search(within)
  return found
}

export function childTags(parent: Tag | undefined, selector?: Selector): Tag[] {
  return (parent?.children ?? []).filter(
    (child): child is Tag => isTag(child) && (!selector || matches(child, selector)),
  )
}

export function rawText(node: Markup | undefined): string {
  if (!isTag(node)) return node ?? ''
  return node.name === 'br' ? '\n' : node.children.map(rawText).join('')
}

/** With white space collapsed and trimmed. */
export function textOf(node: Markup | undefined): string {
  return rawText(node).replace(/\s+/g, ' ').trim()
}

/** One property of the tag's `style` attribute. */
export function styleOf(tag: Tag, property: string): string | undefined {
  for (const declaration of tag.attributes.style?.split(';') ?? []) {
    const colon = declaration.indexOf(':')
    if (declaration.slice(0, colon).trim().toLowerCase() === property) return declaration.slice(colon + 1).trim()
  }
  return undefined
}
