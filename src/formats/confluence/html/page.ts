import type { RootContent } from 'mdast'
import type { Reading } from '../../../model/page.js'
import { shownOf } from '../../../privacy/hidden.js'
import { macro, text as textNode } from '../../../tree/builders.js'
import { plainText } from '../../../tree/text.js'
import { withoutExtension } from '../../../util/paths.js'
import { placementsOf } from '../../contents.js'
import type { BodyContext } from '../context.js'
import type { ExportedDocument } from '../document.js'
import { commentsSection, wikiPage } from '../page.js'
import { readMarkup } from './body.js'
import { metadataParts, metaOf, regionsOf } from './chrome.js'
import { childTags, find, findAll, parseMarkup, textOf, type Tag } from './dom.js'
import { noteHiddenAround } from './hidden.js'
import { currentVersions } from './versions.js'

/** A space export's index.html has the tree of pages, and details of the space that include its creator's account. */
function readSpaceIndex(
  document: Tag,
  heading: Tag,
  file: string,
  space: string | undefined,
  context: BodyContext,
): Reading {
  const rows = findAll(document, 'tr').map((row) => childTags(row).map(textOf))
  const detail = (name: string): string | undefined => rows.find(([key]) => key === name)?.[1] || undefined
  let section = heading
  while (section.parent && !childTags(section, 'ul').length) section = section.parent
  const lists = readMarkup({ ...section, children: childTags(section, 'ul') }, context)
  const description = detail('Description')
  const children: RootContent[] =
    description === undefined ? [] : [{ type: 'paragraph', children: [textNode(description)] }]
  const placements = placementsOf(lists)
  const tops = placements.filter(({ parents }) => parents?.length === 0)
  const [home] =
    tops.length === 1 ? tops : tops.filter(({ page }) => page.kind === 'url' && /(^|[-+])Home[_.]/.test(page.url))
  if (home) children.push({ type: 'query', query: { kind: 'include', of: home.page } }, { type: 'thematicBreak' })
  const title = detail('Name') ?? textOf(find(document, 'title'))
  return {
    pages: [
      {
        meta: { route: withoutExtension(file), title, description, wiki: { space, isHome: true } },
        tree: { type: 'root', children: [...children, macro('children', { depth: '3' })] },
      },
    ],
    placements,
  }
}

export function readExportedPage(text: string, file: string, data: ExportedDocument, context: BodyContext): Reading {
  const { space } = data
  const document = parseMarkup(text, context.limits, (start, end) =>
    context.gate.note({ position: context.positionAt(start, end) }),
  )
  const listHeading = /(^|\/)index\.html?$/i.test(file)
    ? find(document, (tag) => /^h\d$/.test(tag.name) && textOf(tag) === 'Available Pages:')
    : undefined
  if (listHeading) {
    context.omit(textOf(document))
    return readSpaceIndex(document, listHeading, file, space, context)
  }

  const regions = regionsOf(document, data.body)
  noteHiddenAround(document, regions.body, context)
  const stated = metaOf(document, regions, file, data)
  // Before the hidden parts go: the version that one of them uses is the current one too.
  const attachments = currentVersions(stated.wiki?.attachments ?? [], regions.body, file, context)
  const meta = { ...stated, wiki: { ...stated.wiki, attachments } }
  const comments = findAll(regions.comments, 'td').filter((cell) => textOf(cell) !== '')
  const isWanted = context.options.include?.includes('comments') ?? false
  const discussion = isWanted
    ? commentsSection(
        comments.map((cell) => ({ blocks: readMarkup(cell, context) })),
        context,
      )
    : []
  for (const part of metadataParts(document, regions)) context.omit(textOf(part))
  for (const cell of isWanted ? [] : comments)
    context.gate.note({ kind: 'comments', position: context.positionAt(cell.offset, cell.end), words: textOf(cell) })
  const [first, ...rest] = shownOf(readMarkup(regions.body, context), context.gate)
  const repeatsTitle =
    data.body !== undefined && first?.type === 'heading' && plainText(first.children).trim() === meta.title
  return { pages: [wikiPage(meta, [...(first && !repeatsTitle ? [first] : []), ...rest, ...discussion], context)] }
}
