import type { Nodes, RootContent } from 'mdast'
import { text as textNode } from '../../../tree/builders.js'
import { rewriteChildren } from '../../../tree/rewrite.js'
import { extensionOf, joinPath, nameOf, withoutExtension } from '../../../util/paths.js'
import type { Dialect } from '../dialect.js'
import { readHighlights } from '../syntax/highlights.js'
import { isPicture, linkTo, pictureOf, readWikiLinks, referenceTo, type WikiLink } from '../syntax/wiki-links.js'
import { textAt, textsAt } from '../values.js'

/** As in `%%a comment%%`. One that starts a line and is never closed runs to the end. */
const comment = /%%(?<closed>[^]*?)%%|(?<=^[ \t]*)%%(?<open>[^]*)/g
/** As in the `^intro` at the end of a block. */
const blockId = /(?:^|\s)(?<id>\^[a-z\d-]+)$/i
/** Files that are played or opened, such as a `.pdf`, and cannot be shown as part of a page. */
const attachment = /^\.(?:base|canvas|flac|m4a|mkv|mov|mp[34]|og[gv]|pdf|wav|webm|3gp)$/

/** Obsidian Publish writes a space as a plus sign. */
const inAddress = (name: string): string => name.replaceAll(' ', '+')

function nodeOf({ isEmbed, first, second }: WikiLink): RootContent {
  if (!isEmbed || attachment.test(extensionOf(first.replace(/#.*/, '')))) return linkTo(first, second)
  if (!isPicture(first)) return { type: 'query', query: { kind: 'include', of: referenceTo(first) } }
  const [, alt = '', width, height] = /^(.*?)(?:(?:^|\\?\|)(\d+)(?:x(\d+))?)?$/.exec(second ?? '') ?? []
  return pictureOf(first, alt, { width: Number(width) || undefined, height: Number(height) || undefined })
}

/** A block with an id can be linked to and embedded. An id that is a paragraph of its own belongs to the block before it. */
function withBlockIds(children: RootContent[]): RootContent[] {
  const output: RootContent[] = []
  for (const node of children) {
    const last = node.type === 'paragraph' ? node.children.at(-1) : undefined
    const id = last?.type === 'text' ? blockId.exec(last.value)?.groups?.id : undefined
    if (id === undefined || node.type !== 'paragraph' || last?.type !== 'text') output.push(node)
    else {
      last.value = last.value.replace(blockId, '')
      const isAlone = node.children.length === 1 && last.value === ''
      const blocks = isAlone ? output.splice(-1) : [node]
      output.push({ type: 'fragment', name: `#${id}`, children: [{ type: 'anchor', id }, ...blocks] })
    }
  }
  return output
}

/** A new line in a note is a new line on its page. */
function withLineBreaks(children: RootContent[], parent: Nodes): RootContent[] {
  if (parent.type === 'heading') return children
  return children.flatMap((node) =>
    node.type === 'text' && node.value.includes('\n')
      ? node.value
          .split('\n')
          .flatMap((line, index): RootContent[] => [...(index > 0 ? [{ type: 'break' as const }] : []), textNode(line)])
      : node,
  )
}

export const obsidian: Dialect = {
  nameInAddress: inAddress,
  isIndex: (file, findFile) =>
    /(^|\/)index\.md$/.test(file) ||
    (/^home\.md$/i.test(file) && !findFile(['index.md'])) ||
    (file === 'README.md' && !findFile(['index.md', 'Home.md'])),
  describeFolder: (title) => ({ title }),
  // An alias is only another name for a note, unless it is a path.
  frontMatter: ({ frontMatter, source: { mount } }) => ({
    ...frontMatter,
    aliases: textsAt(frontMatter, 'aliases')
      .filter((alias) => alias.includes('/'))
      .map((path) => `/${joinPath(mount, inAddress(path))}`),
  }),
  address({ frontMatter }) {
    const permalink = textAt(frontMatter, 'permalink')
    return permalink && joinPath(permalink)
  },
  describe({ file, source: { mount } }) {
    const name = withoutExtension(nameOf(file))
    const aliases = [`/${joinPath(mount, inAddress(withoutExtension(file)))}`]
    return { findsByName: { under: [] }, ...(name !== 'index' && { name, aliases, position: { label: name } }) }
  },
  rewrite(text, page) {
    const shown = page.code.removeOutside(text, comment, ({ closed, open }, written, before) =>
      page.hide({ body: closed ?? open }, written, before),
    )
    return readWikiLinks(readHighlights(shown, page), page, nodeOf)
  },
  finish(tree) {
    rewriteChildren(tree, withBlockIds)
    rewriteChildren(tree, withLineBreaks)
  },
}
