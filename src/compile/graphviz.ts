import { createRequire } from 'node:module'
import type { Viz } from '@viz-js/viz'
import { Parser } from 'htmlparser2'
import { wordSet } from '../util/collections.js'
import type { Deadline } from '../util/deadline.js'
import { attributes, escapeText } from '../util/html.js'

// A graph's author chooses its links, ids and pictures, so only shapes and text are taken from what Graphviz writes.
const shapes = wordSet('svg g path polygon polyline ellipse text tspan defs linearGradient radialGradient stop')
const looks =
  wordSet(`width height viewBox transform d points cx cy rx ry r fx fy x y x1 y1 x2 y2 fill fill-opacity stroke
  stroke-width stroke-opacity stroke-dasharray text-anchor font-family font-size font-weight font-style text-decoration
  baseline-shift gradientUnits offset stop-color stop-opacity`)

function onlyShapes(svg: string): string {
  let markup = ''
  let isInText = false
  const parser = new Parser(
    {
      onopentag(name, all) {
        const isKept = ([key]: [string, string]): boolean =>
          looks.has(key) || (key === 'id' && name.endsWith('Gradient'))
        // The colour of a gradient's stop is written as a style, which a strict policy would refuse.
        const colour = name === 'stop' ? /stop-color:([#\w]+)/.exec(all.style ?? '')?.[1] : undefined
        const kept = { ...Object.fromEntries(Object.entries(all).filter(isKept)), 'stop-color': colour }
        if (shapes.has(name)) markup += `<${name}${attributes(kept).markup}>`
        isInText ||= name === 'text'
      },
      ontext(words) {
        if (isInText) markup += escapeText(words)
      },
      onclosetag(name) {
        if (shapes.has(name)) markup += `</${name}>`
        if (name === 'text') isInText = false
      },
    },
    { xmlMode: true },
  )
  parser.end(svg)
  return markup
}

let idle: Viz | undefined

/** The graph as an `<svg>`. It throws what Graphviz has against the source. `folder` is the package's. */
export async function drawGraph(source: string, folder: string, deadline: Deadline): Promise<string> {
  const { instance } = createRequire(import.meta.url)(`${folder}/dist/viz.cjs`) as typeof import('@viz-js/viz')
  const viz = idle ?? (await instance())
  // One that the deadline stops is left in disorder, and so is kept only afterwards.
  idle = undefined
  const font = { fontname: 'Helvetica,Arial,sans-serif' }
  const options = { format: 'svg', graphAttributes: font, nodeAttributes: font, edgeAttributes: font }
  const { output, errors } = deadline.run(Infinity, () => viz.render(source, options))
  idle = viz
  if (output === undefined) throw new SyntaxError(errors[0]?.message ?? 'it holds no graph')
  return onlyShapes(output)
}
