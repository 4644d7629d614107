import type { Root } from 'mdast'
import type { Source } from '../config/sources.js'
import type { DocumentSummary } from '../model/compiled.js'
import type { Report } from '../model/diagnostic.js'
import type { Macro } from '../model/nodes.js'
import type { LeftOut, Page } from '../model/page.js'
import { eachNode } from '../tree/walk.js'
import { cutComments } from './comments.js'
import { dropCredentials } from './credentials.js'
import { cutUnusedDefinitions } from './definitions.js'
import { isHeldBack, nextChangeOf, settleDraft } from './drafts.js'
import type { Cut, Gate } from './gate.js'
import { stretchesAt } from './public-text.js'

export interface GateOptions {
  file: string
  source: Source
  /** Set for the preview. */
  showsDrafts?: boolean
  /** The names of the macros that the config has handlers for. */
  ownMacros: string[]
  report: Report
}

/** These make a link or a frame of their address. So may any template tag or component. */
const showsAddress = ({ name, tag, component }: Macro): boolean =>
  name === 'iframe' || name === 'widget' || (tag ?? component) !== undefined

/** The gate that all of one document passes before anything is made of it. It keeps account of what stayed behind. */
export class DocumentGate implements Gate {
  readonly showsHidden: boolean
  readonly keepsHtml: boolean
  /** What the private parts said. */
  readonly words: string[] = []
  private readonly cuts: Cut['position'][] = []
  private readonly leftOut: LeftOut = {}
  private readonly now = Date.now()
  private drafts: DocumentSummary['drafts']
  private validUntil: number | undefined

  constructor(private readonly options: GateOptions) {
    this.showsHidden = options.source.showsHidden ?? false
    this.keepsHtml = options.source.trustHtml ?? false
  }

  readonly hasOwnHandler = (name: string): boolean => this.options.ownMacros.includes(name)

  readonly note = ({ position, kind, words }: Cut): void => {
    this.cuts.push(position)
    if (words !== undefined) this.words.push(words)
    if (kind) this.leftOut[kind] = (this.leftOut[kind] ?? 0) + 1
    if (kind === 'hidden')
      this.options.report('left-out', 'text that its author hid, or showed to some readers only, is left out', {
        at: position?.start,
        hint: "to publish it, add include: ['hidden'] to its source",
      })
  }

  /** Whether a private part was cut whose place in the text is not known. */
  get hasUnplacedCut(): boolean {
    return this.cuts.includes(undefined)
  }

  /** The pages that may be shown now. */
  withoutDrafts<One extends Page>(pages: One[]): One[] {
    const { file, source, showsDrafts } = this.options
    for (const { meta } of pages) settleDraft(meta, file, source.include?.includes('drafts') ?? false)
    const metas = pages.map(({ meta }) => meta)
    this.validUntil ??= nextChangeOf(metas, this.now)
    const shown = pages.filter(({ meta }) => !isHeldBack(meta, this.now))
    if (shown.length === pages.length) return pages
    this.drafts = showsDrafts ? 'shown' : 'left-out'
    if (showsDrafts) return pages
    for (let count = shown.length; count < pages.length; count++) this.note({ kind: 'drafts', position: undefined })
    return shown
  }

  /** Takes out what no page shows and another outlet might. Remark plugins come before this, since some read comments. */
  cutUnseen(tree: Root): void {
    eachNode(tree, (node) => {
      if (node.type === 'macro') dropCredentials(node, showsAddress(node), this, this.options.report)
      if (node.type === 'macro' || node.type === 'html') cutComments(node, this)
    })
    if (this.leftOut.hidden) cutUnusedDefinitions(tree, this)
  }

  /** What the later stages must know of the cuts in the document's text. */
  summary(
    text: string,
    hasExactOffsets = false,
  ): Pick<DocumentSummary, 'leftOut' | 'privateStretches' | 'drafts' | 'validUntil'> {
    const { leftOut, drafts, validUntil, cuts } = this
    if (cuts.length === 0) return { leftOut, drafts, validUntil }
    const placed = cuts.filter((position) => position !== undefined)
    const privateStretches = this.hasUnplacedCut
      ? [[0, text.length] as [number, number]]
      : stretchesAt(placed, text, hasExactOffsets)
    return { leftOut, drafts, validUntil, privateStretches }
  }
}
