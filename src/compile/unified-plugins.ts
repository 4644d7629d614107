import remarkParse from 'remark-parse'
import { unified, type Processor } from 'unified'
import type { Node } from 'unist'
import { visit } from 'unist-util-visit'
import { VFile } from 'vfile'
import { ReadRecord } from '../config/reads/record.js'
import type { Settings } from '../config/settings.js'
import { ContentError, UsageError, type Place, type Report } from '../model/diagnostic.js'
import type { Page } from '../model/page.js'
import { messageOf } from '../util/errors.js'

type Message = VFile['messages'][number]

const hastTypes = ['root', 'element', 'text', 'comment', 'doctype', 'raw']

const placeOf = ({ line, column }: Message): Place => ({ line: line ?? 1, column })

/** The file that a page's remark and rehype plugins share. `matter` is where vfile-matter's users look. */
export function pluginFileOf({ meta, frontMatter = {} }: Page, path: string, value: string): VFile {
  return new VFile({ path, value, data: { page: meta, frontMatter, matter: frontMatter } })
}

/** The user's remark or rehype plugins. */
export class UnifiedPlugins {
  readonly processor: Processor<Node, Node, Node>
  readonly isEmpty: boolean
  private readonly reads: ReadRecord | undefined

  constructor(
    private readonly key: 'remarkPlugins' | 'rehypePlugins',
    settings: Settings,
  ) {
    const list = settings[key]
    this.reads = ReadRecord.ofSite(settings)
    this.isEmpty = list.length === 0
    try {
      this.processor = this.recorded(() => unified().use(remarkParse).use(list).freeze()) as unknown as Processor<
        Node,
        Node,
        Node
      >
    } catch (error) {
      throw new UsageError(
        `"${key}" could not be set up: ${messageOf(error)}`,
        'list each as plugin or [plugin, options]',
      )
    }
  }

  /** Reports the plugins' messages. A fatal one stops the page, whether or not it was thrown. */
  async run<Tree extends Node>(tree: Tree, file: VFile, report: Report): Promise<Tree> {
    if (this.isEmpty) return tree
    const earlier = new Set(file.messages)
    const outcome = await this.recorded(() => this.processor.run(tree, file)).then(
      (result) => ({ tree: result as Tree }),
      (error: unknown) => ({ error }),
    )
    const messages = file.messages.filter((message) => !earlier.has(message))
    const failures = messages.filter(({ fatal }) => fatal).map((message) => this.failure(message, placeOf(message)))
    if ('error' in outcome && !messages.some((message) => message === outcome.error && message.fatal))
      failures.push(this.failure(outcome.error))
    for (const message of messages.filter(({ fatal }) => !fatal))
      report(message.fatal === false ? 'plugin-message' : 'plugin-note', message.reason, { at: placeOf(message) })

    const last = failures.pop()
    for (const { code, message, detail } of failures) report(code, message, detail)
    if (last) throw last
    const result = 'tree' in outcome ? outcome.tree : tree
    if (this.key === 'rehypePlugins') this.checkIsHast(result)
    return result
  }

  private recorded<T>(work: () => T): T {
    return this.reads ? this.reads.call(work) : work()
  }

  private checkIsHast(tree: Node): void {
    visit(tree, ({ type }) => {
      if (!hastTypes.includes(type))
        throw this.failure(`it left a "${type}" node, which is not hast; is it a remark plugin?`)
    })
  }

  private failure(error: unknown, at?: Place): ContentError {
    return new ContentError('plugin-failed', `a plugin in "${this.key}" failed: ${messageOf(error)}`, { at })
  }
}
