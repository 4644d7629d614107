import { LiquidError } from 'liquidjs'
import type { RootContent } from 'mdast'
import type { MacroFileSettings, ReadContext } from '../../compile/reader.js'
import { ContentError, type Place } from '../../model/diagnostic.js'
import { limitExceeded } from '../../model/limits.js'
import type { MacroContext, MacroHandler } from '../../model/macro.js'
import type { Macro } from '../../model/nodes.js'
import { placeholder } from '../../macros/context.js'
import { fillTree } from '../../macros/variables.js'
import { lazy } from '../../util/collections.js'
import { messageOf } from '../../util/errors.js'
import { lineOfFault } from '../../util/syntax-fault.js'
import { parseData } from '../dialects/values.js'
import { readMarkdownAt } from '../markdown/content.js'
import { Includer } from '../markdown/includes.js'
import { Templates } from './liquid.js'
import { Body, fitted, Values } from './values.js'

/** A tag numbers its parameters that have no name. A macro of ours has at most one. */
function argumentsOf({ parameters }: Macro): string[] {
  const numbered = Object.entries(parameters).flatMap(([key, value]) => (/^\d+$/.test(key) ? value : []))
  return numbered.length > 0 ? numbered : [parameters[''] ?? []].flat()
}

/** Runs the templates that the config gives for macros, in one document. */
class MacroFiles {
  private readonly templates: Templates
  private readonly includer: Includer
  private readonly data = {}
  private values: Values | undefined
  private size = 0

  constructor(
    private readonly context: ReadContext<unknown>,
    settings: MacroFileSettings,
  ) {
    this.templates = new Templates(context.limits, context.variables, () => this.values as Values)
    this.includer = new Includer(context)
    // A page depends only on the data that its templates ask for.
    for (const [name, path] of Object.entries(settings.dataFiles ?? {}))
      Object.defineProperty(this.data, name, { enumerable: true, get: lazy(() => this.readData(path)) })
  }

  nodesOf(macro: Macro, path: string, { page, frontMatter }: MacroContext): RootContent | RootContent[] {
    const { context } = this
    const { position, parameters, children, text = '' } = macro
    const source = context.readFile(`//${path}`, position?.start)
    if (source === undefined) return children.length > 0 ? children : placeholder(macro)
    const values = (this.values = new Values(macro))
    const markdown = this.render(macro, path, source, {
      ...context.variables,
      params: parameters,
      args: argumentsOf(macro),
      body: children.length > 0 || text !== '' ? new Body(macro) : undefined,
      page: { ...frontMatter, title: page.title, route: page.route },
      data: this.data,
    })
    this.size += markdown.length + values.size
    if (this.size > context.limits.includeSize) throw this.tooMuch(position?.start)
    const tree = readMarkdownAt(markdown, position, context, { isPart: true, isDocstring: true }, this.includer)
    // For what it includes. Its values are still tokens, and so are left alone.
    if (context.variables) fillTree(tree, context.variables, context.report)
    values.restoreIn(tree)
    return fitted(tree.children, !macro.inline)
  }

  private render({ name, position }: Macro, path: string, source: string, scope: object): string {
    try {
      return this.context.deadline.run(Infinity, () => this.templates.render(source, scope))
    } catch (error) {
      if (!(error instanceof LiquidError)) throw error
      if (error.originalError instanceof ContentError) throw error.originalError
      if (error.message.startsWith('memory alloc limit')) throw this.tooMuch(position?.start)
      const [line] = error.token.getPosition()
      // Liquid ends its message with the place.
      const reason = error.message.replace(/, line:\d+, col:\d+$/, '')
      throw new ContentError('plugin-failed', `the macro "${name}" failed at ${path}:${line ?? 1}: ${reason}`, {
        at: position?.start,
      })
    }
  }

  private tooMuch(at: Place | undefined): ContentError {
    return limitExceeded('includeSize', this.context.limits, "the page's macros make too much text", at)
  }

  private readData(path: string): unknown {
    const text = this.context.readFile(`//${path}`)
    try {
      return text === undefined ? undefined : parseData(text, path)
    } catch (error) {
      const [reason = ''] = messageOf(error).split('\n')
      throw new ContentError(
        'plugin-failed',
        `the data file ${path} cannot be read at line ${lineOfFault(error)}: ${reason}`,
      )
    }
  }
}

export function handlersFor(context: ReadContext<unknown>, settings: MacroFileSettings): Record<string, MacroHandler> {
  const files = lazy(() => new MacroFiles(context, settings))
  const entries = Object.entries(settings.macroFiles ?? {}).map(([name, path]): [string, MacroHandler] => [
    name.toLowerCase(),
    (macro, own) => files().nodesOf(macro, path, own),
  ])
  return Object.fromEntries(entries)
}
