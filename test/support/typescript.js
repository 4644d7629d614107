import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { folderWith, repository } from './project.js'

/** Few files for the compiler to read, so that TypeDoc is quick. */
export const tsconfig = JSON.stringify({
  compilerOptions: { strict: true, module: 'nodenext', lib: ['es2015'], types: [], skipLibCheck: true },
  include: ['src'],
})

/** A project that has TypeDoc installed. */
export function typescriptProject(files) {
  const cwd = folderWith({ 'package.json': '{ "name": "orchard" }', 'tsconfig.json': tsconfig, ...files })
  symlinkSync(join(repository, 'node_modules'), join(cwd, 'node_modules'))
  return cwd
}

const trees = `
/** Something that grows. */
export interface Plant {
  /** How tall it is, in metres. */
  readonly height: number
  /** Gives it water. */
  water(litres: number): void
}

/**
 * A fruit tree. It is a {@link Plant}; see {@linkcode Tree.prune} and {@linkplain plant | how to plant one}.
 *
 * @remarks Trees live **long**.
 * @typeParam Fruit - What it bears.
 * @example Planting a pear
 * \`\`\`ts
 * new Tree('pear')
 * \`\`\`
 * @see {@link https://example.com/trees | All about trees}
 * @author Ada
 * @category Growing
 * @beta
 */
export abstract class Tree<const Fruit extends string = 'apple'> implements Plant {
  /** Anything else that is noted of it. */
  [note: symbol]: unknown
  /** How many have been planted. */
  static count = 0
  /** How many fruits it has. */
  count = 0
  readonly height: number = 1
  protected roots?: number[]
  private secret = 'PRIVATE-field'
  /** PRIVATE-internal @internal */
  sap = 1
  /**
   * Plants it.
   * @param fruit - The kind of fruit.
   */
  constructor(readonly fruit: Fruit) {}
  /** Its age in years. */
  get age(): number { return 1 }
  /** Corrects its age. */
  set age(years: number) {}
  water(litres: number): void {}
  /**
   * Cuts every branch.
   * @returns How many were cut.
   */
  prune(): number
  /**
   * Cuts one branch.
   * @param branch - Which to cut.
   * @throws {RangeError} If there is none.
   * @deprecated Use {@link Tree.shape}.
   */
  prune(branch: string): boolean
  prune(branch?: string): number | boolean { return 0 }
  /** Gives it a form. */
  abstract shape(): this
}

/**
 * A pear tree.
 * @category Growing
 */
export class Pear extends Tree<'pear'> {
  override shape(): this { return this }
}

/**
 * Plants a tree.
 * @param where - The place.
 * @param where.row - Counted from the gate.
 * @param depth - In centimetres.
 * @privateRemarks PRIVATE-remark
 * @example
 * plant({ row: 1 })
 */
export function plant(where: { row: number }, depth = 30, ...helpers: string[]): Promise<Pear> { throw where }

/** PRIVATE-hidden @hidden */
export function uproot(): void {}
/** PRIVATE-function @internal */
export function graft(): void {}
`

const index = `
/**
 * Trees and their care.
 * @module core
 */
export * from './trees.js'
export { plant as sow } from './trees.js'
import { Pear, type Plant, type Tree } from './trees.js'

/** The seasons. */
export enum Season {
  /** When it blossoms. */
  Spring = 'spring',
  Autumn = 2,
}

/** The type of a crate. */
export type Crate = {
  /**
   * What it may weigh.
   * @defaultValue \`20\`
   */
  weight?: number
  /** What is on its side. */
  label: {
    /** The colour of the ink. */
    ink: string
  }
  /** Nails it shut. */
  close(): void
}
/** The standard crate. */
export const Crate: Crate = { label: { ink: 'red' }, close() {} }
/** Packs a crate. */
export function pack(): Crate { return Crate }
/** Packs in capitals. */
export function PACK(): void {}
export type Standard = typeof Crate

/**
 * Picks fruit.
 * @group Tools
 */
export interface Picker {
  /** Picks from a tree. */
  (tree: Tree): number
  /** Makes another. */
  new (reach: number): Picker
  /** Is told of each fruit. */
  onPick?: (/** Its weight. */ grams: number) => void
}

/** Tools for the shed. */
export namespace Shed {
  /** How many ladders there are. */
  export let ladders = 2
}

export type Ripe<T> = T extends Tree<infer F extends string> ? F : never
export type Loose<T> = { -readonly [K in keyof T as \`my\${K & string}\`]?: T[K] }
export type Row = readonly [first: Pear, second?: Plant, ...rest: string[]]
export type Pair = [string, number?, ...boolean[]]
export type Mixed = (string | (() => void))[] | (keyof Plant)[] | (Plant & (Pear | null))
export type Nested<T> = (T extends string ? 1 : 2) extends 1 ? (readonly string[])[] : -1n
export type Maker = new (name: string) => Pear
export type Check = (value: unknown) => asserts value is Pear
/** What happens to a fruit. */
export type Fate =
  /** It is eaten. */
  | 'eaten'
  /** It falls. */
  | { /** Where it lands. */ ground: string }
`

/** A library with every kind of declaration and type. What must not be published says PRIVATE. */
export const orchard = {
  'src/index.ts': index,
  'src/trees.ts': trees,
  'src/extra/press.ts': `export { Pear } from '../trees.js'\n/** Makes juice. */\nexport const press = (pears: number): string => ''\n`,
  'README.md': '# Orchard\n\nStart with {@link core.plant}, or read [the guide](guide.md).\n',
  'guide.md': '---\ntitle: Care guide\n---\n\n## Watering\n\nWater in the evening.\n',
}
