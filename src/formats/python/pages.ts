import { Drawing } from '../../api/drawing.js'
import { typeNamed } from '../../api/model.js'
import type { ApiSymbol, Mention } from '../../api/symbol.js'
import { topOf } from '../../api/table.js'
import type { ReadContext, Reader } from '../../compile/reader.js'
import type { Page } from '../../model/page.js'
import { groupBy } from '../../util/collections.js'
import { folderOf, joinPath } from '../../util/paths.js'
import { readMarkdownContent } from '../markdown/content.js'
import { openCode, type Code } from './code.js'
import { contractsOf } from './contracts.js'
import { Describer } from './describer.js'
import { isPublicModule, type PythonDocument } from './document.js'
import { isFound, kindOf, type FoundMember } from './members.js'
import type { Found } from './names.js'
import { optionsFrom } from './options.js'
import { lastName } from './source/expressions.js'
import type { Import } from './source/model.js'

/** A whole reference shows all that is public, whether or not it has a docstring. */
const defaultOptions = {
  filters: 'public',
  show_if_no_docstring: true,
  show_root_full_path: false,
  show_category_heading: true,
  merge_init_into_class: true,
  members_order: 'source',
  docstring_section_style: 'list',
  extensions: ['griffe_inherited_docstrings'],
}

/** The pages of one module: its own, and one for each of its classes. */
class ModulePages {
  readonly describer: Describer

  constructor(
    private readonly code: Code,
    private readonly context: ReadContext<PythonDocument>,
  ) {
    this.describer = new Describer(
      code,
      optionsFrom({ ...defaultOptions, ...context.source.python?.options }, context.report),
    )
  }

  of(module: Found): Page[] {
    const { describer, code, context } = this
    const { strings, source } = context
    const hasClassPages = source.python?.classPages ?? true
    const route = this.routeOf(module, hasClassPages)
    const chosen = describer.chosen(module, false)
    const own = chosen.filter(({ imported }) => !imported || !hasClassPages || !this.isShownWhereFrom(imported))
    const classes = own.filter(({ found }) => hasClassPages && kindOf(found) === 'class')
    const submodules = code.modules.namesIn(module.module).filter((name) => code.modules.has(`${module.path}.${name}`))
    const listed = code.members.submodulesOf(
      module,
      (name) => submodules.includes(name) && this.isPublished(`${module.path}.${name}`),
    )
    const symbol: ApiSymbol = {
      ...describer.alone(module, module.path, []),
      name: module.path,
      tables: [
        ...describer.tables(module, module.path, [...own, ...listed]),
        { title: strings.reexports, rows: this.reexports(module, own, chosen) },
      ],
      groups: describer.groups(
        module,
        module.path,
        own.filter((member) => !classes.includes(member)),
        1,
      ),
    }
    const page = new Drawing(context).page(symbol, route)
    page.meta.position = { label: lastName(module.path) }
    // An address must differ from the others on a disk that ignores case.
    const taken = new Set(['index', ...submodules.map((name) => name.toLowerCase())])
    const classPages = classes.map((member) => {
      let name = member.name
      while (taken.has(name.toLowerCase())) name += '-class'
      taken.add(name.toLowerCase())
      return this.classPage(member, `${module.path}.${member.name}`, joinPath(folderOf(route), name))
    })
    return [page, ...classPages]
  }

  /** Whether a module on the way to an import's definition has a page that shows it. */
  isShownWhereFrom(imported: Import, seen: Import[] = []): boolean {
    const { names, members } = this.code
    const from = names.module(imported.module)
    const member = from && names.membersOf(from.module).get(imported.member ?? '')
    if (!member || seen.includes(imported)) return false
    if (this.isPublished(from.path) && members.isPublic(from, member)) return true
    return member.kind === 'import' && this.isShownWhereFrom(member, [...seen, imported])
  }

  isPublished(path: string): boolean {
    const top = this.context.data.published.find((name) => `${path}.`.startsWith(`${name}.`))
    return top !== undefined && isPublicModule(path.slice(top.length + 1))
  }

  private routeOf({ path, module }: Found, hasClassPages: boolean): string {
    const folder = path.slice(this.context.data.root.name?.length ?? 0).replaceAll('.', '/')
    return joinPath(folder, hasClassPages || module.folders.length > 0 ? 'index' : '')
  }

  /** The public names that are documented on other pages, or belong to other packages. */
  private reexports(module: Found, own: FoundMember[], chosen: FoundMember[]): Mention[] {
    const { members } = this.code
    const outside = members
      .of(module, (member) => member.kind === 'import' && members.isPublic(module, member))
      .filter((member) => !isFound(member))
    return [
      ...chosen
        .filter((member) => !own.includes(member))
        .map(({ name, found }) => this.describer.mention(found, name, found.path)),
      ...outside.map(({ name, imported }) => {
        const path = [imported?.module, imported?.member].filter(Boolean).join('.')
        return { name, target: typeNamed(path), summary: path }
      }),
    ]
  }

  private classPage({ found }: FoundMember, path: string, route: string): Page {
    const { describer, code, context } = this
    const { members } = code
    const own = describer.chosen(found, false)
    const inherited = members
      .of(
        found,
        (member, isInherited) =>
          isInherited && !member.name.startsWith('_') && !own.some(({ name }) => name === member.name),
      )
      .filter(isFound)
    const byOwner = [...groupBy(inherited, (member) => member.found.owner?.path).values()]
    // What it has from a class with no page of its own would be nowhere else.
    const [linked, adopted] = [true, false].map((wanted) =>
      byOwner.filter(([first]) => this.hasPage(first?.found.owner) === wanted),
    )
    const shown = [...own, ...(adopted?.flat() ?? [])]
    const symbol = describer.alone(found, path, [found.path])
    const lists = (linked ?? []).map((same) => ({
      title: context.strings.inheritedFrom,
      of: same[0]?.found.owner && describer.link(same[0].found.owner),
      items: same.map((member) => describer.link(member.found)),
    }))
    const page = new Drawing(context).page(
      {
        ...symbol,
        tables: describer.tables(found, path, shown),
        lists: [...symbol.lists, ...lists],
        groups: describer.groups(found, path, shown, 1),
      },
      route,
    )
    page.meta.position = { sortKey: `\uffff${symbol.name}` }
    return page
  }

  /** Whether its own module, or a package above that, offers it. */
  private hasPage(found: Found | undefined): boolean {
    const { names, members } = this.code
    const name = found?.definition?.name ?? ''
    const parts = found?.module.name.split('.') ?? []
    return parts.some((_, index) => {
      const path = parts.slice(0, index + 1).join('.')
      const module = this.isPublished(path) ? names.module(path) : undefined
      const member = module && names.membersOf(module.module).get(name)
      return member && members.isPublic(module, member) && names.ownMember(module, name)?.path === found?.path
    })
  }
}

export const readPython: Reader<PythonDocument> = async (context) => {
  const { data, source } = context
  // Its own imports call a package by its folder, whatever the config does.
  const roots = [
    data.root,
    ...(data.root.name?.includes('.') ? [{ ...data.root, name: lastName(data.root.name) }] : []),
  ]
  const code = await openCode(
    roots,
    context,
    (markdown, inner) => readMarkdownContent(markdown, inner, { hasCrossReferences: true, isDocstring: true }),
    { wanted: [data.module], isForMarkdown: false },
  )
  const module = code.names.module(data.module)
  if (!module) return { pages: [] }
  const pages = new ModulePages(code, context)
  const isShownElsewhere = (found: Found, path: string): boolean =>
    found.path !== path && pages.isPublished(found.module.name)
  return {
    pages: pages.of(module),
    facts: {
      aliases: {
        ...pages.describer.standIns,
        ...code.names.aliases((name) => name === module.path || !pages.isPublished(name)),
      },
      pythonCode: { roots, packages: [data.root.name ?? topOf(data.module)] },
      bases: code.classes.ancestry(),
      contracts: source.version && contractsOf(code, module, module.path, isShownElsewhere),
    },
  }
}
