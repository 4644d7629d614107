import type { DialectPage } from '../dialect.js'
import { definitionLine, withAppended } from '../syntax/appending.js'
import { textsAt } from '../values.js'
import { extensionIn } from './config.js'

/** As in `--8<-- "includes/links.md"`. */
const markdownSnippet = /^--8<--\s+["'](?<path>.+\.md)["'][ \t]*$/gm
/** As in `*[HTML]: Hypertext Markup Language`. */
const abbreviationLine = /^\*\[.*$/gm

/**
 * A snippet is part of its page's text, so the page can use the links that it defines. Those under `auto_append` end
 * every page, though without their abbreviations, which would be spelt out on each.
 */
export function withSnippets(text: string, { config, code, isPage, findFile, readFile }: DialectPage): string {
  const options = extensionIn(config.values, 'pymdownx.snippets')
  const bases = [...textsAt(options, 'base_path'), ''].map(
    (base) => `/${config.folder ?? '.'}/${base.replace('$config_dir', '.')}`,
  )
  const placesOf = (path: string): string[] => [...bases, '/'].map((base) => `${base}/${path}`.replace(/\/+/g, '/'))
  const snippets = Array.from(text.matchAll(markdownSnippet), ([, path = '']) => findFile(placesOf(path))?.text ?? '')
  const endings = textsAt(options, 'auto_append').map(
    (path) => readFile(placesOf(path))?.replace(abbreviationLine, '') ?? '',
  )
  const definitionsIn = (texts: string[]): string[] => texts.flatMap((one) => one.match(definitionLine) ?? [])
  return withAppended(text, [...definitionsIn(snippets), ...(isPage ? endings : definitionsIn(endings))], code)
}
