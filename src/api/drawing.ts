import type { Heading, PhrasingContent, RootContent } from 'mdast'
import type { ReadContext } from '../compile/reader.js'
import type { Page } from '../model/page.js'
import type { PageSymbol } from '../model/symbol.js'
import { box, element, text } from '../tree/builders.js'
import { levelHeadings } from '../tree/headings.js'
import { entryList, entryTable } from './entries.js'
import { deprecationNotice, heading, linkTo, signature, sourceLink, summaryTable } from './nodes.js'
import {
  shortSignature,
  type ApiSymbol,
  type Declaration,
  type DocSection,
  type Entry,
  type MemberGroup,
  type Mention,
  type Piece,
} from './symbol.js'

type Context = Pick<ReadContext<unknown>, 'strings' | 'source'>

const linkOf = ({ name, target }: Mention): PhrasingContent => linkTo(target, [text(name)])

const badge = (label: string): PhrasingContent[] => [text(' '), { type: 'badge', colour: 'grey', value: label }]

const oldAnchorsOf = ({ oldAnchors = [] }: ApiSymbol): PhrasingContent[] =>
  oldAnchors.map((id) => ({ type: 'anchor', id }))

type Preview = Pick<PageSymbol, 'signature' | 'summary' | 'isDeprecated'>

function previewOf({ declarations, summary, deprecation }: ApiSymbol): Preview {
  const pieces = declarations[0]?.signatures[0]
  return { signature: pieces && shortSignature(pieces), summary, isDeprecated: deprecation && true }
}

/** Draws the symbols of one page, and lists them for the site's table. */
export class Drawing {
  readonly symbols: PageSymbol[] = []

  constructor(private readonly context: Context) {}

  /** A symbol under a heading of this depth, with its members. */
  section(symbol: ApiSymbol, depth: number): RootContent[] {
    const title = this.headingOf(symbol, depth)
    // The page's title must not be inside another element, nor have more words than the name.
    if (depth === 1) return [title, ...this.content(symbol, 2)]
    title.children.push(...symbol.labels.flatMap(badge))
    const { source, ...rest } = symbol
    return [
      box('section', 'slot', [title, ...sourceLink(source, this.context.strings), ...this.content(rest, depth + 1)]),
    ]
  }

  /** A symbol with no heading to be seen, where the page has named it already. Its members are at this depth. */
  body(symbol: ApiSymbol, depth: number): RootContent[] {
    const title = this.headingOf(symbol, Math.max(2, depth))
    title.data = { ...title.data, hProperties: { className: ['sr-only'] } }
    return [title, ...this.content(symbol, depth)]
  }

  /** A page that is about one symbol. */
  page(symbol: ApiSymbol, route: string): Page {
    const { name, qualifiedName, summary } = symbol
    const title = this.headingOf(symbol, 1)
    const labels = symbol.labels.length > 0 ? [box('p', 'labels', symbol.labels.flatMap(badge))] : []
    const children = [title, ...labels, ...this.content(symbol, 2)]
    const meta = { route, title: name, description: summary, symbol: qualifiedName, symbols: this.symbols }
    return { meta, tree: { type: 'root', children } }
  }

  private headingOf(symbol: ApiSymbol, depth: number): Heading {
    if (!symbol.isUnlisted) this.list(symbol, previewOf(symbol))
    const title = heading(depth, symbol.name, { id: symbol.anchor, symbol: symbol.qualifiedName })
    // A long title then breaks between its names.
    if (depth === 1)
      title.children = symbol.name
        .split(/(?<=\.)/)
        .flatMap((part, index) => (index === 0 ? [text(part)] : [element('wbr', {}), text(part)]))
    title.children.push(...oldAnchorsOf(symbol))
    return title
  }

  private list({ qualifiedName, role, anchor, aliases }: NonNullable<Entry['symbol']>, preview?: Preview): void {
    this.symbols.push({ name: qualifiedName, role, anchor, aliases: aliases?.length ? aliases : undefined, ...preview })
  }

  /** All but its heading. `depth` is that of the headings in it. */
  private content(symbol: ApiSymbol, depth: number): RootContent[] {
    const { strings } = this.context
    const declarations: Declaration[] =
      symbol.declarations.length > 0 ? symbol.declarations : [{ signatures: [], doc: [] }]
    const parts = declarations.flatMap(({ signatures, overloads = [], doc }, index): RootContent[] => {
      const drawn = signatures.map((pieces) => signature(pieces))
      if (overloads.length > 0) drawn.push(this.folded(overloads))
      if (index > 0) return [...drawn, ...this.doc(doc, depth)]
      // A link with no signature to stand on would cover the text.
      const link = sourceLink(drawn.length > 0 ? symbol.source : undefined, strings)
      return [
        ...(link.length > 0 ? [box('div', 'declaration', [...link, ...drawn])] : drawn),
        ...this.versions('badges', symbol),
        ...this.origin(symbol),
        ...deprecationNotice(symbol.deprecation),
        ...this.doc(doc, depth),
      ]
    })
    return [
      ...parts,
      ...(symbol.usedAs ? [{ type: 'query', query: { kind: 'uses', names: symbol.usedAs } } as const] : []),
      ...symbol.tables.flatMap(({ title, rows }) => this.table(title, rows)),
      ...this.lists(symbol),
      ...this.versions('removed', symbol),
      ...symbol.groups.flatMap((group) => this.group(group, depth)),
    ]
  }

  private folded(overloads: Piece[][]): RootContent {
    const title = element('summary', {}, [text(`${this.context.strings.overloads} (${overloads.length})`)])
    return box('details', 'aside', [title, ...overloads.map((pieces) => signature(pieces))])
  }

  private versions(about: 'badges' | 'removed', { qualifiedName: name }: ApiSymbol): RootContent[] {
    return this.context.source.version ? [{ type: 'query', query: { kind: 'versions', about, name } }] : []
  }

  private origin({ origin }: ApiSymbol): RootContent[] {
    if (!origin) return []
    return [box('p', 'notes unsearched', [text(`${this.context.strings[origin.relation]} `), linkOf(origin)])]
  }

  private doc(sections: DocSection[], depth: number): RootContent[] {
    const nodes = sections.flatMap((section): RootContent[] => {
      const title = section.title === undefined ? [] : [box('p', 'doc-title', [text(section.title)])]
      if ('nodes' in section) return [...title, ...section.nodes]
      const { entries, isTable } = section
      for (const { symbol } of entries) if (symbol) this.list(symbol)
      return entries.length === 0 ? [] : [...title, (isTable ? entryTable : entryList)(entries, this.context.strings)]
    })
    // Most docs have no heading, and each pass over a tree has a cost to start.
    if (nodes.some(({ type }) => type === 'heading')) levelHeadings({ type: 'root', children: nodes }, depth)
    return nodes
  }

  private table(title: string | undefined, rows: Mention[]): RootContent[] {
    if (rows.length === 0) return []
    const table = summaryTable(
      rows.map(({ name, target, summary = '', isDeprecated }) => ({
        link: linkTo(target, [text(name)]),
        about: text(summary),
        isDeprecated,
      })),
    )
    return title === undefined
      ? [table]
      : [box('div', 'summaries', [box('p', 'doc-title unsearched', [text(title)]), table])]
  }

  private lists({ lists }: ApiSymbol): RootContent[] {
    const rows = lists
      .filter(({ items }) => items.length > 0)
      .flatMap(({ title, of, items }) => [
        element('dt', {}, of ? [text(`${title} `), linkOf(of)] : [text(title)]),
        element(
          'dd',
          {},
          items.flatMap((item, index) => [text(index > 0 ? ', ' : ''), linkOf(item)]),
        ),
      ])
    return rows.length > 0 ? [box('dl', 'other-slots unsearched', rows)] : []
  }

  private group({ heading: own, members }: MemberGroup, depth: number): RootContent[] {
    const drawn = members.flatMap((member) => this.section(member, own ? depth + 1 : depth))
    if (!own || drawn.length === 0) return drawn
    return [box('section', 'slots', [heading(depth, own.title, { id: own.id }), ...drawn])]
  }
}
