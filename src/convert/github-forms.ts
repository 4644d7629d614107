import type { Blockquote, RootContent } from 'mdast'
import type { Callout, CalloutKind } from '../model/nodes.js'
import { boldLine, box, element, text } from '../tree/builders.js'
import { elementOfComponent, isComponent } from '../tree/component-elements.js'
import { titleFromName } from '../util/names.js'
import { asPipeTable } from './tables.js'

// GitHub shows no directive, but it does show the content of HTML. With the theme's classes, Fanfold shows it as before.

const alertKinds: Record<CalloutKind, string> = {
  note: 'NOTE',
  info: 'NOTE',
  tip: 'TIP',
  important: 'IMPORTANT',
  warning: 'WARNING',
  danger: 'CAUTION',
}

function details(title: string | undefined, open: boolean | undefined, children: RootContent[]): RootContent {
  const summary = title === undefined ? [] : [element('summary', {}, [text(title)])]
  return element('details', { open: open || undefined }, [...summary, ...children])
}

/** An alert has no title, so that is its first line. */
function alert({ kind, label, title, fold, children }: Callout): RootContent {
  if (fold) return details(title ?? titleFromName(label ?? kind), fold === 'open', children)
  const isTelling = label !== undefined && !Object.hasOwn(alertKinds, label) && label !== 'caution'
  const heading = title ?? (isTelling ? titleFromName(label) : undefined)
  const blocks = [...(heading === undefined ? [] : [boldLine(heading)]), ...children] as Blockquote['children']
  return { type: 'blockquote', data: { alert: alertKinds[kind] }, children: blocks }
}

declare module 'mdast' {
  interface BlockquoteData {
    /** The word in its `[!NOTE]`. */
    alert?: string
  }
}

/** A node of ours, or one that says more than Markdown can, in a form that GitHub renders. */
export function inGitHubForm(node: RootContent, detailsTitle: string): RootContent {
  // A card is written by its grid.
  if (isComponent(node) && node.type !== 'card') return elementOfComponent(node)
  switch (node.type) {
    case 'callout':
      return alert(node)
    case 'details':
      return details(node.title ?? detailsTitle, node.open, node.children)
    case 'panel':
      return box('div', 'panel', [
        ...(node.title ? [box('p', 'panel-title', [text(node.title)])] : []),
        ...node.children,
      ])
    case 'tabs':
      return box(
        'div',
        'tabs',
        node.children.map(({ label, children }) =>
          box('div', 'tab', [box('p', 'tab-label', [text(label)]), ...children]),
        ),
      )
    case 'badge':
      return box('span', `badge badge-${node.colour}`, [text(node.value)])
    case 'list': {
      const type = node.data?.hProperties?.type
      const items = (): RootContent[] => node.children.map(({ children }) => element('li', {}, children))
      return type === undefined
        ? node
        : element('ol', { type, start: node.start === 1 ? undefined : (node.start ?? undefined) }, items())
    }
    default:
      return asPipeTable(node) ?? node
  }
}
