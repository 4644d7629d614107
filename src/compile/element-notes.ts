import type { Element } from 'hast'
import type { CodeData, LinkData } from 'mdast'
import type { Query } from '../model/reference.js'
import { takeProperty } from './hast.js'

/** What an element needs later, but that HTML has no attribute for. */
export interface ElementNote extends LinkData {
  code?: CodeData
  query?: Query
  contentsLevels?: number
  fragment?: { name: string; hidden?: boolean }
  symbol?: string
  /** The heading that a link stands under. */
  section?: [id: string, title: string]
  /** Set on a heading whose author chose its id. */
  hasChosenId?: boolean
  isUnlisted?: boolean
}

/** Keeps data beside a tree. Elements carry only a number, which survives being parsed again and sanitised. */
export class ElementNotes {
  private readonly all: ElementNote[] = []
  private readonly known = new Map<Element, ElementNote>()

  attach(element: Element, note: ElementNote): Element {
    element.properties.dataFanfold = String(this.all.push(note) - 1)
    return element
  }

  /** Whether any element was given such a note, and so the tree is worth searching for it. */
  has(kind: keyof ElementNote): boolean {
    return this.all.some((note) => note[kind] !== undefined)
  }

  /** Moves the element's number out of its attributes, once nothing will copy the tree again. */
  of(element: Element): ElementNote | undefined {
    if (!('dataFanfold' in element.properties)) return undefined
    const number = takeProperty(element, 'dataFanfold')
    const note = number === undefined ? this.known.get(element) : this.all[Number(number)]
    if (number !== undefined && note) this.known.set(element, note)
    return note
  }
}
