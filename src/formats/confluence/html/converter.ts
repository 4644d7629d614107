import type { RootContent } from 'mdast'
import type { BodyContext } from '../context.js'
import { toBlocks } from '../flow.js'
import { isTag, type Markup, type Tag } from './dom.js'

/** Converts the tags that it knows, and gives undefined for the others. */
export type Rule = (tag: Tag, converter: Converter) => RootContent | RootContent[] | undefined

/** Turns markup into mdast by the first rule that knows each tag. A tag that none knows gives way to its content. */
export class Converter {
  constructor(
    private readonly rules: Rule[],
    readonly context: BodyContext,
  ) {}

  /** Text and blocks, mixed as they come. */
  content(parent: Tag | undefined): RootContent[] {
    return this.nodes(parent?.children ?? [])
  }

  blocks(parent: Tag | undefined): RootContent[] {
    return toBlocks(this.content(parent))
  }

  nodes(markup: Markup[]): RootContent[] {
    // A loop, because flatMap is several times slower.
    const nodes: RootContent[] = []
    for (const node of markup) {
      if (isTag(node)) for (const made of this.tag(node)) nodes.push(made)
      else nodes.push({ type: 'text', value: node.replace(/[ \t\n\r\f]{2,}|[\t\n\r\f]/g, ' ') })
    }
    return nodes
  }

  private tag(tag: Tag): RootContent[] {
    for (const rule of this.rules) {
      const result = rule(tag, this)
      if (result === undefined) continue
      const nodes = Array.isArray(result) ? result : [result]
      // Only a macro can turn out to be private, and so needs its end.
      for (const node of nodes)
        if (node.type !== 'text')
          node.position ??= this.context.positionAt(tag.offset, node.type === 'macro' ? tag.end : undefined)
      return nodes
    }
    return this.content(tag)
  }
}
