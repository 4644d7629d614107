import { getOrCreate } from '../../../util/collections.js'
import type { Api } from '../model/api.js'
import type { Shape } from '../model/shape.js'
import { breaks, differing } from './difference.js'
import { OptionMatcher } from './options.js'
import { SchemaPair, type Finding } from './schema-pair.js'
import { TermsReader, typeText } from './terms.js'
import type { Passage } from './values.js'

/** Two schemas that stand for each other. Each such pair is compared once, however many ways lead to it. */
interface Node {
  older: Shape
  newer: Shape
  findings: Finding[]
  inner: { step: string; node: Node }[]
  outer: Node[]
  /** Whether it, or anything inside it, has a finding. */
  hasChanged: boolean
}

/** The way to a node from the top of a message. */
interface Way {
  step: string
  from?: Way
}

/** In a spec whose schemas all refer to each other, every operation reaches every change. */
const mostFindings = 25
const longestWay = 12

/** Two cycles of different lengths would pair each schema of one with each of the other. */
const mostPartners = 50

function textOf(end: Way): string {
  const steps: string[] = []
  for (let way: Way | undefined = end; way; way = way.from) if (way.step !== '') steps.push(way.step)
  if (steps.length > longestWay) steps.splice(longestWay / 2, steps.length - longestWay, '…')
  return steps.reverse().join('').replace(/^\./, '')
}

/** The pairs of schemas that travel in one way. It uses lists and no recursion, since references can chain without end. */
class Graph {
  private readonly nodes = new Map<Shape, Map<Shape, Node>>()
  private readonly partners = new Map<Shape, number>()
  private readonly reports = new Map<Node, Finding[]>()
  private waiting: Node[] = []

  constructor(private readonly compare: (older: Shape, newer: Shape) => SchemaPair) {}

  findingsOf(older: Shape, newer: Shape): Finding[] {
    const top = this.nodeOf(older, newer)
    this.explore()
    return top.hasChanged ? getOrCreate(this.reports, top, () => report(top)) : []
  }

  private nodeOf(older: Shape, newer: Shape): Node {
    const row = getOrCreate(this.nodes, older, () => new Map())
    return getOrCreate(row, newer, () => {
      const node: Node = { older, newer, findings: [], inner: [], outer: [], hasChanged: false }
      const partners = (this.partners.get(newer) ?? 0) + 1
      this.partners.set(newer, partners)
      if (Math.min(row.size, partners) < mostPartners) this.waiting.push(node)
      else Object.assign(node, { findings: [{ step: '', after: '?', breaking: true }], hasChanged: true })
      return node
    })
  }

  private explore(): void {
    // Both loops also reach what is added to their lists meanwhile.
    const changed = new Set<Node>()
    for (const node of this.waiting) {
      const { findings, inner } = this.compare(node.older, node.newer)
      node.findings = findings
      node.inner = inner.map(({ step, older, newer }) => ({ step, node: this.nodeOf(older, newer) }))
      for (const edge of node.inner) edge.node.outer.push(node)
      if (findings.length > 0 || node.inner.some((edge) => edge.node.hasChanged)) changed.add(node)
    }
    this.waiting = []
    for (const node of changed) {
      node.hasChanged = true
      for (const outer of node.outer) changed.add(outer)
    }
  }
}

/** Each finding once, by the shortest way to it. Of too many, the breaking and then the nearest are kept. */
function report(top: Node): Finding[] {
  const ways = new Map<Node, Way>([[top, { step: '' }]])
  const found: { finding: Finding; from: Way }[] = []
  for (const [{ findings, inner }, from] of ways) {
    for (const finding of findings) found.push({ finding, from })
    for (const { step, node } of inner) if (node.hasChanged && !ways.has(node)) ways.set(node, { step, from })
  }
  if (found.length > mostFindings) found.sort((a, b) => Number(b.finding.breaking) - Number(a.finding.breaking))
  const shown = found
    .slice(0, mostFindings)
    .map(({ finding, from }) => ({ ...finding, step: textOf({ step: finding.step, from }) }))
  const next = found[mostFindings]?.finding
  return next ? [...shown, { step: '', after: `… +${found.length - mostFindings}`, breaking: next.breaking }] : shown
}

/** Compares the schemas of two versions of a spec. */
export class SchemaChanges {
  readonly older: TermsReader
  readonly newer: TermsReader
  private readonly matcher = new OptionMatcher()
  private readonly graphs = new Map<string, Graph>()

  constructor(older: Api, newer: Api) {
    this.older = new TermsReader(older)
    this.newer = new TermsReader(newer)
  }

  /** The `step` of each is its whole path, as in `items[].id`. */
  between(older: Shape | undefined, newer: Shape | undefined, passage: Passage): Finding[] {
    if (older && newer) return this.graphOf(passage).findingsOf(older, newer)
    if (this.older.allowsAnything(older) && this.newer.allowsAnything(newer)) return []
    const [before, after] = [older && typeText(this.older.of(older)), newer && typeText(this.newer.of(newer))]
    const breaking = breaks(older ? 'widens' : 'narrows', passage.flow)
    return differing(before, after, breaking).map((one) => ({ ...one, step: '' }))
  }

  private graphOf(passage: Passage): Graph {
    const compare = (older: Shape, newer: Shape): SchemaPair =>
      new SchemaPair({ shape: older, reader: this.older }, { shape: newer, reader: this.newer }, passage, this.matcher)
    return getOrCreate(this.graphs, `${passage.flow} ${String(passage.isText)}`, () => new Graph(compare))
  }
}
