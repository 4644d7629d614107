import type { Limits } from '../../../model/limits.js'
import type { Position } from '../../../model/page.js'
import { naturalKey, compareText } from '../../../util/collections.js'
import { nameOf } from '../../../util/paths.js'
import { markdownOf, textIn, type Prose } from '../bundle/bundle.js'
import { nameOfOperation, type Api, type Operation } from '../model/api.js'
import type { Shape } from '../model/shape.js'
import type { Spec } from '../spec.js'
import { Examples } from './examples.js'
import { OperationViews, sampleOf } from './operations.js'
import type {
  Listed,
  ListPage,
  OperationPage,
  OperationView,
  OverviewPage,
  PageData,
  SchemaPage,
  SchemaView,
} from './page-data.js'
import { SchemaViews } from './schemas.js'
import type { Section } from './sections.js'
import { SchemaUses } from './uses.js'

const roomOfSchema = { fields: 30, values: 40 }
const longestSummary = 160

/** The first sentence of a description, as plain text. Lists show hundreds of them, so it is not worth a parser. */
function summaryOf(prose: Prose | undefined): string | undefined {
  const [paragraph = ''] = markdownOf(prose ?? '')
    .replace(/<!--[^]*/, '')
    .trim()
    .split(/\n\s*\n/, 1)
  if (
    /^[#>|:!`]|<(?!\/?(?:p|a|code|em|strong|b|i)\b)|<[^<>]*(?:hidden|style)|\{[%{]/.test(
      paragraph.replace(/^`(?!``)/, ''),
    )
  )
    return undefined
  const words = paragraph
    .replace(/<[^<>]*>|\]\([^()]*\)|[[*`]/g, '')
    .replace(/\s+/g, ' ')
    .trim()
  const [sentence = words] = /^.*?(?<!\b(?:e\.g|i\.e|etc|vs))[.!?](?= |$)/.exec(words.slice(0, 1000)) ?? []
  return (
    (sentence.length > longestSummary ? `${sentence.slice(0, longestSummary).replace(/ \S*$/, '')} …` : sentence) ||
    undefined
  )
}

const schemasIn = ({ parameters, body, responses, callbacks }: OperationView): SchemaView[] => [
  ...parameters.flatMap(([, fields]) => fields),
  ...[...(body?.media ?? []), ...responses.flatMap(({ media }) => media)].flatMap(({ schema }) => schema ?? []),
  ...responses.flatMap(({ headers }) => headers),
  ...callbacks.flatMap(({ view }) => schemasIn(view)),
]

/** Draws up all the pages of one spec. */
export class PageViews {
  private readonly schemas: SchemaViews
  private readonly examples = new Examples()
  private readonly operations: OperationViews
  private readonly uses = new SchemaUses<Listed>()

  constructor(
    private readonly spec: Spec,
    limits: Limits,
  ) {
    const { api, routes } = spec
    const byId = new Map(api.operations.map((operation) => [operation.id, operation]))
    this.schemas = new SchemaViews(api.schemas, routes.schemas, limits)
    this.operations = new OperationViews(api, this.schemas, this.examples, (id) => {
      const operation = id === undefined ? undefined : byId.get(id)
      return operation && this.listed(operation)
    })
  }

  /** The overview first, since it stands for the spec's file. */
  all(fallbackTitle: string): PageData[] {
    const { api, sections, routes } = this.spec
    const homes = new Map(sections.flatMap((section) => section.own.map((operation) => [operation, section] as const)))
    const orders = new Map(sections.flatMap(({ own }) => own.map((operation, order) => [operation, order] as const)))
    const loose = api.operations.filter((operation) => !homes.has(operation))
    const operations = api.operations.map((operation) => {
      const home = homes.get(operation)
      const order = orders.get(operation) ?? sections.length + loose.indexOf(operation)
      return this.operationPage(operation, this.under((home && routes.sections.get(home)) ?? routes.overview, order))
    })
    const names = [...api.schemas].sort(([a], [b]) => compareText(naturalKey(a), naturalKey(b)))
    const schemas = names.map(([name, shape]) => this.schemaPage(name, shape))
    for (const page of schemas) page.usedBy = this.uses.of(page.name)
    const lists = sections.map((section) => this.sectionPage(section))
    const top = sections.filter((section) => !this.parentOf(section)).map((section) => this.listedSection(section))
    const overview = this.overviewPage([...top, ...loose.map((operation) => this.listed(operation))], fallbackTitle)
    return [overview, ...lists, ...operations, ...(schemas.length > 0 ? [this.listOfSchemas(schemas)] : []), ...schemas]
  }

  private under(route: string, order: number): Position {
    return { parents: [{ kind: 'route', route }], order }
  }

  private listed(operation: Operation): Listed {
    const { method, path, summary, isDeprecated, isWebhook } = operation
    const title = summary ?? (isWebhook ? path : nameOfOperation(operation))
    return { route: this.spec.routes.operations.get(operation) ?? '', title, method, path, isDeprecated }
  }

  private listedSection(section: Section): Listed {
    return {
      route: this.spec.routes.sections.get(section) ?? '',
      title: section.title,
      summary: summaryOf(section.description),
    }
  }

  private parentOf({ parent }: Section): Section | undefined {
    return parent === undefined ? undefined : this.spec.sections.find(({ name }) => name === parent)
  }

  private operationPage(operation: Operation, position: Position): OperationPage {
    const { api, routes } = this.spec
    const listed = this.listed(operation)
    const view = this.operations.view(operation)
    this.uses.add(listed, schemasIn(view))
    return {
      kind: 'operation',
      route: listed.route,
      title: listed.title,
      description: summaryOf(operation.descriptions.at(-1)),
      position,
      overview: routes.overview,
      schemes: api.schemes.map(({ name }) => name),
      view,
      ...this.operations.samples(operation),
    }
  }

  private schemaPage(name: string, shape: Shape): SchemaPage {
    const route = this.spec.routes.schemas.get(name) ?? ''
    const schema = this.schemas.definitionOf(shape, roomOfSchema.fields)
    const [description, title] = [summaryOf(schema.descriptions?.[0]), textIn(shape.keywords.title)]
    const hasParts = schema.fields !== undefined || schema.choices !== undefined
    const stated = shape.examples.filter((example) => typeof example === 'object')
    const values =
      stated.length > 0 || !hasParts
        ? stated
        : [this.examples.of(shape, undefined, roomOfSchema.values)].filter((value) => value !== undefined)
    this.uses.add({ route, title: name }, [schema], name)
    const samples = values.map((value, index) =>
      sampleOf(String(index + 1), { value }, { type: 'application/json', shape }),
    )
    return {
      kind: 'schema',
      route,
      title: name,
      name,
      description: description ?? title,
      schema: { ...schema, name: title },
      samples,
      usedBy: [],
    }
  }

  private sectionPage(section: Section): ListPage {
    const { routes, sections } = this.spec
    const { route, title, summary } = this.listedSection(section)
    const parent = this.parentOf(section)
    const inner = sections.filter((other) => other.parent === section.name).map((other) => this.listedSection(other))
    return {
      kind: 'list',
      ...{ route, title, description: summary },
      word: section.isOfWebhooks ? 'webhooks' : undefined,
      position: {
        ...this.under(
          (parent && routes.sections.get(parent)) ?? routes.overview,
          parent ? section.order - sections.length : section.order,
        ),
        group: section.group,
      },
      prose: section.description,
      externalDocs: section.externalDocs,
      items: [...inner, ...section.operations.map((operation) => this.listed(operation))],
    }
  }

  private listOfSchemas(schemas: SchemaPage[]): ListPage {
    const items = schemas.map(({ route, title, description }) => ({ route, title, summary: description }))
    return { kind: 'list', route: this.spec.routes.allSchemas, title: '', word: 'schemas', items }
  }

  private overviewPage(items: Listed[], fallbackTitle: string): OverviewPage {
    const {
      title = fallbackTitle,
      description,
      version,
      summary,
      contact,
      licence,
      terms,
      externalDocs,
      servers,
      schemes,
    } = this.spec.api
    return {
      kind: 'overview',
      route: this.spec.routes.overview,
      title,
      description: summary ?? summaryOf(description),
      prose: description,
      download: nameOf(this.spec.download.path),
      ...{ version, summary, contact, licence, terms, externalDocs, servers, schemes, items },
    }
  }
}
