import { typeNamed } from '../../api/model.js'
import type { Reference, RouteReference } from '../../model/reference.js'
import { joinPath } from '../../util/paths.js'
import { anchorsOn } from './anchors.js'
import { hasPage, isKind, membersOf, partsOf } from './json/reflections.js'
import type { NamedType, Project, Reflection } from './json/shape.js'
import { cutPrivate } from './private.js'
import { Routes, type AddressStyle } from './routes.js'

/** A published reflection. One with no heading of its own, such as a parameter, has the address of what it is in. */
export interface Listed {
  reflection: Reflection
  qualifiedName: string
  /** The same, without the modules in front. */
  shortName: string
  target: RouteReference
}

/** What a project publishes, with the name and the address of each part. */
export class Api {
  /** How many declarations are left out as private. */
  readonly cut: number
  private readonly routes = new Map<Reflection, string>()
  private readonly anchors = new Map<Reflection, string>()
  private readonly listed = new Map<number, Listed>()
  private readonly shortNames = new Set<string>()

  constructor(
    readonly project: Project,
    { style, home, showsHidden }: { style: AddressStyle; home: string; showsHidden: boolean },
  ) {
    // Before the cut, since TypeDoc counted the private names too.
    const routes = new Routes(style)
    const address = (page: Reflection, route: string, line: Parameters<Routes['of']>[0]): void => {
      this.routes.set(page, joinPath(home, route))
      for (const [part, anchor] of anchorsOn(page, style)) this.anchors.set(part, anchor)
      for (const inner of membersOf(page).filter(hasPage)) address(inner, routes.of(line, inner), [...line, inner])
    }
    address(project, routes.ofProject(project), [project])
    this.cut = showsHidden ? 0 : cutPrivate(project)
    this.list({ reflection: project, qualifiedName: '', shortName: '', target: { kind: 'route', route: '' } })
  }

  find(id: unknown): Listed | undefined {
    return typeof id === 'number' ? this.listed.get(id) : undefined
  }

  of(reflection: Reflection): Listed {
    const found = this.find(reflection.id)
    if (found?.reflection !== reflection) throw new RangeError(`two declarations have the id ${reflection.id}`)
    return found
  }

  anchorOf(reflection: Reflection): string | undefined {
    return this.anchors.get(reflection)
  }

  /** What a re-export stands for, however many others lie between. */
  originalOf(reference: Reflection): Listed | undefined {
    const seen = new Set<Listed>()
    let found = this.find(reference.target)
    while (found && isKind(found.reflection, 'reference') && !seen.has(found)) {
      seen.add(found)
      found = this.find(found.reflection.target)
    }
    return found && !seen.has(found) ? found : undefined
  }

  /** Where a type leads. The project's own go by address, because a type and a value may share a name. */
  targetOf({ name, target, externalUrl, refersToTypeParameter }: NamedType): Reference | undefined {
    const found = this.find(target)
    if (refersToTypeParameter === true || (found && isKind(found.reflection, 'typeParameter'))) return undefined
    if (found) return found.target
    if (externalUrl !== undefined) return { kind: 'url', url: externalUrl }
    // Another source may document it, but a namesake in this one is something else.
    return typeof target === 'object' && !this.shortNames.has(name) ? typeNamed(name) : undefined
  }

  private list(own: Listed): void {
    const { reflection } = own
    const route = this.routes.get(reflection)
    const listed = route === undefined ? own : { ...own, target: { kind: 'route' as const, route } }
    const fill = (part: Reflection): void => {
      this.listed.set(part.id, { ...listed, reflection: part })
      for (const inner of partsOf(part)) if (!members.has(inner)) fill(inner)
    }
    const members = new Set(route === undefined ? [] : membersOf(reflection))
    fill(reflection)
    this.shortNames.add(own.shortName)
    for (const member of members) {
      const under = (owner: string): string => (owner === '' ? member.name : `${owner}.${member.name}`)
      this.list({
        reflection: member,
        qualifiedName: under(own.qualifiedName),
        shortName: isKind(member, 'module') ? '' : under(own.shortName),
        target: { ...listed.target, anchor: this.anchors.get(member) },
      })
    }
  }
}
