import { groupBy, lookUp } from '../../../util/collections.js'
import { toJson, toText } from '../files/values.js'
import type { Api, Encoding, Example, Media, Operation, Parameter } from '../model/api.js'
import type { Direction, Shape } from '../model/shape.js'
import { inMedia, mediaToSend, requestOf } from '../samples/request.js'
import { isJsonType } from '../samples/styles.js'
import type { Examples } from './examples.js'
import { sentIn } from './fitting.js'
import { fileMark } from './leaves.js'
import { exampleFacts, uniqueProse } from './outlines.js'
import type { Listed, MediaView, OperationPage, OperationView, Sample, SchemaView } from './page-data.js'
import type { SchemaViews } from './schemas.js'

/** How many fields each part of a page has room for, and how many values its example. */
const room = {
  parameter: { fields: 20, values: 8 },
  request: { fields: 100, values: 25 },
  success: { fields: 35, values: 120 },
  failure: { fields: 0, values: 12 },
}

const isSuccess = (code: string): boolean => code.startsWith('2')

/** The languages of samples, by the names that authors give them, where the highlighter has another. */
const languages: Record<string, string> = {
  curl: 'sh',
  cli: 'sh',
  node: 'js',
  'node.js': 'js',
  nodejs: 'js',
  golang: 'go',
  '.net': 'c#',
}

export function sampleOf(
  label: string,
  { value, url, description }: Example,
  { type, shape }: Pick<Media, 'type' | 'shape'>,
): Sample {
  const parsed = inMedia(value, { type, shape })
  const isText = typeof parsed === 'string' && (!isJsonType(type) || /^\s*[[{]/.test(parsed))
  const language = isText && !isJsonType(type) ? (/xml|html|yaml/.exec(type)?.[0] ?? '') : 'json'
  const code = isText ? toText(parsed).trimEnd() : toJson(parsed, 2)
  return { label, description, language, ...(value === undefined ? { url } : { code }) }
}

/** How a value is written, where a reader could not tell. */
function encodingFacts(
  { style, explode, mediaType, itemStyles }: Encoding,
  { types }: Shape,
): NonNullable<SchemaView['facts']> {
  if (mediaType !== undefined) return [['content', [mediaType]]]
  if (types.some((type) => type === 'array' || type === 'object'))
    return [
      ['style', [style, ...(itemStyles ?? [])]],
      ['explode', [String(explode)]],
    ]
  return style === 'label' || style === 'matrix' ? [['style', [style]]] : []
}

/** Draws up the pages of one spec's operations. */
export class OperationViews {
  private readonly fields = new Map<Parameter, SchemaView>()

  constructor(
    private readonly api: Api,
    private readonly schemas: SchemaViews,
    private readonly examples: Examples,
    private readonly listedWithId: (id: string | undefined) => Listed | undefined,
  ) {}

  view(operation: Operation): OperationView {
    const { method, path, id, isWebhook, isDeprecated, descriptions, externalDocs, servers, security, body } = operation
    const [sent, received] = directionsOf(operation)
    const shown = new Set<SchemaView>()
    // Most failures share one schema. After the first, its name says enough.
    function onlyOnce(media: MediaView): MediaView {
      if (!media.schema?.isCopy) return media
      const isRepeat = shown.has(media.schema)
      shown.add(media.schema)
      return isRepeat ? { ...media, schema: { type: media.schema.type } } : media
    }
    const byPlace = groupBy(operation.parameters, ({ place }) => (place === 'querystring' ? 'query' : place))
    return {
      ...{ method, path, id, isWebhook, isDeprecated, descriptions, externalDocs, security },
      servers: servers === this.api.servers ? undefined : servers,
      parameters: (['path', 'query', 'header', 'cookie'] as const).flatMap((place): OperationView['parameters'] => {
        const all = byPlace.get(place)
        return all ? [[place, all.map((one) => this.fieldOf(one))]] : []
      }),
      body: body && { ...body, media: this.media(body.media, sent, room[isWebhook ? 'success' : 'request'].fields) },
      responses: operation.responses.map(({ code, summary, description, headers, media, links }) => ({
        code,
        descriptions: uniqueProse([summary ?? [], description ?? []].flat()),
        headers: headers.map((one) => this.fieldOf(one)),
        media: this.media(media, received, room[isSuccess(code) ? 'success' : 'failure'].fields).map(onlyOnce),
        links: links.map(({ operationId, ...link }) => ({ ...link, target: this.listedWithId(operationId) })),
      })),
      callbacks: operation.callbacks.map(({ name, operation: inner }) => ({
        name,
        summary: inner.summary,
        view: this.view(inner),
      })),
    }
  }

  samples(operation: Operation): Pick<OperationPage, 'request' | 'codeSamples' | 'bodySamples' | 'responseSamples'> {
    const [sent, received] = directionsOf(operation)
    const all = operation.body?.media ?? []
    const media = mediaToSend(all)
    const codeSamples = operation.codeSamples.map(({ label, language, code }) => ({
      label,
      language: lookUp(languages, language.toLowerCase()) ?? language.toLowerCase(),
      code,
    }))
    const isMade = !operation.isWebhook && codeSamples.length === 0
    const chosen = media && this.examplesOf(media, sent, room.request.values).find(({ value }) => value !== undefined)
    const others = all.flatMap((one) => one.examples.map((example) => ({ example, media: one })))
    if (!isMade && media && chosen && others.length === 0) others.push({ example: chosen, media })
    const exemplified = new Set<Media['shape']>()
    const isInRequest = ({ example }: (typeof others)[number]): boolean =>
      isMade && example === chosen && others.length === 1 && (example.summary ?? example.description) === undefined
    return {
      request: isMade
        ? requestOf(operation, this.api.schemes, this.examples, media && { media, value: chosen?.value })
        : undefined,
      codeSamples,
      bodySamples: unique(
        others
          .filter((one) => !isInRequest(one))
          .map(({ example, media: one }) => sampleOf(example.summary ?? example.name ?? one.type, example, one)),
      ),
      responseSamples: operation.responses.flatMap(({ code, media: offered }) => {
        const stated = offered.filter(({ examples }) => examples.length > 0)
        const usual = mediaToSend(offered)
        const shown = stated.length > 0 || !usual || exemplified.has(usual.shape) ? stated : [usual]
        exemplified.add(usual?.shape)
        const samples = shown.flatMap((one) =>
          this.examplesOf(one, received, room[isSuccess(code) ? 'success' : 'failure'].values).map((example) => ({
            ...sampleOf(code, example, one),
            title:
              example.summary ?? (example.name === undefined || example.name === 'default' ? one.type : example.name),
          })),
        )
        return unique(samples)
      }),
    }
  }

  /** The author's, or else one that is made up. A file has none. */
  private examplesOf({ shape, examples }: Media, direction: Direction, values: number): Example[] {
    if (examples.length > 0 || !shape) return examples
    const stated = shape.examples.map((value) => sentIn(direction, value, shape))
    const all = stated.length > 0 ? stated : [this.examples.of(shape, direction, values)]
    return all.filter((value) => value !== fileMark && value !== undefined).map((value) => ({ value }))
  }

  private media(all: Media[], direction: Direction, fields: number): MediaView[] {
    return [...groupBy(all, ({ shape }) => shape)].map(([shape, same]) => ({
      types: same.map(({ type }) => type),
      schema: shape && this.withEncodings(this.schemas.of(shape, direction, fields), shape, same),
      isStream: same[0]?.isStream,
    }))
  }

  /** The schema of a form, with how each field is written and the headers of its part. */
  private withEncodings(schema: SchemaView, shape: Shape, media: Media[]): SchemaView {
    const encodings = new Map(media.toReversed().flatMap((one) => [...one.encodings]))
    if (encodings.size === 0) return schema
    const fields = schema.fields?.map((field) => {
      const [encoding, inner] = [encodings.get(field.name ?? ''), shape.properties.get(field.name ?? '')]
      if (!encoding || !inner) return field
      const headers = encoding.headers?.map((one) => this.fieldOf(one))
      return { ...field, facts: [...(field.facts ?? []), ...encodingFacts(encoding, inner)], headers }
    })
    return { ...schema, fields }
  }

  private fieldOf(parameter: Parameter): SchemaView {
    const known = this.fields.get(parameter)
    if (known) return known
    const { name, shape, description, isRequired, isDeprecated, examples } = parameter
    const view = this.schemas.of(shape, undefined, room.parameter.fields)
    const facts = (view.facts ?? [])
      .filter(([keyword]) => keyword !== 'example')
      .concat(encodingFacts(parameter, shape))
    const field: SchemaView = {
      ...view,
      name,
      flags: [
        ...(isRequired ? ['required' as const] : []),
        ...(isDeprecated || view.flags?.includes('deprecated') ? ['deprecated' as const] : []),
      ],
      descriptions: uniqueProse(
        [
          description ?? [],
          (description ? shape.own : view).descriptions ?? [],
          examples.flatMap((one) => one.description ?? []),
        ].flat(),
      ),
      facts: [
        ...facts,
        ...exampleFacts([
          ...examples.filter(({ summary }) => summary === undefined).map(({ value }) => value),
          ...shape.examples,
        ]),
        ...examples.flatMap(({ summary, value, url }): [string, string[]][] =>
          summary === undefined ? [] : [[summary, [url ?? toText(value)]]],
        ),
      ],
    }
    this.fields.set(parameter, field)
    return field
  }
}

/** The API sends the request of a webhook, so that has the fields which only the API may set. */
const directionsOf = ({ isWebhook }: Operation): [sent: Direction, received: Direction] =>
  isWebhook ? ['response', 'request'] : ['request', 'response']

const unique = (samples: Sample[]): Sample[] =>
  [...groupBy(samples, ({ code, url, description }) => JSON.stringify([code ?? url, description])).values()].flatMap(
    (same) => same.slice(0, 1),
  )
