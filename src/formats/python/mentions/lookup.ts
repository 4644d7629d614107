import { isSlipFor } from '../../../api/mentions.js'
import type { CodeAccess } from '../../../compile/reader.js'
import { lookUp, wordSet } from '../../../util/collections.js'
import { nearest } from '../../../util/suggest.js'
import { Classes } from '../classes.js'
import type { Module, Modules } from '../modules.js'
import { Names, type Found } from '../names.js'
import { lastName } from '../source/expressions.js'
import type { Absence } from './model.js'

const ofExceptions = ['args', 'with_traceback', 'add_note']

/** The bases from outside whose members are few and known. Any other could give a class anything. */
const membersOfBase: Record<string, string[]> = {
  object: [],
  Generic: [],
  Protocol: [],
  ABC: ['register'],
  ABCMeta: ['register', 'mro'],
  type: ['mro'],
  Enum: ['name', 'value'],
  TypedDict: ['clear', 'copy', 'fromkeys', 'get', 'items', 'keys', 'pop', 'popitem', 'setdefault', 'update', 'values'],
  Exception: ofExceptions,
  RuntimeError: ofExceptions,
  TypeError: ofExceptions,
  ValueError: ofExceptions,
}

/** These have many members, but none with a capital. */
const valueTypes = wordSet('bytes dict float frozenset int list set str tuple Flag IntEnum IntFlag NamedTuple StrEnum')

/** The ways in which a module makes names that only running it would show. */
const makesNames = /\b(?:globals|locals|vars)\(\)|\bsys\.modules\b|\bexec\(/

/** Tells whether a name is in a package's code. Wherever that is not sure, it is taken to be. */
export class Lookup {
  private readonly names: Names
  private readonly classes: Classes

  constructor(
    private readonly modules: Modules,
    private readonly code: CodeAccess,
  ) {
    this.names = new Names(modules)
    this.classes = new Classes(this.names)
  }

  find(name: string): Found | undefined {
    return this.names.find(name, (owner, member) => this.behind(this.classes.definitionsOf(owner, member)[0]))
  }

  absenceOf(name: string): Absence | undefined {
    const parts = name.split('.')
    const startOf = (length: number): string => parts.slice(0, length).join('.')
    const known = parts.findLastIndex((_, index) => this.find(startOf(index + 1))) + 1
    const [owner, member] = [known > 0 ? this.find(startOf(known)) : undefined, parts[known]]
    if (!owner || member === undefined || /^__\w+__$/.test(member)) return undefined
    const mayHave = owner.definition ? this.classMayHave(owner, member) : this.moduleMayHave(owner.module, member)
    // Prose has plurals, as in `orchard.Trees`.
    const isPlural = /^[A-Z].*s$/.test(member) && this.find(`${startOf(known)}.${member.slice(0, -1)}`)
    if (mayHave || isPlural) return undefined
    const offered = this.membersOf(owner).filter((one) => !one.startsWith('_'))
    return { owner: startOf(known), member, suggestion: nearest(member, offered) }
  }

  /** Whether a class with the package's own name has the member, as `celery.task` is one of a `Celery`. */
  isOfNamesake(packageName: string, member: string): boolean {
    const module = this.names.module(packageName)
    const namesakes = (module ? this.membersOf(module) : []).filter((one) => one.toLowerCase() === packageName)
    return namesakes.some((one) => this.find(`${packageName}.${one}.${member}`))
  }

  /** After `Pear = trees.Pear` in a module, the one name is the other class. */
  private behind(found: Found | undefined): Found | undefined {
    const value = found?.owner ? undefined : found?.definition?.value
    const other = found && value !== undefined ? this.names.find(this.names.qualify(value, found)) : undefined
    return other?.definition?.kind === 'class' && !found?.definition?.deprecation ? other : found
  }

  private membersOf(owner: Found): string[] {
    const { module, definition } = owner
    if (definition) return this.lineOf(owner).flatMap((one) => [...(one.definition?.members?.keys() ?? [])])
    return [...this.names.membersOf(module).keys(), ...this.modules.namesIn(module)]
  }

  private lineOf(own: Found): Found[] {
    return [own, ...this.classes.ancestors(own)]
  }

  private textOf({ file = '' }: Module): string {
    return this.modules.files.get(file)?.text ?? ''
  }

  private moduleMayHave(module: Module, name: string): boolean {
    const { folders, members } = module
    // Other distributions can add to a namespace package, and a build adds private modules such as `_version`.
    if (module.file === undefined || members.has('__path__') || (folders.length > 0 && name.startsWith('_')))
      return true
    // Such as an extension module, or the source of one.
    const isBuilt = (entry: string): boolean =>
      entry.startsWith(`${name}.`) && /\.(?:so|pyd|pyx|c|cpp|rs|in)$/.test(entry)
    if (folders.some((folder) => this.code.list(folder)?.some((entry) => entry === `${name}/` || isBuilt(entry))))
      return true
    if (this.names.membersOf(module).has(name) || this.names.exportsOf(module)?.includes(name)) return true
    return this.textOf(module).includes(`global ${name}`) || this.isOpen(module, new Set())
  }

  /** Whether it may have names that are written nowhere in the project. */
  private isOpen(module: Module, seen: Set<Module>): boolean {
    if (seen.has(module)) return false
    seen.add(module)
    const isDynamic = module.members.has('__getattr__') || makesNames.test(this.textOf(module))
    if (module.faults.length > 0 || (isDynamic && !this.names.exportsOf(module)?.length)) return true
    return module.stars.some((star) => {
      const from = this.modules.get(star.module)
      return !from || (!this.names.exportsOf(from) && this.isOpen(from, seen))
    })
  }

  /** Nothing is known of what a function or a value has. */
  private classMayHave(owner: Found, name: string, seen = new Set<string>()): boolean {
    if (owner.definition?.kind !== 'class') return true
    if (seen.has(owner.path)) return false
    seen.add(owner.path)
    const { members, bases = [], keywords } = owner.definition
    const catchAll = members?.get('__getattr__')
    if (members?.has(name) || (catchAll?.kind === 'function' && !catchAll.isHiddenFromCheckers)) return true
    if (owner.module.faults.length > 0 || this.isSetSomewhere(owner, name)) return true
    return [...bases, ...(keywords?.metaclass === undefined ? [] : [keywords.metaclass])].some((written) => {
      const path = this.names.qualify(written.replace(/\[.*/s, ''), owner)
      const base = this.names.find(path)
      if (base && base.path !== owner.path) return this.classMayHave(base, name, seen)
      if (valueTypes.has(lastName(path))) return name === name.toLowerCase()
      const isSlip = (): boolean => [...(members?.keys() ?? [])].some((own) => isSlipFor(name, own))
      return lookUp(membersOfBase, lastName(path))?.includes(name) ?? !isSlip()
    })
  }

  /** Any method can give an instance an attribute, and guides name a constructor's parameters like members. */
  private isSetSomewhere({ module, definition }: Found, name: string): boolean {
    const constructor = definition?.members?.get('__init__')
    if (constructor?.kind === 'function' && constructor.parameters?.some((one) => one.name === name)) return true
    const word = name.replaceAll('$', '\\$')
    const assigned = `\\.${word}\\s*(?:[:,][^=\\n]*)?=(?!=)`
    const byName = `(?:setattr_*\\(|__slots__)[^)]*['"]${word}['"]`
    return new RegExp(`${assigned}|${byName}`).test(this.textOf(module))
  }
}
