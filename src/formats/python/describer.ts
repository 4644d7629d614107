import { typeNamed } from '../../api/model.js'
import { summaryOf } from '../../api/nodes.js'
import type { ApiSymbol, DocSection, MemberGroup, Mention } from '../../api/symbol.js'
import { groupBy } from '../../util/collections.js'
import { encodePath } from '../../util/paths.js'
import { fillIn } from '../../util/placeholders.js'
import type { Code } from './code.js'
import { Docs, type Subject } from './docs.js'
import { kindOf, type FoundMember } from './members.js'
import type { Found } from './names.js'
import { hasExtension, type Options } from './options.js'
import { Signatures } from './signatures.js'
import { isProperty } from './source/definitions.js'
import { lastName } from './source/expressions.js'
import type { Docstring } from './source/model.js'

/** In the order of their groups, each with its name in options and ids. */
const categories = {
  attribute: 'attributes',
  typeAlias: 'type_aliases',
  class: 'classes',
  function: 'functions',
  module: 'modules',
} as const
type Category = keyof typeof categories

function roleOf(found: Found): string {
  const { definition, owner } = found
  if (definition && isProperty(definition)) return 'py:property'
  const roles = {
    module: 'module',
    class: 'class',
    typeAlias: 'type',
    function: owner ? 'method' : 'function',
    attribute: owner ? 'attribute' : 'data',
  }
  return `py:${roles[kindOf(found)]}`
}

const ownDocstring = ({ definition, module }: Found): Docstring | undefined =>
  definition
    ? (definition.docstring ?? definition.overloads?.find(({ docstring }) => docstring)?.docstring)
    : module.docstring

export function isDeprecated(found: Found): boolean {
  return (
    found.definition?.deprecation !== undefined ||
    /^(?:\.\. deprecated::|deprecated(?::|\n-))/im.test(ownDocstring(found)?.text ?? '')
  )
}

/** Makes symbols of what a project defines, by one set of options. */
export class Describer {
  /** Where each inherited member is shown, by the name that it is defined under, in case no page has that. */
  readonly standIns: Record<string, string> = {}
  readonly signatures: Signatures
  private readonly docs: Docs

  constructor(
    private readonly code: Code,
    readonly options: Options,
  ) {
    this.signatures = new Signatures(code.names, code.classes, options)
    this.docs = new Docs(code.context, code.prose, this.signatures, options)
  }

  /** With the members that the options choose. `path` is the qualified name to show it under. */
  symbol(found: Found, path: string, depth = 0, aliases = [found.path]): ApiSymbol {
    const { options } = this
    const members = this.chosen(found, depth === 0)
    const isFull =
      depth === 0
        ? options.show_root_full_path
        : options.show_object_full_path || (depth === 1 && options.show_root_members_full_path)
    const own = this.alone(found, path, aliases)
    const summarised = options.members === false && depth === 0 ? this.chosen(found, false) : members
    return {
      ...own,
      name: (depth === 0 && options.heading) || (isFull ? path : own.name),
      tables: options.summary === false ? [] : this.tables(found, path, [...summarised, ...this.listedModules(found)]),
      groups: this.groups(found, path, members, depth + 1),
    }
  }

  /** Without its members. */
  alone(found: Found, path: string, otherNames: string[]): ApiSymbol {
    const { options, code } = this
    const { definition } = found
    const name = definition ? lastName(path) : path
    const aliases = [...new Set(otherNames)].filter((other) => other !== path)
    const documented = this.documented(found)
    const doc = this.doc(found, {
      found: documented,
      docstring: ownDocstring(documented),
      path,
      aliases,
      parameters: [],
    })
    const ancestors =
      options.show_inheritance_diagram && definition?.kind === 'class' ? code.classes.ancestors(found) : []
    return {
      name: lastName(path),
      qualifiedName: path,
      anchor: path,
      role: roleOf(found),
      aliases,
      isUnlisted: options.skip_local_inventory,
      usedAs: options.backlinks === false ? undefined : [path, found.path],
      labels: options.show_labels ? this.labelsOf(found) : [],
      deprecation: definition?.deprecation && this.docs.message(definition.deprecation, { found, path }),
      summary: summaryOf(
        doc.flatMap((section) =>
          section.title === undefined && 'nodes' in section
            ? section.nodes.filter(({ type }) => type === 'paragraph')
            : [],
        ),
      ),
      source: this.sourceOf(found),
      origin: documented === found ? undefined : { relation: 'commentFrom', ...this.link(documented, 2) },
      declarations: [{ ...(options.show_signature ? this.signatures.of(found, name) : { signatures: [] }), doc }],
      tables: [],
      lists: [{ title: code.context.strings.bases, items: ancestors.map((one) => this.link(one)) }],
      groups: [],
    }
  }

  chosen(owner: Found, isRoot: boolean): FoundMember[] {
    const { members } = this.code
    const isMerged = (name: string): boolean => name === '__init__' && this.options.merge_init_into_class
    const isDocumented = (found: Found): boolean => members.isDocumented(found) || this.documented(found) !== found
    return members.chosen(owner, this.options, isRoot, isDocumented).filter(({ name }) => !isMerged(name))
  }

  groups(owner: Found, path: string, members: FoundMember[], depth: number): MemberGroup[] {
    const describe = ({ name, found, isInherited }: FoundMember): ApiSymbol => {
      const symbol = this.symbol(found, `${path}.${name}`, depth, [isInherited ? `${owner.path}.${name}` : found.path])
      // Early versions of mkdocstrings named a member's anchor after the place where it is defined.
      if (!isInherited || !found.owner) return { ...symbol, oldAnchors: found.owner && symbol.aliases }
      this.standIns[found.path] ??= symbol.qualifiedName
      return { ...symbol, origin: { relation: 'inheritedFrom', ...this.link(found.owner) } }
    }
    if (!this.options.group_by_category) return [{ members: members.map(describe) }]
    return this.byCategory(owner, members).map(({ key, title, own }) => ({
      heading: this.options.show_category_heading ? { title, id: `${path}-${key}` } : undefined,
      members: own.map(describe),
    }))
  }

  tables(owner: Found, path: string, members: FoundMember[]): ApiSymbol['tables'] {
    const { summary } = this.options
    return this.byCategory(owner, members)
      .filter(({ key }) => typeof summary === 'boolean' || summary[key])
      .map(({ title, own }) => ({
        title,
        rows: own.map(({ name, found }) => this.mention(found, name, `${path}.${name}`)),
      }))
  }

  mention(found: Found, name: string, path: string): Mention {
    const documented = this.documented(found)
    const summary = summaryOf(this.docs.opening(ownDocstring(documented), documented))
    return { name, target: typeNamed(path), summary, isDeprecated: isDeprecated(found) }
  }

  /** Called by the last of its names. */
  link({ path }: Found, names = 1): Mention {
    return { name: path.split('.').slice(-names).join('.'), target: typeNamed(path) }
  }

  private listedModules(owner: Found): FoundMember[] {
    const { summary, show_submodules: areMembers } = this.options
    const isWanted = !areMembers && (summary === true || (summary !== false && summary.modules))
    return isWanted ? this.code.members.submodulesOf(owner, (name) => !name.startsWith('_')) : []
  }

  private byCategory(owner: Found, members: FoundMember[]): { key: string; title: string; own: FoundMember[] }[] {
    const { strings } = this.code.context
    const titles = {
      attribute: strings.attributes,
      typeAlias: strings.typeAliases,
      class: strings.classes,
      function: owner.definition ? strings.methods : strings.functions,
      module: strings.modules,
    }
    const byKind = groupBy(members, ({ found }) => kindOf(found))
    return (Object.keys(categories) as Category[]).flatMap((kind) => {
      const own = byKind.get(kind)
      return own ? { key: categories[kind], title: titles[kind], own } : []
    })
  }

  /** The definition whose docstring stands for this one: itself, or if the options ask, the nearest that it overrides. */
  private documented(found: Found): Found {
    const { owner, definition } = found
    if (!owner || !definition || ownDocstring(found) || !hasExtension(this.options, 'griffe_inherited_docstrings'))
      return found
    return this.code.classes.definitionsOf(owner, definition.name).find(ownDocstring) ?? found
  }

  private doc(found: Found, subject: Subject): DocSection[] {
    const { docs, signatures, options } = this
    if (kindOf(found) !== 'class') return docs.sectionsOf({ ...subject, parameters: signatures.parametersOf(found) })
    const { parameters = [], method } = signatures.constructorOf(found) ?? {}
    const isMerged =
      options.merge_init_into_class &&
      method !== undefined &&
      (method.owner?.path === found.path || options.inherited_members === true)
    // A field is documented as an attribute, and the parameters of a method with the method.
    const areKeys = method === undefined && this.code.classes.labelOf(found) === 'typed dict'
    const bare = areKeys
      ? parameters
      : parameters.map((parameter) => ({ ...parameter, docstring: undefined, deprecation: undefined }))
    const own = docs.sectionsOf({ ...subject, parameters: bare })
    return isMerged
      ? [...own, ...docs.sectionsOf({ ...subject, found: method, docstring: this.initDocstring(method), parameters })]
      : own
  }

  private initDocstring(method: Found): Docstring | undefined {
    const docstring = ownDocstring(method)
    const skipsSummary =
      this.options.docstring_style !== 'sphinx' &&
      /"ignore_init_summary":true/.test(JSON.stringify(this.options.docstring_options ?? {}))
    if (!docstring || !skipsSummary) return docstring
    const [, second = '', ...rest] = docstring.text.split('\n')
    // A summary that runs on is no mere formality.
    return second === '' ? { ...docstring, text: rest.join('\n'), line: docstring.line + 2 } : docstring
  }

  private labelsOf(found: Found): string[] {
    const { definition } = found
    const own = definition?.labels.filter((label) => label !== 'async' && label !== 'instance attribute') ?? []
    const kind = definition?.kind === 'class' ? this.code.classes.labelOf(found) : undefined
    return kind === undefined ? own : [kind, ...own]
  }

  private sourceOf({ definition }: Found): ApiSymbol['source'] {
    const { context, modules } = this.code
    const { python, ref = 'HEAD' } = context.source
    const path = definition && modules.files.get(definition.file)?.fileInProject
    if (python?.sourceUrl === undefined || !this.options.show_source || path === undefined) return undefined
    return {
      kind: 'url',
      url: fillIn(python.sourceUrl, { path: encodePath(path), line: definition?.line ?? 1, ref: encodePath(ref) }),
    }
  }
}
