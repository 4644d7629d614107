import { diagramPackage } from '../config/diagram-packages.js'
import type { Settings } from '../config/settings.js'
import { diagramTools, type DiagramKind } from '../model/diagrams.js'
import type { Feature } from '../model/output.js'
import type { DiagnosticLog } from './diagnostic-log.js'
import type { SitePage } from './page.js'

/** The parts of the theme that any of the pages needs. */
export function featuresOf(pages: SitePage[]): Feature[] {
  const features = new Set(pages.flatMap(({ summary }) => summary.features ?? []))
  if (pages.some(({ summary: { diagrams } }) => diagrams?.mermaid ?? diagrams?.plantuml)) features.add('diagrams')
  return [...features].sort()
}

/** Says once for each kind of diagram, at the first, that its package is missing. */
export function reportUndrawnDiagrams(pages: SitePage[], { root }: Settings, log: DiagnosticLog): void {
  const withDiagrams = pages.filter(({ summary }) => summary.diagrams)
  for (const kind of Object.keys(diagramTools) as DiagramKind[]) {
    const first = withDiagrams.find(({ summary }) => summary.diagrams?.[kind])
    if (!first || diagramPackage(kind, root) !== undefined) continue
    const { name, package: wanted } = diagramTools[kind]
    log.add(
      first,
      'undrawn-diagram',
      `the site's ${name} diagrams are shown as their source, since ${wanted} is not installed`,
      {
        at: first.summary.diagrams?.[kind],
        hint: `to have them drawn, run: npm install ${wanted}`,
      },
    )
  }
}
