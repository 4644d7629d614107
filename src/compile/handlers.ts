import type { ElementContent } from 'hast'
import { h } from 'hastscript'
import type { Code, Heading, Html, Image, Link, List, ListItem, Nodes, Parents, Table, Text } from 'mdast'
import { defaultHandlers, type Handler, type Handlers, type State } from 'mdast-util-to-hast'
import type {
  Anchor,
  Badge,
  Callout,
  Contents,
  Details,
  Fragment,
  HtmlElement,
  Panel,
  QueryNode,
  Tabs,
} from '../model/nodes.js'
import type { Strings } from '../model/strings.js'
import { componentTypes, elementOfComponent, type Component } from '../tree/component-elements.js'
import { isPhrasing } from '../tree/phrasing.js'
import { lookUp } from '../util/collections.js'
import { titleFromName } from '../util/names.js'
import type { ElementNotes } from './element-notes.js'
import { eachElement } from './hast.js'

const lineBreak = /[\n\r]/

function placed<Made extends ElementContent>(state: State, node: Nodes, made: Made): Made {
  state.patch(node, made)
  return made
}

const isLoose = (list: List): boolean =>
  list.spread === true || list.children.some((item) => item.spread ?? item.children.length > 1)

/** A label such as `example` may be one of the theme's words, which stands in lower case elsewhere. */
function titleOfLabel(label: string, strings: Strings): string {
  const word = lookUp(strings, label)
  return word === undefined ? titleFromName(label) : word.charAt(0).toUpperCase() + word.slice(1)
}

/** How each node of ours becomes HTML, and those of Markdown's nodes that carry more than Markdown says. */
export function nodeHandlers(notes: ElementNotes, strings: Strings, unknown: Handler): Handlers {
  const looseness = new Map<Parents | undefined, List>()
  // A plugin's own node may have the type of a component, and then says itself what it becomes.
  const component: Handler = (state, node: Component, parent) =>
    (node.data?.hName ?? node.data?.hChildren)
      ? unknown(state, node, parent)
      : state.one(elementOfComponent(node), parent)
  return {
    ...Object.fromEntries(componentTypes.map((type) => [type, component])),
    callout(state, node: Callout) {
      const title = node.title ?? (node.label === undefined ? strings[node.kind] : titleOfLabel(node.label, strings))
      const heading = h(node.fold ? 'summary' : 'p', { className: 'callout-title' }, title)
      const properties = { className: `callout callout-${node.kind}`, open: node.fold === 'open' }
      return h(node.fold ? 'details' : 'div', properties, heading, state.all(node))
    },
    panel: (state, node: Panel) => h('div.panel', node.title ? h('p.panel-title', node.title) : [], state.all(node)),
    details: (state, node: Details) =>
      h('details', { open: node.open }, h('summary', node.title ?? strings.details), state.all(node)),
    tabs: (state, node: Tabs) =>
      h(
        'div.tabs',
        node.children.map((tab) => h('div.tab', h('p.tab-label', tab.label), state.all(tab))),
      ),
    badge: (_, node: Badge) => h('span', { className: `badge badge-${node.colour}` }, node.value),
    anchor: (_, node: Anchor) => h('span', { id: node.id }),
    element: (state, node: HtmlElement) =>
      placed(state, node, {
        type: 'element',
        tagName: node.tagName,
        properties: { ...node.properties },
        children: state.all(node),
      }),
    fragment: (state, node: Fragment) =>
      notes.attach(h(isPhrasing(node) ? 'span' : 'div', state.all(node)), { fragment: node }),
    query: (state, node: QueryNode) => placed(state, node, notes.attach(h('span'), { query: node.query })),
    contents: (_, node: Contents) => notes.attach(h('div'), { contentsLevels: node.levels }),

    // Most nodes are such texts, and the library takes each apart into lines.
    text(state, node: Text) {
      if (node.data !== undefined || typeof node.value !== 'string' || lineBreak.test(node.value))
        return defaultHandlers.text(state, node)
      return placed(state, node, { type: 'text', value: node.value })
    },
    html(state, node: Html) {
      const result = defaultHandlers.html(state, node)
      return result?.type === 'raw' && node.data ? { ...result, data: node.data } : result
    },
    code(state, node: Code) {
      const pre = defaultHandlers.code(state, node)
      if (node.data) notes.attach(pre, { code: node.data })
      return node.data?.title ? h('figure.code', h('figcaption', node.data.title), pre) : pre
    },
    heading(state, node: Heading) {
      const element = defaultHandlers.heading(state, node)
      const { id, symbol, isUnlisted } = node.data ?? {}
      if (id) element.properties.id = id
      return id || isUnlisted ? notes.attach(element, { symbol, hasChosenId: Boolean(id), isUnlisted }) : element
    },
    link(state, node: Link) {
      const element = defaultHandlers.link(state, node)
      return node.data ? notes.attach(element, node.data) : element
    },
    image(state, node: Image) {
      const element = defaultHandlers.image(state, node)
      const { width, height, reference } = node.data ?? {}
      if (width ?? height) Object.assign(element.properties, { width, height })
      return reference ? notes.attach(element, { reference }) : element
    },

    // The library looks through all the siblings for each item or row, so these two hand it a parent that has none.
    listItem(state, node: ListItem, parent) {
      const list = looseness.get(parent) ?? {
        type: 'list',
        spread: parent?.type === 'list' && isLoose(parent),
        children: [],
      }
      looseness.set(parent, list)
      const element = defaultHandlers.listItem(state, node, list)
      if (typeof node.checked === 'boolean') {
        eachElement(element, ({ tagName, properties }) =>
          tagName === 'input' ? (properties.ariaLabel = strings.task) : tagName === 'p',
        )
      }
      return element
    },
    table(state, node: Table) {
      const rows = node.children.map((row, index) =>
        defaultHandlers.tableRow(state, row, { ...node, children: index === 0 ? [row] : [] }),
      )
      const [head, ...body] = rows
      // An empty header cell labels nothing, and screen readers announce it all the same.
      for (const cell of head?.children ?? [])
        if (cell.type === 'element' && cell.children.length === 0) cell.tagName = 'td'
      const sections = [
        ...(head && node.children[0]?.children.some((cell) => cell.children.length > 0) ? [h('thead', head)] : []),
        ...(body.length > 0 ? [h('tbody', body)] : []),
      ]
      return state.applyData(node, placed(state, node, h('table', sections)))
    },
  }
}
