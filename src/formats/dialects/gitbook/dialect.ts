import type { List, Root } from 'mdast'
import { visit } from 'unist-util-visit'
import { step, steps } from '../../../macros/components.js'
import type { BuiltIn } from '../../../macros/context.js'
import { embed } from '../../../macros/embeds.js'
import { body, column, section, tab, tabs } from '../../../macros/layout.js'
import { isSet, parameter } from '../../../macros/parameters.js'
import { routeOfFile } from '../../../model/page.js'
import { box, text as textNode } from '../../../tree/builders.js'
import { plainText } from '../../../tree/text.js'
import { slugOf } from '../../../util/names.js'
import { decodeLeniently, joinPath, nameOf } from '../../../util/paths.js'
import { isExternal } from '../../../util/urls.js'
import { refuseUnlisted } from '../book.js'
import type { Dialect } from '../dialect.js'
import { calloutBy, link, sharedMacros } from '../macros.js'
import { settleRawAndComments, tokeniseTags } from '../syntax/liquid.js'
import { textAt } from '../values.js'
import { readEditorHtml } from './html.js'
import { keepSpecIds, specMacros } from './openapi.js'
import { writtenMacros } from './written-operations.js'

/** GitBook's address for a page is that of its group or its parent, and then its own name, wherever its file is. */
function addressesIn({ children }: Root): [url: string, address: string][] {
  const found: [string, string][] = []
  function read(list: List, above: string): void {
    for (const {
      children: [line, ...rest],
    } of list.children) {
      const first = line?.type === 'paragraph' ? line.children[0] : undefined
      const url = first?.type === 'link' && !isExternal(first.url) ? first.url : ''
      const route = routeOfFile(decodeLeniently(url)).replace(/(^|\/)index$/, '')
      const address = joinPath(above, nameOf(route).toLowerCase())
      if (route !== '') found.push([url, address])
      for (const inner of rest) if (inner.type === 'list') read(inner, address)
    }
  }
  let group = ''
  for (const node of children) {
    if (node.type === 'list') read(node, group)
    else if (node.type === 'thematicBreak') group = ''
    else if (node.type === 'heading' && node.depth > 1) {
      const id = /\bid="([^"]+)"/.exec(node.children.find((child) => child.type === 'html')?.value ?? '')?.[1]
      group = id ?? slugOf(plainText(node.children).replaceAll('&', ' and '), false, 200)
    }
  }
  return found
}

const update: BuiltIn = (macro) => [box('p', 'lead', [textNode(parameter(macro, 'date') ?? '')]), ...macro.children]

const code: BuiltIn = (macro) =>
  macro.children.map((node) =>
    node.type === 'code'
      ? {
          ...node,
          data: {
            ...node.data,
            title: parameter(macro, 'title'),
            firstLine: isSet(macro, 'lineNumbers') ? 1 : undefined,
          },
        }
      : node,
  )

export const gitbook: Dialect = {
  assetFolders: { '.gitbook/assets': 'gitbook-assets' },
  refusals: refuseUnlisted,
  rewrite: (text, page) =>
    tokeniseTags(
      settleRawAndComments(readEditorHtml(text, page), page, { isInCodeToo: false }),
      page,
      ({ name, parameters: { '': path } }) =>
        name === 'include' && path !== undefined ? { read: (position) => page.include(path, position) } : undefined,
    ),
  transform(tree, { file }) {
    visit(tree, 'link', (node) => {
      // In the table of contents, a link's title is the page's name in the sidebar.
      if (file === 'SUMMARY.md' && node.title) node.children = [textNode(node.title)]
      // A mention's text is only its file's name.
      const isMention = node.title === 'mention' || plainText(node.children) === nameOf(node.url.replace(/\/$/, ''))
      if (isMention && !isExternal(node.url) && /(\.md|\/)(#|$)/.test(node.url))
        Object.assign(node, { title: undefined, data: { untitled: true } })
    })
  },
  finish(tree, { frontMatter }) {
    keepSpecIds(tree)
    const description = textAt(frontMatter, 'description')
    const afterTitle = tree.children[0]?.type === 'heading' && tree.children[0].depth === 1 ? 1 : 0
    if (description) tree.children.splice(afterTitle, 0, box('p', 'lead', [textNode(description)]))
  },
  oldAddresses: addressesIn,
  macros: {
    ...sharedMacros,
    ...specMacros,
    ...writtenMacros,
    hint: calloutBy('style'),
    tabs,
    tab,
    code,
    embed: (macro, context) => [...[embed(macro, context)].flat(), ...macro.children],
    'content-ref': body,
    'page-ref': (macro, context) => link({ ...macro, parameters: { url: parameter(macro, 'page') ?? '' } }, context),
    file: (macro, context) =>
      link(
        {
          ...macro,
          parameters: {
            text: parameter(macro, 'caption') ?? nameOf(parameter(macro, 'src') ?? ''),
            ...macro.parameters,
          },
        },
        context,
      ),
    updates: body,
    update,
    stepper: steps,
    step,
    columns: section,
    column,
  },
}
