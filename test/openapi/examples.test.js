import Ajv from 'ajv/dist/2020.js'
import addFormats from 'ajv-formats'
import { beforeAll, expect, test } from 'vitest'
import { buildSpec, object, ok, ref, specOf, string } from '../support/openapi.js'

const required = (properties) => object(properties, { required: Object.keys(properties) })
const schemas = {
  Formats: required(
    Object.fromEntries(
      ['date', 'date-time', 'email', 'uri', 'uuid', 'ipv4', 'byte'].map((format) => [format, { ...string, format }]),
    ),
  ),
  Limits: required({
    low: { type: 'integer', minimum: 7, multipleOf: 5 },
    above: { type: 'number', exclusiveMinimum: 3 },
    below: { type: 'integer', maximum: -4 },
    long: { ...string, minLength: 9 },
    short: { ...string, maxLength: 2 },
    several: { type: 'array', items: string, minItems: 3 },
    pair: { type: 'array', prefixItems: [string, { type: 'integer' }] },
  }),
  Patterns: required({
    code: { ...string, pattern: '^[A-Z]{3}-\\d{4}$' },
    hash: { ...string, pattern: '^[0-9a-f]+$', minLength: 40, maxLength: 40 },
  }),
  StaleExamples: required({
    count: { type: 'integer', example: 'many' },
    kind: { enum: ['pear'], example: 'plum' },
    at: { ...string, format: 'date-time', example: 'noon' },
  }),
  EitherField: { ...object({ a: string, b: string }), oneOf: [{ required: ['a'] }, { required: ['b'] }] },
  Overlapping: { oneOf: [required({ a: string, b: string }), required({ a: string })] },
  Circular: required({
    name: string,
    parent: { anyOf: [ref('Circular'), { type: 'null' }] },
    children: { type: 'array', items: ref('Circular') },
  }),
  Unique: { type: 'array', minItems: 3, uniqueItems: true, items: string },
  Tightest: { allOf: [{ type: 'integer', minimum: 10 }, { minimum: 1 }] },
  TwoChoices: {
    allOf: ['ab', 'cd'].map((names) => ({ oneOf: [...names].map((name) => required({ [name]: string })) })),
  },
  Negated: { ...string, pattern: '^shelves/[^/]+$' },
  Extended: { allOf: [ref('Limits'), required({ more: { const: 3 } })] },
  Table: { type: 'object', additionalProperties: { type: 'boolean' }, required: ['first'] },
}

let site
beforeAll(async () => {
  site = await buildSpec(
    specOf(
      Object.fromEntries(
        Object.keys(schemas).map((name) => [`/${name}`, { get: { operationId: name, ...ok(ref(name)) } }]),
      ),
      schemas,
    ),
  )
})

test.each(Object.keys(schemas))('a made-up example fits its schema: %s', (name) => {
  const validate = addFormats(new Ajv({ strict: false })).compile({ ...ref(name), components: { schemas } })
  validate(JSON.parse(site.samples(`operations/${name}.html`)[200]))
  expect(validate.errors).toBeNull()
})
