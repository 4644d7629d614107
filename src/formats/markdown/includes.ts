import type { Code, RootContent } from 'mdast'
import type { ReadContext } from '../../compile/reader.js'
import type { Place } from '../../model/diagnostic.js'
import { limitExceeded } from '../../model/limits.js'
import { box, text } from '../../tree/builders.js'
import { dedent, trimBlankLines } from '../../util/lines.js'
import { extensionOf, folderOf, joinPath, nameOf } from '../../util/paths.js'
import { anyOf, inOrder } from '../../util/patterns.js'
import { regionOf } from '../regions.js'
import { readFenceInfo } from './fences.js'

/** MkDocs' `--8<-- "a.md"` and mdBook's `{{#include a.rs}}`, which work inside code too. */
export const includeLine = inOrder({
  indent: /^(?<indent>[ \t]*)/,
  include: anyOf({
    snippet: /--8<--\s+["'](?<snippet>.+)["']/,
    ofBook: /\{\{#(?:rustdoc_)?include\s+(?<book>.+?)\s*\}\}/,
  }),
  end: /[ \t]*$/,
})

const signOfInclude = /--8<--|\{\{#/

/** As in `a.js`, `a.js#region`, `a.js:region`, `a.js:3:9` or `a.js{3,9}`. */
const pathAndPart = inOrder({
  path: /^(?<path>.*?)/,
  region: /(?:[#:](?<region>[A-Za-z][\w-]*))?/,
  lines: /(?:(?:[:{]|#L)(?<from>\d*)(?:[:,]|-L?)?(?<to>\d*)\}?)?$/,
})

/** Reads the files that one page includes, within the limits. */
export class Includer {
  /** The includes that are under way, outermost first. */
  private readonly chain: { spec: string; folder: string; at?: Place }[] = []
  private size = 0
  /** Set once the page, or a file that it includes, asks for the reference of a symbol. */
  hasApiTags = false

  constructor(private readonly context: ReadContext<unknown>) {}

  /** A file, or a part of one. `@/` is the top of the source or the project. */
  read(spec: string, place: Place | undefined): string | undefined {
    const at = this.chain[0]?.at ?? place
    const { limits, report, readFile } = this.context
    const { path = spec, region, from, to } = pathAndPart.exec(spec.replace(/#L(?=\d)/, ':'))?.groups ?? {}
    const fromTop = path.replace(/^(@|<rootDir>)?\//, '')
    const near = fromTop === path ? [joinPath(this.chain.at(-1)?.folder ?? '', path)] : []
    const whole = readFile([...near, `/${fromTop}`, `//${fromTop}`], at)
    if (whole === undefined) return undefined
    this.size += whole.length + 1000
    if (this.size > limits.includeSize) throw limitExceeded('includeSize', limits, 'the page includes too much', at)
    const part = region === undefined ? whole : regionOf(whole, region)
    if (part === undefined)
      report('missing-file', `${path} has no region "${region ?? ''}"`, {
        at,
        hint: 'mark it with comments: #region NAME and #endregion',
      })
    const lines = part?.split('\n').slice(Math.max(0, Number(from || 1) - 1), to ? Number(to) : undefined)
    if (lines?.length === 0) {
      report('missing-file', `${path} has no lines ${from ?? ''} to ${to || 'the end'}`, { at })
      return undefined
    }
    return lines && trimBlankLines((part === whole && !from ? lines : dedent(lines)).join('\n'))
  }

  /** A file as more of the page. `parse` reads its text, and may include others. */
  markdown(spec: string, place: Place | undefined, parse: (text: string) => RootContent[]): RootContent[] {
    const at = this.chain[0]?.at ?? place
    const { limits, report } = this.context
    const folder = joinPath(this.chain.at(-1)?.folder ?? '', folderOf(spec))
    const key = joinPath(folder, nameOf(spec))
    if (this.chain.some((link) => link.spec === key) || key === nameOf(this.context.file)) {
      report('include-cycle', `${spec} includes itself`, { at })
      return [missing(spec)]
    }
    if (this.chain.length >= limits.includeDepth)
      throw limitExceeded('includeDepth', limits, 'includes are nested too deeply', at)
    const content = this.read(spec, at)
    if (content === undefined) return [missing(spec)]
    this.chain.push({ spec: key, folder, at })
    const nodes = parse(content)
    this.chain.pop()
    return nodes
  }

  /** VitePress's `<<< path#region{1,2 lang} [title]`. */
  codeBlock(line: string, at: Place | undefined): RootContent {
    const [, spec = '', options = '', title] = /^<<<\s*(.*?)\s*(?:\{(.*)\})?\s*(?:\[(.*)\])?$/.exec(line) ?? []
    const value = this.read(spec, at)
    if (value === undefined) return missing(spec)
    const path = spec.replace(/#.*/, '')
    const [, ranges = '', lang = ''] = /^([\d,-]*)\s*(.*)$/.exec(options) ?? []
    const code: Code = {
      type: 'code',
      value,
      lang: lang || extensionOf(path).slice(1),
      meta: `{${ranges}} [${title ?? nameOf(path)}]`,
    }
    readFenceInfo(code)
    return code
  }

  static mayFill({ value }: Code, file: string | undefined): boolean {
    return file !== undefined || signOfInclude.test(value)
  }

  /** Fills a fence from its `file=`, and from the include lines in it. */
  fill(code: Code, file: string | undefined): void {
    const at = code.position?.start
    if (file !== undefined && code.value.trim() === '') code.value = this.read(file, at) ?? file
    else if (signOfInclude.test(code.value)) {
      const lines = code.value.split('\n').map((line) => {
        const { indent, snippet, book } = includeLine.exec(line)?.groups ?? {}
        return indent === undefined
          ? line.replace(/^(\s*);(?=--8<--)/, '$1')
          : (this.read(snippet ?? book ?? '', at)?.replace(/^/gm, indent) ?? line)
      })
      code.value = lines.join('\n')
    }
  }
}

const missing = (spec: string): RootContent => box('p', 'placeholder', [text(spec)])
