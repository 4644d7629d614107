import type { Element, Root } from 'hast'
import { h } from 'hastscript'
import { diagramPackage } from '../config/diagram-packages.js'
import { findIcon } from '../icons/names.js'
import type { PageSummary } from '../model/compiled.js'
import type { Place, Report } from '../model/diagnostic.js'
import { diagramKindOf, type DiagramKind } from '../model/diagrams.js'
import type { Feature } from '../model/output.js'
import { wordSet } from '../util/collections.js'
import type { Deadline } from '../util/deadline.js'
import { playerOf } from '../util/players.js'
import { languageOfCode } from './code.js'
import type { ElementNotes } from './element-notes.js'
import { classesOf, eachElement, raw, takeProperty, textIn } from './hast.js'
import { markScheme, splitByScheme } from './schemes.js'

/** The classes that the theme's style sheet for components draws. */
const styledClasses = wordSet('annotations button card file-tree grid hero steps')

export interface ComponentOptions {
  notes: ElementNotes
  report: Report
  deadline: Deadline
  /** The project's folder, which has the packages that draw diagrams. */
  root: string
  frameHosts?: string[]
}

/** Finds the components in a page's final tree, so that it makes no difference whether a node, raw HTML or a plugin wrote them. */
export class Components {
  private readonly features = new Set<Feature>()
  private readonly iconSets = new Set<string>()
  private readonly diagrams: Partial<Record<DiagramKind, Place>> = {}
  private readonly icons: [Element, name: string][] = []
  private readonly graphs: Element[] = []

  constructor(
    tree: Root,
    private readonly options: ComponentOptions,
  ) {
    eachElement(tree, (element) => {
      const { tagName, properties } = element
      if (tagName === 'img') markScheme(element)
      else if (tagName === 'picture') splitByScheme(element)
      else if (tagName === 'pre') this.findInCode(element)
      if (properties.className !== undefined && tagName !== 'code') this.findByClass(element)
    })
  }

  /** Puts in the icons and graphs, which are none of the page's text. It gives what the link step needs to know. */
  async draw(): Promise<Pick<PageSummary, 'features' | 'iconSets' | 'diagrams'>> {
    for (const [element, name] of this.icons) this.drawIcon(element, name)
    const folder = this.graphs.length > 0 ? diagramPackage('graphviz', this.options.root) : undefined
    if (folder !== undefined) for (const pre of this.graphs) await this.drawGraph(pre, folder)
    const { features, iconSets, diagrams } = this
    return {
      features: features.size > 0 ? [...features] : undefined,
      iconSets: iconSets.size > 0 ? [...iconSets] : undefined,
      diagrams: Object.keys(diagrams).length > 0 ? diagrams : undefined,
    }
  }

  private findInCode(pre: Element): void {
    const { annotations } = this.options.notes.of(pre)?.code ?? {}
    if (annotations) pre.data = { ...pre.data, asWritten: annotations.written }
    const [code] = pre.children
    const kind = code?.type === 'element' ? diagramKindOf(languageOfCode(code)) : undefined
    if (!kind) return
    this.diagrams[kind] ??= { line: pre.position?.start.line ?? 1 }
    if (kind === 'graphviz') this.graphs.push(pre)
  }

  private findByClass(element: Element): void {
    const classes = classesOf(element)
    if (classes.some((name) => styledClasses.has(name))) this.features.add('components')
    if (classes.includes('frame')) this.setUpFrame(element)
    const name = classes.includes('icon')
      ? (takeProperty(element, 'data-icon') ?? takeProperty(element, 'dataIcon'))
      : undefined
    if (name !== undefined) this.icons.push([element, name])
    else if (element.children.length === 0) this.findFontAwesome(element, classes)
  }

  private findFontAwesome(element: Element, classes: string[]): void {
    const last = classes.findLast((name) => name.startsWith('fa-'))
    if (last === undefined) return
    if (element.tagName !== 'a') return void this.icons.push([element, classes.join(' ')])
    // A link stays one, with the icon in it. The walk comes to that next.
    const { properties } = element
    element.children = [h('span', { className: classes })]
    properties.className = undefined
    properties.ariaLabel ??= properties.title ?? last.slice('fa-'.length)
  }

  /** The theme's script trusts `data-player`, so whatever an author wrote there is replaced. */
  private setUpFrame(link: Element): void {
    const { properties } = link
    const player = link.tagName === 'a' ? playerOf(String(properties.href), this.options.frameHosts) : undefined
    properties.dataPlayer = player
    if (player !== undefined) this.features.add('components').add('frames')
    else if (link.tagName === 'a' && classesOf(link).length === 1) properties.className = undefined
  }

  private drawIcon(element: Element, name: string): void {
    const found = findIcon(name)
    if (!found) {
      this.options.report('unknown-icon', `there is no icon named "${name}"`, {
        at: element.position?.start,
        hint: 'use a name from Lucide, Material Design Icons, Font Awesome, Octicons or Simple Icons',
      })
      return
    }
    this.iconSets.add(found.set)
    const says = textIn(element)
    element.tagName = 'span'
    element.properties.className = ['icon']
    element.children = [raw(found.markup), ...(says ? [h('span.sr-only', says)] : [])]
  }

  private async drawGraph(pre: Element, folder: string): Promise<void> {
    const { drawGraph } = await import('./graphviz.js')
    const { deadline, report } = this.options
    try {
      const svg = await drawGraph(textIn(pre), folder, deadline)
      Object.assign(pre, { tagName: 'div', properties: { className: ['diagram', 'on-white'] }, children: [raw(svg)] })
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error
      report('undrawn-diagram', `the diagram is shown as its source: ${error.message}`, { at: pre.position?.start })
    }
  }
}
