import type { HighlightedCode } from '../model/compiled.js'
import type { Place, Report } from '../model/diagnostic.js'
import { lazy } from '../util/collections.js'
import type { Deadline } from '../util/deadline.js'
import { didYouMean } from '../util/suggest.js'
import { isPlainText, loadLanguages, type CodeLanguage } from './languages.js'

const languages = lazy(loadLanguages)
const tokenizers = lazy(() => import('./tokenize.js'))

/** About 30,000 lines, and five seconds. */
const longestBlock = 1_000_000

export interface CodeBlock {
  /** The hash of its language and text. */
  key: string
  code: string
  language: string
  at?: Place
}

async function grammarsFor(blocks: CodeBlock[], report: Report): Promise<[CodeBlock, CodeLanguage][]> {
  const known = await languages()
  return blocks.flatMap((block): [CodeBlock, CodeLanguage][] => {
    const { code, language: name, at } = block
    const language = known.get(name.toLowerCase())
    if (language && code.length <= longestBlock) return [[block, language]]
    if (language)
      report('slow-highlight', 'this block is too long to highlight, so it is plain text', {
        at,
        hint: 'mark it as text, or split it',
      })
    else if (!isPlainText(name)) {
      const hint = didYouMean(name, known.keys())
      report('unknown-language', `there is no grammar for "${name}", so the code is plain text`, { at, hint })
    }
    return []
  })
}

/**
 * The HTML of those of a document's blocks that can be highlighted; no element in it spans two lines. Shiki is not
 * loaded unless a block is not among the `earlier`.
 */
export async function highlight(
  blocks: CodeBlock[],
  earlier: HighlightedCode,
  deadline: Deadline,
  report: Report,
): Promise<HighlightedCode> {
  const done: HighlightedCode = {}
  for (const { key } of blocks) if (earlier[key] !== undefined) done[key] = earlier[key]
  const fresh = blocks.filter(({ key }) => done[key] === undefined)
  const work = fresh.length > 0 ? await grammarsFor(fresh, report) : []
  if (work.length === 0) return done

  const { tokenizerFor, resetTokenizers } = await tokenizers()
  // Others' grammars can be far slower than a parser.
  const weight = work.reduce((most, [{ code }, { isOurs }]) => Math.max(most, code.length * (isOurs ? 0.1 : 30)), 0)
  try {
    await deadline.patiently(async () => {
      const loaded = await Promise.all(
        work.map(async ([block, language]) => [block, await tokenizerFor(language)] as const),
      )
      try {
        deadline.run(weight, () => {
          for (const [{ key, code }, tokenizer] of loaded) done[key] ??= tokenizer.markupOf(code)
        })
      } catch (error) {
        resetTokenizers()
        throw error
      }
    })
  } catch (error) {
    if (error instanceof RangeError && error.message.startsWith('WebAssembly')) {
      report(
        'no-highlighter',
        'the process may not reserve the address space that highlighting needs, so code is plain text',
        {
          hint: 'raise the limit that ulimit -v shows, or set NODE_OPTIONS=--disable-wasm-trap-handler',
        },
      )
      return done
    }
    if (!deadline.hasPassed) throw error
    report('slow-highlight', 'the code takes too long to highlight, so from here on it is plain text', {
      at: work.find(([{ key }]) => done[key] === undefined)?.[0].at,
      hint: 'mark the block as text, or raise limits.pageTime in site.config.ts',
    })
  }
  return done
}
