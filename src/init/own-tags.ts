import { diagramPackage } from '../config/diagram-packages.js'
import { diagramTools } from '../model/diagrams.js'
import type { Survey, UnknownTag } from '../pipeline/survey.js'

export const starterPathOf = ({ name }: UnknownTag): string => `macros/${name.replace(/[^\w/-]/g, '_')}.liquid`

/** A template that shows all that the tag is given, for its owner to shape. */
export function starterOf({ parameters, hasBody, isInline }: UnknownTag): string {
  const values = [...parameters].flatMap((name) => {
    if (!/^[\w-]+$/.test(name)) return []
    const isNamed = !/^\d+$/.test(name)
    const value = isNamed ? `params["${name}"]` : `args[${name}]`
    return `{% if ${value} %}${isNamed ? `${name}: ` : ''}{{ ${value} }} {% endif %}`
  })
  const parts = [values.join(''), hasBody ? '{{ body }}' : ''].filter(Boolean)
  return `{% # Write in Markdown what this tag should show. %}\n${parts.join(isInline ? '' : '\n\n')}\n`
}

const mostListed = 20

/** One line for each, with how often it is used. */
export function tagLines(tags: UnknownTag[]): string[] {
  const lines = tags.slice(0, mostListed).map(({ label, uses }) => `${label}: ${uses === 1 ? 'once' : `${uses} times`}`)
  return tags.length > mostListed ? [...lines, `and ${tags.length - mostListed} more`] : lines
}

/** What to install for the diagrams that the project cannot draw. */
export function packageLines({ diagrams }: Survey, root: string): string[] {
  return [...diagrams]
    .filter((kind) => diagramPackage(kind, root) === undefined)
    .map((kind) => `${diagramTools[kind].name}: npm install ${diagramTools[kind].package}`)
}
