import type { Root, RootContent } from 'mdast'
import type { Contract } from '../../api/contracts.js'
import { Drawing } from '../../api/drawing.js'
import { missingNotice } from '../../api/nodes.js'
import { topOf } from '../../api/table.js'
import type { ReadContext } from '../../compile/reader.js'
import type { Place } from '../../model/diagnostic.js'
import type { Facts } from '../../model/page.js'
import type { PageSymbol } from '../../model/symbol.js'
import { rewriteChildren } from '../../tree/rewrite.js'
import { eachNode } from '../../tree/walk.js'
import { isRecord } from '../../util/collections.js'
import { messageOf } from '../../util/errors.js'
import { didYouMean } from '../../util/suggest.js'
import { parseData } from '../dialects/values.js'
import { apiTagOf, type ApiTag } from '../markdown/api-tags.js'
import { openCode, type Code } from './code.js'
import { contractsOf } from './contracts.js'
import { Describer } from './describer.js'
import { optionsFrom } from './options.js'
import type { ReadMarkdown } from './prose.js'

type Values = Record<string, unknown>

/** What another generator's config says, for a source that says nothing itself. */
export interface TagDefaults {
  /** As for `readFile`. */
  paths: string[]
  options: Values
}

const recordIn = (value: unknown): Values => (isRecord(value) ? value : {})

/** mkautodoc's `:docstring:` and `:members: a b`, as the options that mean the same. */
function autodocOptions(text: string, before: RootContent[]): Values {
  const members = /^\s*:members:(.*)/m.exec(text)?.[1]?.match(/\w+/g)
  const depth = before.findLast((node) => node.type === 'heading')?.depth ?? 1
  return {
    members: members ?? (text.includes(':members:') ? null : false),
    filters: ['!^_'],
    inherited_members: text.includes(':members:'),
    show_if_no_docstring: true,
    merge_init_into_class: true,
    group_by_category: false,
    show_root_heading: before.at(-1)?.type !== 'heading',
    heading_level: Math.min(6, depth + 1),
    show_docstring_description: text.includes(':docstring:'),
  }
}

/** Replaces the tags of one page. */
class TagReader {
  readonly drawing: Drawing
  readonly aliases: Record<string, string> = {}
  readonly contracts: Contract[] = []

  constructor(
    private readonly code: Code,
    private readonly defaults: Values,
  ) {
    this.drawing = new Drawing(code.context)
  }

  /** `before` are the nodes before it. */
  nodesOf(tag: ApiTag, before: RootContent[], at: Place | undefined): RootContent[] {
    const { context, classes } = this.code
    const { name, level } = tag
    const given = /^\s*:\w+:/.test(tag.options) ? autodocOptions(tag.options, before) : this.yamlOptions(tag, at)
    const found = given && classes.find(name)
    if (given && !found) this.reportMissing(name, at)
    if (!found) return [missingNotice(name, context.strings)]
    const options = optionsFrom(
      { ...this.defaults, ...given, ...(level && { heading_level: level, show_root_heading: true }) },
      context.report,
      at,
    )
    const describer = new Describer(this.code, options)
    const symbol = describer.symbol(found, name)
    const named = Array.isArray(options.members) ? options.members : []
    for (const member of named)
      if (!classes.find(`${name}.${member}`) && member !== '__init__') this.reportMissing(`${name}.${member}`, at)
    Object.assign(this.aliases, describer.standIns)
    if (context.source.version) this.contracts.push(...contractsOf(this.code, found, name, () => false))
    return options.show_root_heading
      ? this.drawing.section(symbol, options.heading_level)
      : this.drawing.body(symbol, options.heading_level)
  }

  /** Undefined for a tag that is about another language. */
  private yamlOptions({ options: text }: ApiTag, at: Place | undefined): Values | undefined {
    const { report } = this.code.context
    try {
      const {
        handler = 'python',
        options,
        rendering,
        selection,
        ...rest
      } = recordIn(text === '' ? {} : parseData(text, 'options.yml'))
      for (const key of Object.keys(rest))
        report('unknown-option', `"${key}" under a ::: line is not known, so it is ignored`, {
          at,
          hint: 'options go under "options:"',
        })
      if (handler === 'python') return { ...recordIn(selection), ...recordIn(rendering), ...recordIn(options) }
      report(
        'missing-symbol',
        `only Python can follow a ::: line, so the symbols of the handler ${String(handler)} are not shown`,
        { at },
      )
      return undefined
    } catch (error) {
      report(
        'unknown-option',
        `the options of this ::: line cannot be read, so they are ignored: ${messageOf(error).split('\n')[0] ?? ''}`,
        { at },
      )
      return {}
    }
  }

  private reportMissing(name: string, at: Place | undefined): void {
    const { context, classes, names, modules } = this.code
    const parts = name.split('.')
    const depth = parts.findIndex((_, index) => !classes.find(parts.slice(0, index + 1).join('.')))
    const owner = depth > 0 ? classes.find(parts.slice(0, depth).join('.')) : undefined
    const own = parts[depth] ?? ''
    const table = owner && (owner.definition?.members ?? names.membersOf(owner.module))
    const imported = table?.get(own)
    const home = owner && (imported?.kind === 'import' ? `${owner.path}.${own}` : classes.outsideBaseOf(owner))
    const outside = names.originOf(home ?? own).replace(/\..*/, '')
    if (owner && (home === undefined || modules.get(outside))) {
      const hint = didYouMean(own, [...(table?.keys() ?? []), ...modules.namesIn(owner.module)], `${owner.path}.`)
      context.report('missing-symbol', `${owner.path} has no member "${own}" that can be found without running it`, {
        at,
        hint,
      })
    } else {
      const hint = `add the folder that holds it to its source in site.config.ts, as in python: { paths: ['src'] }`
      context.report(
        'missing-symbol',
        `the Python package ${outside} is not in the project, so its reference is missing`,
        { at, hint },
      )
    }
  }
}

function rootsOf({ source }: ReadContext<unknown>, defaults: TagDefaults | undefined): string[] {
  const named = source.codePaths?.map((path) => `/${path}`) ?? defaults?.paths ?? []
  // The code in the project's folder is that of the newest version.
  const isCurrent = source.ref === undefined && (source.version?.rank ?? 0) === 0
  return isCurrent ? [...named, '//', '//src'] : named
}

/** Puts the reference of each symbol that a `:::` line names in the line's place. */
export async function expandApiTags(
  tree: Root,
  context: ReadContext<unknown>,
  readMarkdown: ReadMarkdown,
  defaults?: TagDefaults,
): Promise<{ symbols: PageSymbol[]; facts: Facts }> {
  const wanted: string[] = []
  eachNode(tree, (node) => {
    const tag = apiTagOf(node)
    if (tag) wanted.push(topOf(tag.name))
  })
  const roots = rootsOf(context, defaults).map((path) => ({ path }))
  const code = await openCode(roots, context, readMarkdown, { wanted, isForMarkdown: true })
  const reader = new TagReader(code, context.source.python?.options ?? defaults?.options ?? {})
  rewriteChildren(tree, (children) =>
    children.flatMap((node, index) => {
      const tag = apiTagOf(node)
      if (!tag) return node
      const made = [reader.nodesOf(tag, children.slice(0, index), node.position?.start)].flat()
      for (const one of made) one.data = { ...one.data, isFromCode: true }
      return made
    }),
  )
  const { drawing, aliases, contracts } = reader
  // A symbol's own heading comes before another's old anchor.
  const anchors = new Set(drawing.symbols.map(({ anchor }) => anchor))
  eachNode(tree, (node) => {
    if (node.type === 'heading')
      node.children = node.children.filter((child) => child.type !== 'anchor' || !anchors.has(child.id))
  })
  return {
    symbols: drawing.symbols,
    facts: {
      aliases: { ...aliases, ...code.names.aliases() },
      pythonCode: { roots, packages: [...new Set(wanted)].filter((name) => code.modules.get(name)) },
      bases: code.classes.ancestry(),
      contracts: context.source.version && contracts,
    },
  }
}
