import type { Report } from '../../../model/diagnostic.js'
import type { Limits } from '../../../model/limits.js'
import { isRecord } from '../../../util/collections.js'
import { didYouMean } from '../../../util/suggest.js'
import { isSet, listIn, objectIn, objectsIn, textIn, textsIn, type Bundle, type Json } from '../bundle/bundle.js'
import { methods } from '../bundle/grammar.js'
import {
  namesInPath,
  withoutNames,
  type Api,
  type Operation,
  type Parameter,
  type Scheme,
  type Server,
  type Way,
} from './api.js'
import { externalDocsIn, schemesIn, serversIn, tagsIn } from './general.js'
import { entriesIn, MessageReader } from './messages.js'
import { Shapes } from './shape.js'

const longestTitle = 150

type Role = 'operation' | 'webhook' | 'callback'

class OperationReader {
  private readonly messages: MessageReader
  private readonly bundle: Bundle

  constructor(
    shapes: Shapes,
    private readonly general: { servers: Server[]; schemes: Scheme[] },
    private readonly report: Report,
  ) {
    this.bundle = shapes.bundle
    this.messages = new MessageReader(shapes)
  }

  /** The operations in a table of paths, webhooks or a callback's addresses. */
  table(table: unknown, role: Role): Operation[] {
    return entriesIn(table).flatMap(([path, value]) => {
      const item = this.bundle.follow(value)
      const own = Object.entries(item).filter(([key]) => methods.includes(key))
      return [...own, ...Object.entries(objectIn(item.additionalOperations))].flatMap(([method, operation]) =>
        // Without its reference, nothing is known of it but that it exists.
        isRecord(operation)
          ? this.operation(
              operation,
              item,
              { method: methods.includes(method) ? method.toUpperCase() : method, path },
              role,
            )
          : [],
      )
    })
  }

  private operation(operation: Json, item: Json, name: Pick<Operation, 'method' | 'path'>, role: Role): Operation {
    const { bundle, messages } = this
    const stated = this.parametersOf(operation, item)
    const parameters = stated
      .filter((one) => one.in !== 'body' && one.in !== 'formData')
      .map((one) => messages.parameter(one, textIn(one.name) ?? ''))
    // The callbacks of a callback could go on for ever, and no client would see them.
    const callbacks = role === 'callback' ? [] : Object.entries(objectIn(operation.callbacks))
    const summarised = operation.summary === undefined ? item : operation
    const summary = textIn(summarised.summary)
    // Some authors write a whole paragraph there.
    const isTitle = summary !== undefined && summary.length <= longestTitle && !summary.includes('](')
    return {
      ...name,
      isWebhook: role !== 'operation',
      id: textIn(operation.operationId),
      summary: isTitle ? summary.replace(/`|\s+/g, (found) => (found === '`' ? '' : ' ')) : undefined,
      descriptions: [
        isTitle ? undefined : bundle.prose(summarised, 'summary'),
        bundle.prose(item),
        bundle.prose(operation),
      ].filter((one) => one !== undefined),
      tags: textsIn(operation.tags),
      isDeprecated: isSet(operation.deprecated),
      servers: serversIn(operation, bundle) ?? serversIn(item, bundle) ?? this.general.servers,
      security: this.securityOf(operation.security || role !== 'operation' ? operation : bundle.root),
      parameters: role === 'operation' ? this.withThoseInPath(parameters, name.path, operation) : parameters,
      body: messages.body(operation, stated),
      responses: messages.responses(operation),
      callbacks: callbacks.flatMap(([key, table]) =>
        this.table(bundle.follow(table), 'callback').map((inner) => ({ name: key, operation: inner })),
      ),
      codeSamples: objectsIn(operation['x-codeSamples'] ?? operation['x-code-samples']).flatMap(
        ({ lang, label, source }) => {
          const language = textIn(lang) ?? ''
          return typeof source === 'string'
            ? { label: textIn(label) ?? language, language, code: source.trimEnd() }
            : []
        },
      ),
      externalDocs: externalDocsIn(operation),
      at: bundle.placeOf(operation),
    }
  }

  /** An operation's own take the place of its path's. */
  private parametersOf(operation: Json, item: Json): Json[] {
    const all = [...listIn(item.parameters), ...listIn(operation.parameters)].map((one) => this.bundle.follow(one))
    const named = all.filter(({ name }) => textIn(name) !== undefined)
    return [...new Map(named.map((one) => [`${textIn(one.in) ?? ''} ${textIn(one.name) ?? ''}`, one])).values()]
  }

  private withThoseInPath(parameters: Parameter[], path: string, operation: Json): Parameter[] {
    const wanted = namesInPath(path)
    const stated = parameters.filter(({ place }) => place === 'path').map(({ name }) => name)
    const at = this.bundle.placeOf(operation, 'parameters')
    for (const name of stated.filter((one) => !wanted.includes(one)))
      this.report('invalid-spec', `${path} has no {${name}}, though a parameter of that name says so`, {
        at,
        hint: didYouMean(name, wanted),
      })
    const added = wanted.filter((name) => !stated.includes(name))
    // It may have been internal.
    for (const name of this.bundle.hasCuts ? [] : added)
      this.report('invalid-spec', `no parameter describes the {${name}} of ${path}, so it is taken for a text`, { at })
    return [...added.map((name) => this.messages.parameter({ type: 'string' }, name, 'path')), ...parameters]
  }

  private securityOf(owner: Json): Way[] {
    const known = this.general.schemes.map(({ name }) => name)
    return objectsIn([owner.security].flat()).map((way) =>
      Object.entries(way).map(([name, scopes]) => {
        if (!known.includes(name))
          this.report('invalid-spec', `there is no security scheme ${name}`, {
            at: this.bundle.placeOf(way, name),
            hint: didYouMean(name, known),
          })
        return { name, scopes: textsIn(scopes) }
      }),
    )
  }
}

function checkTop(bundle: Bundle, report: Report): void {
  const { root, isSwagger } = bundle
  const key = isSwagger ? 'swagger' : 'openapi'
  const version = textIn(root[key]) ?? ''
  if (!(isSwagger ? /^2\b/ : /^3(?:\.[0-2]\b|$)/).test(version))
    report('invalid-spec', `Fanfold knows Swagger 2.0 and OpenAPI 3.0 to 3.2, so "${key}: ${version}" may be misread`, {
      at: bundle.placeOf(root, key),
    })
  const paths = objectIn(root.paths)
  const seen = new Map<string, string>()
  for (const [path, item] of entriesIn(paths)) {
    const at = bundle.placeOf(paths, path)
    if (!path.startsWith('/')) report('invalid-spec', `the path ${path} does not start with a slash`, { at })
    for (const method of methods.filter((one) => one in objectIn(item))) {
      const twin = seen.get(`${method} ${withoutNames(path)}`)
      if (twin !== undefined) report('invalid-spec', `${path} is the same path as ${twin}`, { at })
      seen.set(`${method} ${withoutNames(path)}`, path)
    }
  }
}

export function readApi(bundle: Bundle, limits: Limits, report: Report): Api {
  const { root } = bundle
  checkTop(bundle, report)
  const shapes = new Shapes(bundle, limits)
  const general = { servers: serversIn(root, bundle) ?? [], schemes: schemesIn(bundle) }
  const reader = new OperationReader(shapes, general, report)
  const info = objectIn(root.info)
  const [contact, licence] = [objectIn(info.contact), objectIn(info.license)]
  return {
    ...general,
    title: textIn(info.title),
    version: textIn(info.version),
    summary: textIn(info.summary),
    description: bundle.prose(info),
    contact: { name: textIn(contact.name), url: textIn(contact.url), email: textIn(contact.email) },
    licence: { name: textIn(licence.name ?? licence.identifier), url: textIn(licence.url) },
    terms: textIn(info.termsOfService),
    externalDocs: externalDocsIn(root),
    tags: tagsIn(bundle),
    operations: [
      ...reader.table(root.paths, 'operation'),
      ...reader.table(root.webhooks, 'webhook'),
      ...reader.table(root['x-webhooks'], 'webhook'),
    ],
    schemas: new Map([...shapes.named].map(([name, schema]) => [name, shapes.of(schema)])),
  }
}
