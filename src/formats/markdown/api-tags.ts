import type { Nodes } from 'mdast'
import { asDirective } from '../../tree/directives.js'
import { plainText } from '../../tree/text.js'
import { dedent } from '../../util/lines.js'
import { decodeLeniently } from '../../util/paths.js'
import type { Groups } from '../../util/replace.js'
import type { CodeFinder } from './code-finder.js'

// A line such as `::: orchard.Tree` asks for a symbol's reference. It has no closing line, and its options are not
// Markdown, so it is made a macro on one line before the text is parsed.

/** Users' own handlers know the macro by this name. */
export const apiTagName = 'mkdocstrings'

export interface ApiTag {
  /** Qualified. */
  name: string
  /** The indented lines under it. */
  options: string
  /** Set where it is written as a heading. */
  level?: number
}

/** As in `::: orchard.Tree`, `:::orchard.Tree` or `## ::: orchard.Tree`. */
const tagLine = /^(?<margin>[ \t]*)(?:(?<hashes>#{1,6}) *)?:::(?<gap> *)(?<name>[A-Za-z_][\w.]*)[ \t]*/
/** They start on the next line, or after blank ones if they are plainly options. */
const optionsStart = /(?=\n[ \t]+\S|\s+(?:options|handler):)/
const indentedLines = String.raw`(?:\n+\k<margin>(?: {2}|\t).*)+`
const tagLines = new RegExp(`${tagLine.source}(?<options>(?:${optionsStart.source}${indentedLines})?)$`, 'gm')

export interface ApiTagRules {
  /** Whether `::: orchard` is a tag, and not a container that is never closed. */
  takesBareNames: boolean
  omit: (text: string) => void
}

export function withApiTags(text: string, code: CodeFinder, { takesBareNames, omit }: ApiTagRules): string {
  if (!text.includes(':::')) return text
  const hasClosingLine = /^[ \t]*:{3,}[ \t]*$/m.test(text)
  function isTag({ gap, name = '', options = '' }: Groups): boolean {
    if (/^\s*(?:options:|handler:|:docstring:|:members:)/.test(options)) return true
    // Containers, such as `:::tip`, have a line of colons to close them, and mostly no gap.
    if (/\.\w/.test(name)) return gap !== '' || takesBareNames || !hasClosingLine
    return gap !== '' && takesBareNames && !hasClosingLine
  }
  // Finding the code takes a parse, which a page of mere containers is spared.
  if (![...text.matchAll(tagLines)].some(({ groups = {} }) => isTag(groups))) return text
  return code.replaceOutside(text, tagLines, (groups, written) => {
    if (!isTag(groups)) return written
    const { margin = '', hashes = '', name = '', options = '' } = groups
    omit(options)
    const encoded = encodeURIComponent(dedent(options.split('\n')).join('\n').toWellFormed())
    const macro = `::${apiTagName}[${name.replaceAll('_', '\\_')}]{options="${encoded}" level=${hashes.length}}`
    return margin + macro + options.replace(/[^\n]+/g, '')
  })
}

/** With remark-directive among the user's plugins, the macro is still a directive. */
export function apiTagOf(node: Nodes): ApiTag | undefined {
  const directive = asDirective(node)
  const tag =
    node.type === 'macro'
      ? node
      : directive && {
          name: directive.name,
          parameters: { ...directive.attributes, '': plainText(directive.children) },
        }
  if (tag?.name !== apiTagName) return undefined
  const parameters: Partial<Record<string, string | null>> = tag.parameters
  const { options, level } = parameters
  const name = parameters[''] ?? ''
  return { name, options: decodeLeniently(options ?? ''), level: Number(level) || undefined }
}
