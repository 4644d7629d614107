import type { Limits } from '../../../model/limits.js'
import type { Position } from '../../../model/page.js'
import { compareText, getOrCreate, lazy, naturalKey } from '../../../util/collections.js'
import { nameOf } from '../../../util/paths.js'
import { textIn } from '../bundle/bundle.js'
import { nameOfOperation, usageOf, type Operation } from '../model/api.js'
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
import { summaryOf } from './summary.js'
import { SchemaUses } from './uses.js'

const roomOfSchema = { fields: 30, values: 40 }

const schemasIn = ({ parameters, body, responses, callbacks }: OperationView): SchemaView[] => [
  ...parameters.flatMap(([, fields]) => fields),
  ...[...(body?.media ?? []), ...responses.flatMap(({ media }) => media)].flatMap(({ schema }) => schema ?? []),
  ...responses.flatMap(({ headers }) => headers),
  ...callbacks.flatMap(({ view }) => schemasIn(view)),
]

export interface PlannedPage {
  route: string
  draw: () => PageData
}

/** Draws up all the pages of one spec. */
export class PageViews {
  private readonly schemas: SchemaViews
  private readonly examples = new Examples()
  private readonly operations: OperationViews
  private readonly views = new Map<Operation, OperationView>()
  private readonly definitions = new Map<Shape, SchemaView>()
  private readonly uses = lazy(() => {
    const { api, routes } = this.spec
    const uses = new SchemaUses<Listed>()
    for (const operation of api.operations) uses.add(this.listed(operation), schemasIn(this.viewOf(operation)))
    for (const [name, shape] of this.sortedSchemas())
      uses.add({ route: routes.schemas.get(name) ?? '', title: name }, [this.definitionOf(shape)], name)
    return uses
  })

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
  all(fallbackTitle: string): PlannedPage[] {
    const { api, sections, routes } = this.spec
    const positions = new Map(
      sections.flatMap((section) =>
        section.own.map(
          (operation, order) => [operation, this.under(routes.sections.get(section) ?? '', order)] as const,
        ),
      ),
    )
    const loose = api.operations.filter((operation) => !positions.has(operation))
    for (const [index, operation] of loose.entries())
      positions.set(operation, this.under(routes.overview, sections.length + index))
    const top = sections.filter((section) => !this.parentOf(section)).map((section) => this.listedSection(section))
    const planned = (route: string | undefined, draw: () => PageData): PlannedPage => ({ route: route ?? '', draw })
    return [
      planned(routes.overview, () =>
        this.overviewPage([...top, ...loose.map((one) => this.listed(one))], fallbackTitle),
      ),
      ...sections.map((section) => planned(routes.sections.get(section), () => this.sectionPage(section))),
      ...api.operations.map((one) =>
        planned(routes.operations.get(one), () => this.operationPage(one, positions.get(one))),
      ),
      ...(api.schemas.size > 0 ? [planned(routes.allSchemas, () => this.listOfSchemas())] : []),
      ...[...api.schemas].map(([name, shape]) => planned(routes.schemas.get(name), () => this.schemaPage(name, shape))),
    ]
  }

  private viewOf(operation: Operation): OperationView {
    return getOrCreate(this.views, operation, () => this.operations.view(operation))
  }

  private definitionOf(shape: Shape): SchemaView {
    return getOrCreate(this.definitions, shape, () => this.schemas.definitionOf(shape, roomOfSchema.fields))
  }

  private sortedSchemas(): [string, Shape][] {
    const keyed = [...this.spec.api.schemas].map((entry) => ({ entry, key: naturalKey(entry[0]) }))
    return keyed.sort((a, b) => compareText(a.key, b.key)).map(({ entry }) => entry)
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

  private operationPage(operation: Operation, position: Position | undefined): OperationPage {
    const { api, routes } = this.spec
    const listed = this.listed(operation)
    return {
      kind: 'operation',
      route: listed.route,
      title: listed.title,
      description: summaryOf(operation.descriptions.at(-1)),
      position,
      overview: routes.overview,
      schemes: Object.fromEntries(api.schemes.map((scheme) => [scheme.name, usageOf(scheme)])),
      view: this.viewOf(operation),
      ...this.operations.samples(operation),
    }
  }

  private schemaPage(name: string, shape: Shape): SchemaPage {
    const route = this.spec.routes.schemas.get(name) ?? ''
    const schema = this.definitionOf(shape)
    const [description, title] = [summaryOf(schema.descriptions?.[0]), textIn(shape.keywords.title)]
    const hasParts = schema.fields !== undefined || schema.choices !== undefined
    const stated = shape.examples.filter((example) => typeof example === 'object')
    const values =
      stated.length > 0 || !hasParts
        ? stated
        : [this.examples.of(shape, undefined, roomOfSchema.values)].filter((value) => value !== undefined)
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
      usedBy: this.uses().of(name),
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

  private listOfSchemas(): ListPage {
    const owner = this.spec.routes.overview === 'index' ? undefined : this.spec.api.title
    const items = this.sortedSchemas().map(([name, shape]) => ({
      route: this.spec.routes.schemas.get(name) ?? '',
      title: name,
      summary: summaryOf(shape.descriptions[0]),
    }))
    return { kind: 'list', route: this.spec.routes.allSchemas, title: '', word: 'schemas', owner, items }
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
