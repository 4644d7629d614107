import { highlight } from '../highlight/index.js'
import type {
  CompiledDocument,
  DocumentSummary,
  HighlightedCode,
  LostPassage,
  PageBody,
  PageSummary,
  Section,
} from '../model/compiled.js'
import { diagnostic, type Report } from '../model/diagnostic.js'
import type { Document } from '../model/document.js'
import { pageDeadline, type Limits } from '../model/limits.js'
import { publicText } from '../privacy/public-text.js'
import { indexTerms, type IndexedSection } from '../search/terms.js'
import { lostPassages } from './audit.js'
import { withCode, withKey, type CutBlock } from './code.js'
import { passageBreak, type FindVisibleText } from './reader.js'
import type { ExpectedText } from './shown-files.js'

export interface DraftPage {
  summary: Omit<PageSummary, 'postings'>
  /** Its HTML has marks where the code is. */
  body: Omit<PageBody, 'terms' | 'sections'>
  sections: (IndexedSection & { id: string })[]
}

/** A document once the work on its trees is done. It is plain data, so the work on its text can go to another thread. */
export interface Draft {
  document: Document
  summary: Omit<DocumentSummary, 'pages' | 'lost'>
  pages: DraftPage[]
  blocks: CutBlock[]
  /** From the last time that it was compiled. */
  highlighted: HighlightedCode
  /** The source, the text of its pages with what was left out on purpose, and what they should show of other files. */
  texts: { source: string; kept: string; expected?: ExpectedText }
  /** Set if any line of the source may be private. */
  hasUnplacedCut?: boolean
}

/** All that is left to do is to highlight its code and put that back. */
export interface Examined extends CompiledDocument {
  file: string
  blocks: CutBlock[]
}

async function audit(
  { document, texts, summary, hasUnplacedCut }: Draft,
  findVisibleText: FindVisibleText<unknown> | undefined,
  limits: Limits,
): Promise<DocumentSummary['lost']> {
  const deadline = pageDeadline(limits)
  /** A lost passage is quoted, so it is looked for again in the source without its private parts. */
  function quotable(lost: LostPassage[]): LostPassage[] {
    if (lost.length === 0 || !summary.privateStretches) return lost
    if (hasUnplacedCut) return lost.map(({ line }) => ({ line, quote: '' }))
    const visible = findVisibleText?.(publicText(texts.source, summary.privateStretches, passageBreak), document.data)
    const lines = new Set(lost.map(({ line }) => line))
    return lostPassages(visible?.text ?? '', texts.kept).filter(({ line }) => lines.has(line))
  }
  function lostOfOtherFiles(): LostPassage[] {
    const { text = '', places = [] } = texts.expected ?? {}
    if (text === '') return []
    const mayBePrivate = summary.privateStretches !== undefined
    return lostPassages(text, texts.kept).map(({ line, quote }) => ({
      line,
      ...places[line - 1],
      quote: mayBePrivate ? '' : quote,
    }))
  }
  const compare = (): DocumentSummary['lost'] => {
    const visible = findVisibleText?.(texts.source, document.data)
    const passages = quotable(visible ? lostPassages(visible.text, texts.kept) : []).concat(lostOfOtherFiles())
    return passages.length > 0 ? { passages, mayBeChrome: visible?.hasChrome } : undefined
  }
  try {
    // Patterns are far quicker than a parser.
    return await deadline.patiently(() => Promise.resolve(deadline.run(texts.source.length / 10, compare)))
  } catch (error) {
    if (!deadline.hasPassed) throw error
    const message = 'the page takes too long to compare with its source, so a loss would not be noticed'
    summary.diagnostics.push({ ...diagnostic('content-lost', document.file, message), severity: 'info' })
    return undefined
  }
}

const longestOpening = 160

function openingOf(sections: IndexedSection[]): string | undefined {
  const text = sections.find((section) => section.text !== '')?.text
  return text !== undefined && text.length > longestOpening
    ? `${text.slice(0, longestOpening).replace(/(?: \S*|[\ud800-\udbff])$/, '')} …`
    : text
}

/** Finds a draft's search terms, and looks for text that it has lost. */
export async function examine(
  draft: Draft,
  findVisibleText: FindVisibleText<unknown> | undefined,
  limits: Limits,
): Promise<Examined> {
  const pages: PageSummary[] = []
  const bodies = draft.pages.map(({ summary, body, sections }): PageBody => {
    const { terms, postings } = indexTerms(sections, summary)
    pages.push({ ...summary, postings })
    const texts = JSON.stringify(sections.map(({ id, title, text }): Section => [id, title, text]))
    return { ...body, sections: texts, opening: openingOf(sections), terms }
  })
  const lost = await audit(draft, findVisibleText, limits)
  const { document, summary, blocks, highlighted } = draft
  return { file: document.file, summary: { ...summary, pages, lost }, bodies, blocks, highlighted }
}

export async function withHighlightedCode(
  { file, summary, bodies, blocks: cut, highlighted: earlier }: Examined,
  limits: Limits,
): Promise<CompiledDocument> {
  const report: Report = (code, message, detail) => summary.diagnostics.push(diagnostic(code, file, message, detail))
  const blocks = cut.map(withKey)
  const named = blocks.filter(({ language, code }) => language !== '' && code !== '')
  const highlighted = await highlight(named, earlier, pageDeadline(limits), report)
  const whole = (markup: string): string => withCode(markup, blocks, highlighted)
  const wholeBody = (body: PageBody): PageBody => ({
    ...body,
    heading: whole(body.heading),
    html: whole(body.html),
    fragments: Object.fromEntries(Object.entries(body.fragments).map(([name, markup]) => [name, whole(markup)])),
  })
  return { summary, bodies: bodies.map(wholeBody), highlighted }
}
