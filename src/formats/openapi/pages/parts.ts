import type { Link, PhrasingContent, RootContent } from 'mdast'
import { linkTo } from '../../../api/nodes.js'
import type { Badge, Colour } from '../../../model/nodes.js'
import type { Strings } from '../../../model/strings.js'
import { box, element, text, textLink } from '../../../tree/builders.js'
import { lookUp } from '../../../util/collections.js'
import type { ExternalDocs, Server } from '../model/api.js'
import type { Listed, Sample } from '../views/page-data.js'
import type { ProseReader } from './prose.js'

/** What every part of a page is drawn with. */
export interface Pen {
  strings: Strings
  prose: ProseReader
}

const colours: Record<string, Colour> = { GET: 'green', POST: 'blue', PUT: 'yellow', PATCH: 'purple', DELETE: 'red' }

export const colourOf = (method: string): Colour => lookUp(colours, method) ?? 'grey'

const statusColours: Record<string, Colour> = { 2: 'green', 3: 'blue', 4: 'yellow', 5: 'red' }

export const statusBadge = (status: string): Badge => badge(status, lookUp(statusColours, status[0]) ?? 'grey')

export const titleOfPlace = {
  path: 'pathParameters',
  query: 'queryParameters',
  header: 'headers',
  cookie: 'cookies',
} as const

export const badge = (value: string, colour: Colour): Badge => ({ type: 'badge', colour, value })

export const code = (value: string): PhrasingContent => element('code', {}, [text(value)])

export const linkToRoute = (route: string, children: PhrasingContent[], anchor?: string): Link =>
  linkTo({ kind: 'route', route, anchor }, children)

export const spaced = (nodes: RootContent[], separator = ' '): RootContent[] =>
  nodes.flatMap((node, index) => (index > 0 ? [text(separator), node] : node))

export const fold = (classNames: string, title: RootContent[], children: RootContent[], open = false): RootContent =>
  element('details', { className: classNames.split(' '), open }, [element('summary', {}, title), ...children])

/** A long path breaks after a slash. */
export function pathCode(path: string): PhrasingContent {
  const parts = path.length > 22 ? path.split(/(?<=.\/)/) : [path]
  return element(
    'code',
    {},
    parts.flatMap((part, index) => (index > 0 ? [element('wbr', {}), text(part)] : text(part))),
  )
}

/** An address that its author wrote as a link, if it can be one. */
export const addressLink = (url: string, label = url): PhrasingContent =>
  /^(?:https?:\/\/|mailto:)/i.test(url) ? textLink(url, label) : text(label === url ? url : `${label} (${url})`)

export function externalDocsLine(docs: ExternalDocs | undefined, { strings }: Pen): RootContent[] {
  return docs ? [box('p', 'notes', [text(`${strings.seeAlso}: `), addressLink(docs.url, docs.description)])] : []
}

/** Labels, each with its values. */
export function factsLine(facts: [label: string, values: string[]][]): RootContent[] {
  const items = facts.map(([label, values]) => element('span', {}, [text(`${label}: `), ...spaced(values.map(code))]))
  return items.length > 0 ? [box('p', 'limits', spaced(items))] : []
}

export function serverList(servers: Server[], { prose, strings }: Pen): RootContent {
  const items = servers.flatMap(({ url, description, variables }) => {
    const rows = variables.flatMap((variable) => [
      element('dt', {}, [element('b', {}, [text(variable.name)])]),
      element('dd', {}, [
        ...prose.read(variable.description),
        ...factsLine([
          [strings.default, [variable.default]],
          ...(variable.values.length > 0 ? [[strings.allowedValues, variable.values] as [string, string[]]] : []),
        ]),
      ]),
    ])
    return [
      element('dt', {}, [element('b', {}, [text(url)])]),
      element('dd', {}, [...prose.read(description), ...(rows.length > 0 ? [box('dl', 'fields', rows)] : [])]),
    ]
  })
  return box('dl', 'fields', items)
}

/** Pages, each with its method and path, or with its summary. */
export function pageTable(items: Listed[]): RootContent[] {
  const rows = items.map(({ route, title, method, path = '', summary = '', isDeprecated }) => {
    const link = linkToRoute(route, [text(title)])
    const about = method === undefined ? [text(summary)] : [badge(method, colourOf(method)), text(' '), pathCode(path)]
    return element('tr', {}, [
      element('td', {}, [isDeprecated ? { type: 'delete', children: [link] } : link]),
      element('td', {}, about),
    ])
  })
  return rows.length > 0 ? [box('table', 'members unsearched copied', [element('tbody', {}, rows)])] : []
}

export function sampleNodes({ title, description, language, code: value, url }: Sample, { prose }: Pen): RootContent[] {
  const shown: RootContent =
    value === undefined
      ? { type: 'paragraph', children: [addressLink(url ?? '')] }
      : { type: 'code', lang: language || undefined, value, data: title === undefined ? undefined : { title } }
  return [...prose.read(description), shown]
}

/** The first is open, and any others are folded under their titles. */
export function sampleStack(samples: Sample[], pen: Pen): RootContent[] {
  return samples.flatMap((sample, index) =>
    index === 0
      ? sampleNodes(sample, pen)
      : fold('aside', [text(sample.title ?? sample.label)], sampleNodes({ ...sample, title: undefined }, pen)),
  )
}

/** Two columns, where there is room. */
export function withSamples(reference: RootContent[], samples: RootContent[]): RootContent[] {
  if (samples.length === 0) return reference
  return [box('div', 'operation', [element('div', {}, reference), box('div', 'samples unsearched copied', samples)])]
}
