import { TypeGuards, type TagToken, type TopLevelToken } from 'liquidjs'

const blockNames = new Set(['if', 'unless', 'case', 'for', 'tablerow', 'capture', 'highlight', 'raw', 'comment'])

export const startsBlock = ({ name }: TagToken): boolean => blockNames.has(name)

/**
 * For each tag that starts a block and has an end, how many tokens follow it up to and with that end. A fault in a block
 * then costs only that block. A comment or a raw block with no end takes all the rest.
 */
export function blockLengths(tokens: TopLevelToken[]): Map<TopLevelToken, number> {
  const lengths = new Map<TopLevelToken, number>()
  const open: { token: TagToken; index: number }[] = []
  for (const [index, token] of tokens.entries()) {
    if (!TypeGuards.isTagToken(token)) continue
    if (open.at(-1)?.token.name === 'comment' && !token.name.endsWith('comment')) continue
    if (startsBlock(token)) open.push({ token, index })
    if (!token.name.startsWith('end')) continue
    const depth = open.findLastIndex((start) => `end${start.token.name}` === token.name)
    const [start] = depth < 0 ? [] : open.splice(depth)
    if (start) lengths.set(start.token, index - start.index)
  }
  const endless = open.find(({ token }) => token.name === 'comment' || token.name === 'raw')
  if (endless) lengths.set(endless.token, tokens.length - 1 - endless.index)
  return lengths
}

/** The names that the tags in a block give values to. */
export function namesSetBy(tokens: TopLevelToken[]): string[] {
  return tokens
    .filter(TypeGuards.isTagToken)
    .filter(({ name }) => name === 'assign' || name === 'capture')
    .flatMap(({ args }) => /[\w-]+/.exec(args) ?? [])
}
