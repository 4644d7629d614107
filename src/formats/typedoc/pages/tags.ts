import type { RootContent } from 'mdast'
import type { DocSection } from '../../../api/symbol.js'
import type { Strings } from '../../../model/strings.js'
import { groupBy, lookUp, wordSet } from '../../../util/collections.js'
import type { BlockTag, Comment, Part } from '../json/shape.js'

/** Tags that tell TypeDoc how to arrange the pages, and say nothing to a reader. */
const instructions = wordSet(`@group @category @groupDescription @categoryDescription @showGroups @hideGroups
  @showCategories @hideCategories @disableGroups @sortStrategy @expand @expandType @preventExpand @inline @inlineType
  @preventInline @useDeclaredType @packageDocumentation @module @mergeModuleWith @primaryExport @document`)

export const isInstruction = (tag: string): boolean => instructions.has(tag)

/** Modifier tags, such as `beta`. */
export const labelsIn = (comment: Comment | undefined): string[] =>
  (comment?.modifierTags ?? []).filter((tag) => !isInstruction(tag)).map((tag) => tag.slice(1))

const capitalised = (words: string): string => words.charAt(0).toUpperCase() + words.slice(1)

/** A tag with no title of ours is named after itself: `@sideEffect` is "Side effect". */
function titleOf(tag: string, strings: Strings): string {
  const { examples, returns, throws, seeAlso, yields, default: fallback } = strings
  const known = { example: examples, returns, return: returns, throws, yields, see: seeAlso, defaultValue: fallback }
  const name = tag.slice(1)
  return capitalised(lookUp(known, name) ?? name.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`))
}

function contentOf(
  { tag, name, typeAnnotation, content }: BlockTag,
  read: (parts: Part[]) => RootContent[],
): RootContent[] {
  if (tag === '@example' && name !== undefined) return [...read([{ kind: 'text', text: name }]), ...read(content)]
  const lead = [typeAnnotation?.replace(/^\{|\}$/g, ''), name].flatMap((words): Part[] =>
    words ? [{ kind: 'code', text: `\`\` ${words} \`\` ` }] : [],
  )
  const nodes = read([...lead, ...content])
  // TypeDoc makes a block of a default value, however short it is.
  const [only] = nodes
  const isValue =
    tag.startsWith('@default') && nodes.length === 1 && only?.type === 'code' && !only.value.includes('\n')
  return isValue ? [{ type: 'paragraph', children: [{ type: 'inlineCode', value: only.value }] }] : nodes
}

/** A section for each kind of tag, in the order of their first use. */
export function sectionsOfTags(
  tags: BlockTag[],
  strings: Strings,
  read: (parts: Part[]) => RootContent[],
): Extract<DocSection, { nodes: unknown }>[] {
  return [...groupBy(tags, ({ tag }) => titleOf(tag === '@default' ? '@defaultValue' : tag, strings))].map(
    ([title, same]) => ({
      title,
      nodes: same.flatMap((tag) => contentOf(tag, read)),
    }),
  )
}
