import type { RootContent } from 'mdast'
import { heading, linkTo } from '../../../api/nodes.js'
import { box, element, text } from '../../../tree/builders.js'
import { textsIn } from '../bundle/bundle.js'
import { usageOf, type Scheme } from '../model/api.js'
import type { OverviewPage } from '../views/page-data.js'
import {
  addressLink,
  badge,
  code,
  externalDocsLine,
  factsLine,
  fold,
  pageTable,
  serverList,
  spaced,
  type Pen,
} from './parts.js'

export const anchorOfScheme = (name: string): string => `authentication-${name.replace(/\s+/g, '-')}`

function schemeNodes(scheme: Scheme, pen: Pen): RootContent[] {
  const { strings, prose } = pen
  const lineOf = (facts: Scheme['facts']): RootContent[] => factsLine(facts.map(([label, value]) => [label, [value]]))
  const flows = scheme.flows.flatMap(({ name, facts, scopes }) => {
    const rows = scopes.flatMap(([scope, description]) => [
      element('dt', {}, [element('b', {}, [text(scope)])]),
      element('dd', {}, prose.read(description)),
    ])
    const list = fold(
      'aside',
      [text(`${strings.scopes} (${scopes.length})`)],
      [box('dl', 'fields', rows)],
      scopes.length < 12,
    )
    return [box('p', 'doc-title', [text(name)]), ...lineOf(facts), ...(scopes.length > 0 ? [list] : [])]
  })
  return [
    heading(3, scheme.name, { id: anchorOfScheme(scheme.name) }),
    element(
      'p',
      {},
      spaced([code(usageOf(scheme)), ...(scheme.isDeprecated ? [badge(strings.deprecated, 'yellow')] : [])]),
    ),
    ...prose.read(scheme.description),
    ...lineOf(scheme.facts),
    ...flows,
  ]
}

function factList({ version, contact, licence, terms, download }: OverviewPage, { strings }: Pen): RootContent {
  const named = ({ name, url }: { name?: string; url?: string }): RootContent[] =>
    url === undefined ? textsIn(name).map(text) : [addressLink(url, name)]
  const rows: [string, RootContent[]][] = [
    [strings.version, named({ name: version })],
    [
      strings.contact,
      [
        ...named(contact),
        ...(contact.email === undefined ? [] : [addressLink(`mailto:${contact.email}`, contact.email)]),
      ],
    ],
    [strings.licence, named(licence)],
    [strings.terms, named({ url: terms })],
    [strings.download, [linkTo({ kind: 'spec', isDownload: true }, [text(download)])]],
  ]
  return box(
    'dl',
    'facts',
    rows.flatMap(([label, nodes]) =>
      nodes.length > 0 ? [element('dt', {}, [text(label)]), element('dd', {}, spaced(nodes, ', '))] : [],
    ),
  )
}

export function overviewNodes(page: OverviewPage, pen: Pen): RootContent[] {
  const { strings, prose } = pen
  const { summary, servers, schemes, items } = page
  return [
    ...(summary === undefined ? [] : [box('p', 'lead', [text(summary)])]),
    factList(page, pen),
    ...prose.read(page.prose, 2),
    ...externalDocsLine(page.externalDocs, pen),
    ...(servers.length > 0 ? [heading(2, strings.servers), serverList(servers, pen)] : []),
    ...(schemes.length > 0
      ? [heading(2, strings.authentication), ...schemes.flatMap((scheme) => schemeNodes(scheme, pen))]
      : []),
    ...(items.length > 0 ? [heading(2, strings.operations), ...pageTable(items)] : []),
  ]
}
