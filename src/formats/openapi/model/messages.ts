import { lookUp } from '../../../util/collections.js'
import { isSet, objectIn, textIn, textsIn, type Bundle, type Json } from '../bundle/bundle.js'
import { toText } from '../files/values.js'
import type { Body, Encoding, Example, Media, Parameter, Response } from './api.js'
import type { Shape, Shapes } from './shape.js'

const styleOfFormat = { ssv: 'spaceDelimited', pipes: 'pipeDelimited', tsv: 'tabDelimited' }

function itemStylesOf({ items }: Json): string[] | undefined {
  const inner = objectIn(items)
  if (inner.type !== 'array') return undefined
  return [lookUp(styleOfFormat, textIn(inner.collectionFormat)) ?? 'form', ...(itemStylesOf(inner) ?? [])]
}

const isPlace = (place: unknown): place is Parameter['place'] =>
  ['path', 'query', 'querystring', 'header', 'cookie'].includes(String(place))

/** The keys of a table, without its extensions. */
export const entriesIn = (table: unknown): [string, unknown][] =>
  Object.entries(objectIn(table)).filter(([key]) => !key.startsWith('x-'))

/** Reads what requests and responses carry. Swagger says the same with other keys. */
export class MessageReader {
  private readonly bundle: Bundle
  private readonly parameters = new Map<Json, Parameter>()

  constructor(private readonly shapes: Shapes) {
    this.bundle = shapes.bundle
  }

  parameter(parameter: Json, name: string, stated = parameter.in): Parameter {
    const known = this.parameters.get(parameter)
    if (known?.name === name) return known
    const place = isPlace(stated) ? stated : 'query'
    const [media] = this.media(parameter.content)
    // In Swagger a parameter is its own schema, and many later specs still write it so.
    const schema = parameter.schema ?? { ...parameter, description: undefined, $ref: undefined, examples: undefined }
    const read: Parameter = {
      name,
      place,
      isRequired: place === 'path' || isSet(parameter.required),
      isDeprecated: isSet(parameter.deprecated),
      description: this.bundle.prose(parameter),
      shape: media?.shape ?? this.shapes.of(schema),
      examples: [...this.examples(parameter), ...(media?.examples ?? [])],
      ...this.encoding(parameter, place === 'path' || place === 'header' ? 'simple' : 'form'),
      mediaType: media?.type,
    }
    this.parameters.set(parameter, read)
    return read
  }

  /** `parameters` are the operation's, among which Swagger has the body. */
  body(operation: Json, parameters: Json[]): Body | undefined {
    if (operation.requestBody) {
      const body = this.bundle.follow(operation.requestBody)
      return { description: this.bundle.prose(body), isRequired: isSet(body.required), media: this.media(body.content) }
    }
    const types = textsIn(operation.consumes ?? this.bundle.root.consumes)
    const whole = parameters.find((parameter) => parameter.in === 'body')
    if (!whole)
      return this.form(
        parameters.filter((parameter) => parameter.in === 'formData'),
        types,
      )
    const [shape, examples] = [this.shapes.of(whole.schema), this.examples(whole)]
    const media = (types.length > 0 ? types : ['application/json']).map((type) => ({
      type,
      shape,
      examples,
      encodings: new Map(),
    }))
    return { description: this.bundle.prose(whole), isRequired: isSet(whole.required), media }
  }

  responses(operation: Json): Response[] {
    const { bundle } = this
    return entriesIn(operation.responses).map(([code, value]) => {
      const response = bundle.follow(value)
      return {
        code,
        summary: textIn(response.summary),
        description: bundle.prose(response),
        headers: this.headers(response),
        media: response.content ? this.media(response.content) : this.produced(response, operation),
        links: Object.entries(objectIn(response.links)).map(([name, written]) => {
          const link = bundle.follow(written)
          const given = Object.entries({
            operationRef: link.operationRef,
            ...objectIn(link.parameters),
            requestBody: link.requestBody,
          })
          const facts = given.flatMap(([key, one]): [string, string[]][] =>
            one === undefined ? [] : [[key, [toText(one)]]],
          )
          return { name, operationId: textIn(link.operationId), description: bundle.prose(link), facts }
        }),
      }
    })
  }

  private headers(owner: Json): Parameter[] {
    return Object.entries(objectIn(owner.headers)).map(([name, header]) =>
      this.parameter(this.bundle.follow(header), name, 'header'),
    )
  }

  private produced({ schema, examples }: Json, operation: Json): Media[] {
    const byType = objectIn(examples)
    const stated = textsIn(operation.produces ?? this.bundle.root.produces)
    const types = new Set([...(schema ? stated : []), ...Object.keys(byType)])
    if (schema && types.size === 0) types.add('application/json')
    const shape = schema ? this.shapes.of(schema) : undefined
    return [...types].map((type) => ({
      type,
      shape,
      examples: Object.hasOwn(byType, type) ? [{ value: byType[type] }] : [],
      encodings: new Map(),
    }))
  }

  private form(fields: Json[], types: string[]): Body | undefined {
    if (fields.length === 0) return undefined
    const named = fields.map((field) => [textIn(field.name) ?? '', field] as const)
    const shape = this.shapes.of({ type: 'object', properties: Object.fromEntries(named) })
    const encodings = new Map(named.map(([name, field]) => [name, this.encoding(field, 'form')]))
    const forms = types.filter((type) => type.includes('form'))
    const usual = fields.some(({ type }) => type === 'file')
      ? 'multipart/form-data'
      : 'application/x-www-form-urlencoded'
    const media = (forms.length > 0 ? forms : [usual]).map((type) => ({ type, shape, examples: [], encodings }))
    return { isRequired: fields.some(({ required }) => isSet(required)), media }
  }

  private media(content: unknown): Media[] {
    return Object.entries(objectIn(content)).flatMap(([type, value]) => {
      const media = this.bundle.follow(value)
      const encodings = Object.entries(objectIn(media.encoding)).map(([name, one]): [string, Encoding] => {
        const stated = objectIn(one)
        const hasStyle = ['style', 'explode', 'allowReserved'].some((key) => key in stated)
        const mediaType = hasStyle ? undefined : textIn(stated.contentType)
        return [name, { ...this.encoding(stated, 'form'), mediaType, headers: this.headers(stated) }]
      })
      const shapeOf = (schema: unknown): Shape | undefined =>
        schema === undefined ? undefined : this.shapes.of(schema)
      const whole = {
        type,
        shape: shapeOf(media.schema),
        examples: this.examples(media),
        encodings: new Map(encodings),
      }
      if (media.itemSchema === undefined) return whole
      const items = { ...whole, shape: shapeOf(media.itemSchema), isStream: true }
      return whole.shape ? [whole, { ...items, examples: [] }] : items
    })
  }

  private encoding(owner: Json, usual: string): Encoding {
    const format = textIn(owner.collectionFormat)
    if (this.bundle.isSwagger || format !== undefined)
      return {
        style: lookUp(styleOfFormat, format) ?? usual,
        explode: format === 'multi',
        itemStyles: itemStylesOf(owner),
      }
    const style = textIn(owner.style) ?? usual
    const explode = isSet(owner.explode ?? (style === 'form' || style === 'cookie'))
    return { style, explode, allowReserved: isSet(owner.allowReserved) }
  }

  private examples(owner: Json): Example[] {
    const single = owner.example ?? owner['x-example']
    const named = Object.entries(owner.examples ?? {}).flatMap(([key, written]: [string, unknown]): Example[] => {
      const example = this.bundle.follow(written)
      const summary = textIn(example.summary)
      const value = [example.dataValue, example.value, example.serializedValue].find((one) => one !== undefined)
      const url = textIn(example.externalValue)
      if (value !== undefined || url !== undefined)
        return [
          {
            name: key,
            summary,
            description: this.bundle.prose(example),
            value,
            url,
            isSerialised: value === example.serializedValue,
          },
        ]
      // Its author has left out the object around the value.
      return '$ref' in example || 'summary' in example ? [] : [{ name: key, value: written }]
    })
    return single === undefined ? named : [{ value: single }, ...named]
  }
}
