import { lookUp } from '../util/collections.js'

/** The kinds of diagram, each with the optional package that draws it. */
export const diagramTools = {
  mermaid: { name: 'Mermaid', package: 'mermaid' },
  plantuml: { name: 'PlantUML', package: '@plantuml/core' },
  graphviz: { name: 'Graphviz', package: '@viz-js/viz' },
} as const

export type DiagramKind = keyof typeof diagramTools

const kindsByLanguage: Record<string, DiagramKind> = {
  mermaid: 'mermaid',
  plantuml: 'plantuml',
  puml: 'plantuml',
  graphviz: 'graphviz',
  dot: 'graphviz',
}

/** The kind of diagram that a block of code in this language is, if it is one. */
export const diagramKindOf = (language: string): DiagramKind | undefined => lookUp(kindsByLanguage, language)
