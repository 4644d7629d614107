import type { Properties } from 'hast'
import type { Link, Paragraph, RootContent } from 'mdast'
import type { HtmlElement, Macro } from '../model/nodes.js'
import { isRecord } from '../util/collections.js'

export function element(tagName: string, properties: Properties, children: RootContent[] = []): HtmlElement {
  return { type: 'element', tagName, properties, children }
}

/** An element with class names and nothing else. */
export function box(tagName: string, classNames: string, children: RootContent[] = []): HtmlElement {
  return element(tagName, { className: classNames.split(' ') }, children)
}

export function text(value: string): { type: 'text'; value: string } {
  return { type: 'text', value }
}

export function macro(name: string, parameters: Macro['parameters'] = {}, body: RootContent[] | string = []): Macro {
  const content = typeof body === 'string' ? { text: body, children: [] } : { children: body }
  return { type: 'macro', name, parameters, ...content }
}

export function textLink(url: string, label: string): Link {
  return { type: 'link', url, children: [text(label)] }
}

export function boldLine(words: string): Paragraph {
  return { type: 'paragraph', children: [{ type: 'strong', children: [text(words)] }] }
}

/** Whether what a user's code gave has the look of a node. */
export function isNode(value: unknown): value is RootContent {
  return isRecord(value) && typeof value.type === 'string'
}
