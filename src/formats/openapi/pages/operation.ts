import type { RootContent } from 'mdast'
import { deprecationNotice, heading } from '../../../api/nodes.js'
import type { Tab } from '../../../model/nodes.js'
import { box, element, text } from '../../../tree/builders.js'
import { groupBy } from '../../../util/collections.js'
import { markdownOf } from '../bundle/bundle.js'
import type { Way } from '../model/api.js'
import { curlOf } from '../samples/curl.js'
import { javascriptOf } from '../samples/javascript.js'
import { pythonOf } from '../samples/python.js'
import { hasOtherParts } from '../samples/request.js'
import type { MediaView, OperationPage, OperationView, ResponseView, Sample } from '../views/page-data.js'
import { aboutNodes, fieldList, headerNodes, partNodes, typeCode } from './fields.js'
import { anchorOfScheme } from './overview.js'
import {
  badge,
  code,
  colourOf,
  externalDocsLine,
  factsLine,
  fold,
  linkToRoute,
  pathCode,
  sampleNodes,
  sampleStack,
  serverList,
  spaced,
  statusBadge,
  titleOfPlace,
  withSamples,
  type Pen,
} from './parts.js'

const endpoint = ({ method, path, isWebhook }: OperationView): RootContent =>
  box('p', 'endpoint', [
    badge(method, colourOf(method)),
    text(' '),
    pathCode(path),
    ...(isWebhook ? [text(' '), badge('webhook', 'grey')] : []),
  ])

function tabsOf(samples: Sample[], nodesOf: (same: Sample[]) => RootContent[]): RootContent[] {
  const children = [...groupBy(samples, ({ label }) => label)].map(([label, same]): Tab => ({
    type: 'tab',
    label,
    children: nodesOf(same),
  }))
  return children.length > 0 ? [{ type: 'tabs', children }] : []
}

/** Draws an operation's page. A callback is drawn in the same way, with labels in place of headings. */
class OperationDrawing {
  constructor(
    private readonly page: OperationPage,
    private readonly pen: Pen,
    private readonly isInner = false,
  ) {}

  reference(view: OperationView): RootContent[] {
    const { pen, isInner } = this
    const { strings, prose } = pen
    const { body, servers, security, responses, callbacks } = view
    const required = body?.isRequired ? [element('em', {}, [text(strings.required)])] : []
    return [
      ...deprecationNotice(view.isDeprecated ? [] : undefined),
      ...prose.read(view.descriptions, isInner ? 4 : 2),
      ...externalDocsLine(view.externalDocs, pen),
      ...this.section(strings.servers, 'servers', servers ? [serverList(servers, pen)] : []),
      ...this.section(strings.authentication, 'authentication', this.security(security)),
      ...view.parameters.flatMap(([place, fields]) =>
        this.section(strings[titleOfPlace[place]], `${place}-parameters`, [fieldList(fields, pen, this.prefix(place))]),
      ),
      ...this.section(
        strings.requestBody,
        'request-body',
        body ? [...prose.read(body.description, 3), ...this.media(body.media, required, this.prefix('body'))] : [],
      ),
      ...this.section(
        strings.responses,
        'responses',
        responses.map((response, index) => this.response(response, index === 0)),
      ),
      ...this.section(
        strings.callbacks,
        'callbacks',
        callbacks.map(({ name, summary, view: inner }) =>
          fold(
            'response',
            [code(name), text(` ${summary ?? ''}`)],
            [endpoint(inner), ...new OperationDrawing(this.page, pen, true).reference(inner)],
          ),
        ),
      ),
    ]
  }

  samples(): RootContent[] {
    const { page, pen } = this
    const { request, codeSamples, bodySamples, responseSamples } = page
    const made = request
      ? [
          { label: 'curl', language: 'sh', code: curlOf(request) },
          { label: 'JavaScript', language: 'js', code: javascriptOf(request) },
          { label: 'Python', language: 'python', code: pythonOf(request) },
        ].filter((sample, index) => sample.code !== undefined && (index === 0 || !hasOtherParts(request)))
      : codeSamples
    const titled = (title: string, nodes: RootContent[]): RootContent[] =>
      nodes.length > 0 ? [box('p', 'doc-title', [text(title)]), ...nodes] : []
    const bodies = bodySamples.map((sample) => ({ ...sample, title: sample.label }))
    // The request has shown the first of them.
    const folded = (sample: Sample): RootContent => fold('aside', [text(sample.label)], sampleNodes(sample, pen))
    return [
      ...titled(
        pen.strings.request,
        tabsOf(made, (same) => same.flatMap((sample) => sampleNodes(sample, pen))),
      ),
      ...titled(pen.strings.requestBody, made.length > 0 ? bodySamples.map(folded) : sampleStack(bodies, pen)),
      ...titled(
        pen.strings.response,
        tabsOf(responseSamples, (same) => sampleStack(same, pen)),
      ),
    ]
  }

  private prefix(name: string): string | undefined {
    return this.isInner ? undefined : name
  }

  private section(title: string, id: string, nodes: RootContent[]): RootContent[] {
    if (nodes.length === 0) return []
    return [this.isInner ? box('p', 'doc-title', [text(title)]) : heading(2, title, { id }), ...nodes]
  }

  private security(ways: Way[]): RootContent[] {
    const { strings } = this.pen
    const { overview, schemes } = this.page
    const schemeNodes = ({ name, scopes }: Way[number]): RootContent[] => [
      ...(Object.hasOwn(schemes, name)
        ? [linkToRoute(overview, [text(name)], anchorOfScheme(name)), text(' '), code(schemes[name] ?? '')]
        : [text(name)]),
      ...(scopes.length > 0 ? [text(` (${strings.scopes}: `), ...spaced(scopes.map(code), ', '), text(')')] : []),
    ]
    const each = ways.map((way) =>
      way.length === 0
        ? [text(strings.noAuthentication)]
        : way.flatMap((one, index) => [text(index > 0 ? ' + ' : ''), ...schemeNodes(one)]),
    )
    return ways.length > 0
      ? [
          element(
            'p',
            {},
            each.flatMap((nodes, index) => [text(index > 0 ? ` ${strings.or} ` : ''), ...nodes]),
          ),
        ]
      : []
  }

  private media(all: MediaView[], flags: RootContent[], prefix?: string): RootContent[] {
    const { pen } = this
    return all.flatMap(({ types, schema, isStream }, index) => {
      const type = schema ? [...(isStream ? [text(pen.strings.streamOf)] : []), typeCode(schema.type)] : []
      const line = box('p', 'media', spaced([element('span', {}, [text(types.join(', '))]), ...type, ...flags]))
      return [
        line,
        ...(schema ? [...aboutNodes(schema, pen), ...partNodes(schema, pen, index === 0 ? prefix : undefined)] : []),
      ]
    })
  }

  private response({ code: status, descriptions, headers, media, links }: ResponseView, isOpen: boolean): RootContent {
    const { pen } = this
    const [first] = descriptions
    const firstNodes = pen.prose.read(first)
    const [line] = firstNodes
    // A link in what is clicked to unfold could not be told from it.
    const isLine =
      firstNodes.length === 1 && line?.type === 'paragraph' && !/[[<]|:\/\/|www\.|@/.test(markdownOf(first ?? ''))
    const title = [statusBadge(status), text(' '), ...(isLine ? line.children : [])]
    const schemas = this.media(media, [])
    const isNamed = media.every(({ schema }) => schema?.type.some((piece) => typeof piece !== 'string'))
    const linkRows = links.flatMap(({ name, description, target, facts }) => [
      element(
        'dt',
        {},
        spaced([element('b', {}, [text(name)]), ...(target ? [linkToRoute(target.route, [text(target.title)])] : [])]),
      ),
      element('dd', {}, [...pen.prose.read(description), ...factsLine(facts)]),
    ])
    const nodes = [
      ...(isLine ? [] : firstNodes),
      ...pen.prose.read(descriptions.slice(1)),
      // Search leads to the page of a named schema.
      ...(isNamed && schemas.length > 0 ? [box('div', 'unsearched copied', schemas)] : schemas),
      ...headerNodes(headers, pen),
      ...(links.length > 0 ? [box('p', 'doc-title', [text(pen.strings.seeAlso)]), box('dl', 'fields', linkRows)] : []),
    ]
    return nodes.length > 0 ? fold('response', title, nodes, isOpen) : box('p', 'response', title)
  }
}

export function operationNodes(page: OperationPage, pen: Pen): RootContent[] {
  const { view } = page
  const drawing = new OperationDrawing(page, pen)
  const id = view.id === undefined ? [] : [box('p', 'operation-id', [code(view.id)])]
  return [endpoint(view), ...id, ...withSamples(drawing.reference(view), drawing.samples())]
}
