import { slug } from 'github-slugger'
import type { Nodes, Root, RootContent } from 'mdast'
import { ownerOf } from '../../api/changes.js'
import type { SymbolReference } from '../../api/model.js'
import type { ReadContext } from '../../compile/reader.js'
import type { Report } from '../../model/diagnostic.js'
import { gateAt, onLines } from '../../privacy/gate.js'
import { plainText } from '../../tree/text.js'
import { eachNode } from '../../tree/walk.js'
import { asMarkdown, type Conversion } from './docstring/markdown.js'
import type { Line } from './docstring/model.js'
import { mentionScheme } from './docstring/rst-inline.js'
import type { Found, Names } from './names.js'

/** Reads Markdown as the page's own would be read. */
export type ReadMarkdown = (markdown: string, context: ReadContext<unknown>) => Root

/** Where a docstring is written, and where it is shown. */
export interface ProsePlace extends Omit<Conversion, 'strings' | 'hasHtml'> {
  /** Set where it has what only Markdown has, such as a fence. */
  isMarkdown: boolean
  found: Found
  file: string
  /** The qualified name under which it is shown. */
  path: string
}

/** Turns the prose of docstrings into nodes of one page. */
export class Prose {
  private count = 0

  constructor(
    private readonly context: ReadContext<unknown>,
    private readonly readMarkdown: ReadMarkdown,
    private readonly names: Names,
    /** Set where a site's pages show the docstrings, which were then written for its Markdown. */
    private readonly isForMarkdown: boolean,
  ) {}

  /** `definitions` are the docstring's own, for links that another part of it defines. */
  read(given: Line[], place: ProsePlace, definitions: Line[] = []): RootContent[] {
    const [first] = given
    if (!first) return []
    const { context } = this
    const borrowed = given.some(({ text }) => text.includes('['))
      ? definitions.filter((line) => !given.includes(line))
      : []
    const lines = [
      ...asMarkdown(given, { ...place, strings: context.strings, hasHtml: this.isForMarkdown || place.isMarkdown }),
      ...borrowed.flatMap((line) => [{ ...line, text: '' }, line]),
    ]
    const lineOf = (line = 1): number => context.shown.lineIn(place.file, (lines[line - 1] ?? first).line)
    const report: Report = (code, message, detail) =>
      context.report(code, message, { ...detail, at: { line: lineOf(detail?.at?.line) } })
    const markdown = lines.map(({ text }) => text).join('\n')
    const gate = gateAt(context.gate, onLines(lineOf(), lineOf()))
    const tree = context.deadline.run(markdown.length, () => this.readMarkdown(markdown, { ...context, report, gate }))
    this.count++
    eachNode(tree, (node) => {
      const { start, end } = node.position ?? {}
      if (start && end)
        node.position = { start: { ...start, line: lineOf(start.line) }, end: { ...end, line: lineOf(end.line) } }
      this.adapt(node, place)
    })
    return tree.children
  }

  /** A link to a name, which may be short for one near the docstring. */
  reference(
    name: string,
    use: SymbolReference['use'],
    { found, path }: Pick<ProsePlace, 'found' | 'path'>,
  ): SymbolReference {
    const dots = /^\.*/.exec(name)?.[0].length ?? 0
    if (dots > 0) {
      const start = path.split('.').slice(0, dots === 1 ? undefined : 1 - dots)
      return { kind: 'symbol', name: [...start, name.slice(dots)].filter(Boolean).join('.'), use }
    }
    const scopes = [
      !found.definition || found.definition.kind === 'class' ? path : ownerOf(path) || path,
      found.owner?.path ?? found.path,
      found.module.name,
      found.module.name.replace(/\..*/, ''),
    ]
    const near = scopes.map((scope) => `${scope}.${name}`)
    const imported = this.names.qualify(name, found)
    // A name in brackets is a whole one, if there is such a name. One in a role is the nearest.
    const candidates = use === 'link' ? [name, imported, ...near] : [...near.slice(0, 2), imported, ...near.slice(2)]
    return { kind: 'symbol', name, use, candidates: [...new Set(candidates)] }
  }

  /** Many docstrings share the page, so each has its own ids and labels. */
  private adapt(node: Nodes, place: ProsePlace): void {
    if ('identifier' in node) node.identifier = `${this.count}-${node.identifier}`
    if (node.type === 'code' && !node.lang) node.lang = /^\s*\$ /.test(node.value) ? undefined : 'python'
    if (node.type === 'heading')
      node.data = { ...node.data, id: `${place.path}--${node.data?.id ?? slug(plainText(node.children))}` }
    if (node.type !== 'link') return
    const given = node.data?.reference
    if (given?.kind === 'symbol')
      node.data = { reference: { ...this.reference(given.name, 'link', place), showsName: given.showsName } }
    else if (node.url.startsWith(mentionScheme)) {
      node.data = {
        reference: this.reference(decodeURIComponent(node.url.slice(mentionScheme.length)), 'mention', place),
      }
      node.url = ''
    }
  }
}
