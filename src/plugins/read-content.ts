import type { Root } from 'mdast'
import type { ReadContext } from '../compile/reader.js'
import { readMarkdownAt } from '../formats/markdown/content.js'
import { splitFrontMatter } from '../formats/markdown/front-matter.js'
import { metaFrom } from '../formats/markdown/meta.js'
import { leadingTitle, titleFromRoute } from '../formats/metadata.js'
import type { Page } from '../model/page.js'
import type { RoutedContent } from './page-content.js'
import { completePositions } from './positions.js'

/** A page of Fanfold's from a plugin's. It is a copy, because later stages change it and the plugin may use it again. */
export function pageFromContent(given: RoutedContent, context: ReadContext<unknown>): Page {
  const { route, title, content } = given
  const markdown = splitFrontMatter(typeof content === 'string' ? content : '')
  const frontMatter = { ...markdown.values, ...given.frontMatter }
  const tree: Root =
    typeof content === 'string'
      ? readMarkdownAt(markdown.body, undefined, context)
      : { type: 'root', children: structuredClone(content) }
  if (typeof content !== 'string') completePositions(tree, context.text)
  const stated = metaFrom({ values: frontMatter, lineOf: () => 1 }, context.report)
  return {
    meta: { ...stated, route, title: title || stated.title || (leadingTitle(tree) ?? titleFromRoute(route)) },
    frontMatter,
    tree,
  }
}
