import { htmlTagNames } from 'html-tag-names'
import type { RootContent } from 'mdast'
import type { Report } from '../../model/diagnostic.js'
import type { Macro } from '../../model/nodes.js'
import { macro } from '../../tree/builders.js'
import { lookUp } from '../../util/collections.js'
import { inOrder } from '../../util/patterns.js'
import { parseAttributes } from './attributes.js'

// The lines and tags that start and end a container: `:::name` to `:::`, and `<Name>` to `</Name>`.

/** As in `:::tip[Title]`, `::: tip Title` or a closing `:::`. */
const fenceLine = /^(?<fence>:{3,})\s*(?:(?<name>[a-zA-Z][\w-]*)(?![\w.-])(?<rest>.*))?$/
/** As in `::children{depth=2}`. Without brackets or braces it is text, such as a CSS `::before`. */
const leafLine = /^::(?<name>[a-z][\w-]*)(?=[[{])(?<rest>(?:\[.*\])?(?:\{.*\})?)$/
/** What follows a directive's name: `[Title]{open}` or ` Title {open}`. */
const labelAndAttributes = /^(?:\[(?<bracketed>.*)\]|\s+(?<spaced>[^{].*?))?\s*(?:\{(?<attributes>[^{}]*)\})?$/
/** As in `<Tab label="A">`, `</Tab>` or `<Badge text="New" />`. */
const wholeTag = inOrder({
  start: /^<(?<closing>\/?)(?<name>[A-Za-z][\w.-]*)/,
  attributes: /(?<attributes>(?:\s(?:"[^"]*"|'[^']*'|[^<>"'])*?)?)/,
  end: /(?<selfClosing>\/?)>$/,
})

export const isDirectiveLine = (line: string): boolean => fenceLine.test(line) || leafLine.test(line)
export const isTagLine = (line: string): boolean => wholeTag.test(line)

const macroOfComponent = {
  Tabs: 'tabs',
  TabItem: 'tab',
  Tab: 'tab',
  Aside: 'callout',
  Admonition: 'callout',
  Callout: 'callout',
  Badge: 'badge',
}

export const knownComponents = Object.keys(macroOfComponent)

const htmlNames = new Set(htmlTagNames)

export interface ContainerOptions {
  report: Report
  /** Whether a tag that is not HTML's is left to the browser, which only a trusted source's may be. */
  keepsTags: boolean
  isMdx: boolean
  /** Markdown as plain text, for titles. */
  plain: (markdown: string) => string
}

/** The start or the end of a container, or both at once. */
export interface ContainerMark {
  /** What pairs a start with its end: the colons, or the tag's name. */
  key: string
  opens?: Macro
  closes?: boolean
  /** Set for a tag, which is text unless it is closed. */
  tag?: string
}

function directiveMark(line: string, { plain }: ContainerOptions): ContainerMark | undefined {
  const parts = (fenceLine.exec(line) ?? leafLine.exec(line))?.groups
  if (!parts) return undefined
  const { fence = '', name, rest = '' } = parts
  if (name === undefined) return { key: fence, closes: true }
  const { bracketed, spaced, attributes = '' } = labelAndAttributes.exec(rest)?.groups ?? {}
  const label = bracketed ?? spaced
  const parameters = { ...(label !== undefined && { '': plain(label) }), ...parseAttributes(attributes) }
  return { key: fence, opens: macro(name.toLowerCase(), parameters), closes: fence === '' }
}

function isComponent(name: string, { keepsTags, isMdx }: ContainerOptions): boolean {
  if (knownComponents.includes(name) || (isMdx && /^[A-Z]/.test(name))) return true
  const isElement = htmlNames.has(name.toLowerCase()) || name.includes('-')
  return !isElement && !keepsTags
}

function tagMark(markup: string, options: ContainerOptions): ContainerMark | undefined {
  const { closing, name, attributes = '', selfClosing } = wholeTag.exec(markup.trim())?.groups ?? {}
  if (name === undefined || !isComponent(name, options)) return undefined
  if (closing) return { key: name, tag: name, closes: true }
  const parameters = parseAttributes(attributes)
  const opens = macro(lookUp(macroOfComponent, name) ?? name.toLowerCase(), {
    kind: parameters.type ?? '',
    ...parameters,
  })
  return { key: name, tag: name, opens, closes: Boolean(selfClosing) }
}

export function containerMarkOf(node: RootContent, options: ContainerOptions): ContainerMark | undefined {
  if (node.type !== 'markerLine' && node.type !== 'html') return undefined
  return directiveMark(node.value, options) ?? tagMark(node.value, options)
}
