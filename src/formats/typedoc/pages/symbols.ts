import { deprecationNotice } from '../../../api/nodes.js'
import type { ApiSymbol, Declaration, Mention } from '../../../api/symbol.js'
import type { ReadContext } from '../../../compile/reader.js'
import { firstDefined, getOrCreate } from '../../../util/collections.js'
import type { Api } from '../api.js'
import {
  formsOf,
  hasPage,
  isContainer,
  isDeprecated,
  isKind,
  kindOf,
  membersOf,
  signaturesOf,
  type Kind,
} from '../json/reflections.js'
import type { Reflection } from '../json/shape.js'
import type { Places } from '../places.js'
import { linesOf } from './declarations.js'
import { Docs, type Doc } from './docs.js'
import { groupsOf } from './groups.js'
import type { Origin, Prose } from './prose.js'
import { originOf, subtypesOf } from './relations.js'
import { modifiersOf, type PrintType } from './signatures.js'
import { labelsIn } from './tags.js'
import { typePrinter } from './types.js'

const kindsOfRole: Record<string, Kind[]> = {
  module: ['project', 'module', 'namespace'],
  class: ['class', 'interface', 'enum'],
  function: ['function'],
  method: ['method', 'constructor'],
  attribute: ['property', 'accessor', 'enumMember'],
}

const roleOf = (reflection: Reflection): string =>
  `js:${Object.entries(kindsOfRole).find(([, kinds]) => isKind(reflection, ...kinds))?.[0] ?? 'data'}`

/** A type with more members than this starts with a table of them. */
const mostWithoutTable = 6

/** Turns reflections into the symbols that every reference is drawn from. */
export class Symbols {
  private readonly made = new Map<Reflection, ApiSymbol>()
  private readonly print: PrintType
  private readonly docs: Docs

  constructor(
    private readonly api: Api,
    private readonly places: Places,
    private readonly prose: Prose,
    private readonly context: ReadContext<unknown>,
  ) {
    this.print = typePrinter(api)
    this.docs = new Docs(prose, this.print, context)
  }

  /** `owner` is what it is a member of. */
  of(own: Reflection, owner?: Reflection): ApiSymbol {
    return getOrCreate(this.made, own, () => this.make(own, owner))
  }

  private make(own: Reflection, owner: Reflection | undefined): ApiSymbol {
    const { api } = this
    const { qualifiedName, shortName, target } = api.of(own)
    const original = api.originalOf(own)?.reflection
    const url = firstDefined([own, ...signaturesOf(own)], ({ sources }) => sources?.[0]?.url)
    const tags = [own, ...formsOf(own)].flatMap(({ comment }) => labelsIn(comment))
    const words = hasPage(own) && !isKind(own, 'project') ? [kindOf(own)] : []
    const { declarations, ...doc } = this.declarations(own, owner)
    const { descriptions, ...members } = this.members(own)
    return {
      name: own.name,
      qualifiedName: qualifiedName || own.name,
      aliases: shortName === '' || shortName === qualifiedName || original ? undefined : [shortName],
      role: roleOf(original ?? own),
      anchor: target.anchor ?? '',
      oldAnchors: signaturesOf(own).flatMap((signature) => api.anchorOf(signature) ?? []),
      labels: [...new Set([...words, ...modifiersOf(own).filter((word) => word !== 'readonly'), ...tags])],
      source: url === undefined ? undefined : { kind: 'url', url },
      origin: originOf(own, api),
      declarations: [...declarations, descriptions],
      lists: subtypesOf(own, api, this.context.strings),
      ...doc,
      ...members,
    }
  }

  private originOf(about: Reflection, own: Reflection): Origin {
    const line = this.places.lineOf(about) ?? this.places.lineOf(own) ?? 1
    const isInstalled = own.sources?.[0]?.fileName.includes('node_modules/')
    return { line, isForeign: own.flags.isExternal ?? isInstalled }
  }

  private declarations(
    own: Reflection,
    owner: Reflection | undefined,
  ): Pick<ApiSymbol, 'declarations' | 'summary' | 'deprecation'> {
    const apart = new Set(hasPage(own) ? membersOf(own) : [])
    const docOf = (about: Reflection): Doc => this.docs.of(about, this.originOf(about, own), apart)
    const lines = linesOf(own, owner, this.api, this.print)
    const docs = lines.map(({ about }) => docOf(about))
    // Overloads may have a comment in common, and a module has no line at all.
    const shared = lines[0]?.about === own ? [] : [docOf(own)]
    const opening = [...shared, ...docs.slice(0, 1)]
    const notice = isDeprecated(own) ? opening.find(({ deprecation }) => deprecation) : undefined
    const sectionsOf = (doc: Doc): Doc['sections'] => [
      { nodes: doc === notice ? [] : deprecationNotice(doc.deprecation) },
      ...doc.sections,
    ]
    const declarations = [opening, ...docs.slice(1).map((doc) => [doc])].map((all, index) => ({
      signatures: lines.slice(index, index + 1).map(({ pieces }) => pieces),
      doc: all.flatMap(sectionsOf),
    }))
    const summary = firstDefined([...shared, ...docs], (doc) => doc.summary)
    return { declarations, summary, deprecation: notice?.deprecation }
  }

  private mention(member: Reflection, owner: Reflection): Mention {
    const summary = isKind(member, 'document') ? undefined : this.of(member, owner).summary
    return { name: member.name, target: this.api.of(member).target, summary, isDeprecated: isDeprecated(member) }
  }

  /** A member with a page of its own is a row of a table, and any other is a section. */
  private members(own: Reflection): Pick<ApiSymbol, 'tables' | 'groups'> & { descriptions: Declaration } {
    const all = hasPage(own) ? groupsOf(own, this.context.strings) : []
    const drawn = new Set<Reflection>()
    const groups = all.map(({ title, members }) => ({
      heading: title === undefined ? undefined : { title },
      members: members
        .filter((member) => !hasPage(member) && !drawn.has(member) && drawn.add(member))
        .map((member) => this.of(member, own)),
    }))
    const listsAll = !isContainer(own) && drawn.size > mostWithoutTable
    const tables = all.map(({ title, members }) => ({
      title,
      rows: members.filter((member) => listsAll || hasPage(member)).map((member) => this.mention(member, own)),
    }))
    const doc = all
      .filter(({ description }) => description.length > 0)
      .map(({ title, description }) => ({ title, nodes: this.prose.read(description, this.originOf(own, own)) }))
    return { tables, groups, descriptions: { signatures: [], doc } }
  }
}
