// Operations before and after one edit: [the edit, old, new, our verdict, the rule of oasdiff that it falls under].
// A rule is named with its level. oasdiff takes "err" and "warn" for breaking, and "info" not.

const ok = { 200: { description: 'Done' } }
const json = (schema) => ({ 'application/json': { schema } })
const object = (properties, required) => ({ type: 'object', properties, required })
const string = (more) => ({ type: 'string', ...more })
const integer = (more) => ({ type: 'integer', ...more })
const list = (items, more) => ({ type: 'array', items, ...more })
const ref = (name) => ({ $ref: `#/components/schemas/${name}` })

const plain = { responses: ok }
const query = (schema, more) => ({ parameters: [{ name: 'q', in: 'query', schema, ...more }], responses: ok })
const header = (name) => ({ parameters: [{ name, in: 'header', required: true, schema: string() }], responses: ok })
const body = (schema, more) => ({ requestBody: { content: json(schema), ...more }, responses: ok })
const takes = (...types) => body({}, { content: Object.fromEntries(types.map((type) => [type, {}])) })
const sent = (schema, required) => body(object({ a: schema }, required && ['a']))
const answer = (schema) => ({ responses: { 200: { description: 'Done', content: json(schema) } } })
const gives = (...types) => ({
  responses: { 200: { description: 'Done', content: Object.fromEntries(types.map((type) => [type, {}])) } },
})
const got = (schema, required) => answer(object({ a: schema }, required && ['a']))
const codes = (...all) => ({ responses: Object.fromEntries(all.map((code) => [code, { description: 'Some' }])) })
const headers = (table) => ({ responses: { 200: { description: 'Done', headers: table } } })
const secured = (...security) => ({ security, responses: ok })
const callback = (post) => ({ callbacks: { ripe: { '{$request.query.url}': { post } } }, responses: ok })
const tagged = (propertyName, mapping) => ({
  oneOf: [ref('Pear'), ref('Plum')],
  discriminator: { propertyName, mapping },
})

const pear = object({ kind: string({ enum: ['pear'] }), juice: integer() })
const plum = object({ kind: string({ enum: ['plum'] }), stone: string() })
const fig = object({ kind: string({ enum: ['fig'] }), seeds: integer() })
const [noFields, nullable] = [object({}), { type: ['string', 'null'] }]
const [oneValue, twoValues] = [string({ enum: ['a'] }), string({ enum: ['a', 'b'] })]

export const components = {
  schemas: { Pear: pear, Poire: pear, Plum: plum, Fig: fig },
  securitySchemes: {
    key: { type: 'apiKey', in: 'header', name: 'X-Key' },
    token: { type: 'apiKey', in: 'header', name: 'x-key' },
    oauth: { type: 'oauth2', flows: { implicit: { authorizationUrl: '/a', scopes: { read: 'r', write: 'w' } } } },
  },
}

// prettier-ignore
export const agreed = [
  ['an operation goes', plain, undefined, 'breaking', 'api-path-removed-without-deprecation err'],
  ['an operation comes', undefined, plain, 'safe', 'endpoint-added info'],
  ['an operation is deprecated', plain, { ...plain, deprecated: true }, 'safe', 'endpoint-deprecated info'],
  ['an operation is no longer deprecated', { ...plain, deprecated: true }, plain, 'safe', 'endpoint-reactivated info'],
  ['an id goes', { ...plain, operationId: 'pick' }, plain, 'safe', 'api-operation-id-removed info'],
  ['a required parameter comes', plain, query(string(), { required: true }), 'breaking', 'new-required-request-parameter err'],
  ['an optional parameter comes', plain, query(string()), 'safe', 'new-optional-request-parameter info'],
  ['a parameter goes', query(string()), plain, 'breaking', 'request-parameter-removed warn'],
  ['a parameter becomes required', query(string()), query(string(), { required: true }), 'breaking', 'request-parameter-became-required err'],
  ['a parameter becomes optional', query(string(), { required: true }), query(string()), 'safe', 'request-parameter-became-optional info'],
  ['a parameter is deprecated', query(string()), query(string(), { deprecated: true }), 'safe', 'request-parameter-deprecated info'],
  ['a parameter becomes a number', query(string()), query(integer()), 'breaking', 'request-parameter-type-changed err'],
  ['a parameter becomes a text', query(integer()), query(string()), 'safe', 'request-parameter-type-generalized info'],
  ['a parameter becomes a list', query(string()), query(list(string())), 'safe', 'request-parameter-type-generalized info'],
  ['a maximum falls', query(integer({ maximum: 100 })), query(integer({ maximum: 50 })), 'breaking', 'request-parameter-max-decreased err'],
  ['a maximum rises', query(integer({ maximum: 50 })), query(integer({ maximum: 100 })), 'safe', 'request-parameter-max-increased info'],
  ['a minimum is set', query(integer()), query(integer({ minimum: 0 })), 'breaking', 'request-parameter-min-set warn'],
  ['a pattern is set', query(string()), query(string({ pattern: '^a' })), 'breaking', 'request-parameter-pattern-added err'],
  ['a pattern goes', query(string({ pattern: '^a' })), query(string()), 'safe', 'request-parameter-pattern-removed info'],
  ['a default changes', query(integer({ default: 1 })), query(integer({ default: 2 })), 'breaking', 'request-parameter-default-value-changed err'],
  ['a parameter loses a value', query(twoValues), query(oneValue), 'breaking', 'request-parameter-enum-value-removed err'],
  ['a parameter gains a value', query(oneValue), query(twoValues), 'safe', 'request-parameter-enum-value-added info'],
  ['a required body comes', plain, body(noFields, { required: true }), 'breaking', 'request-body-added-required err'],
  ['an optional body comes', plain, body(noFields), 'safe', 'request-body-added-optional info'],
  ['a body goes', body(noFields), plain, 'breaking', 'request-body-removed err'],
  ['a body becomes required', body(noFields), body(noFields, { required: true }), 'breaking', 'request-body-became-required err'],
  ['a body loses a media type', takes('image/png', 'image/gif'), takes('image/png'), 'breaking', 'request-body-media-type-removed err'],
  ['a body gains a media type', takes('image/png'), takes('image/png', 'image/gif'), 'safe', 'request-body-media-type-added info'],
  ['a required field comes to a body', body(noFields), sent(string(), true), 'breaking', 'new-required-request-property err'],
  ['an optional field comes to a body', body(noFields), sent(string()), 'safe', 'new-optional-request-property info'],
  ['a body loses a field', sent(string()), body(noFields), 'breaking', 'request-property-removed warn'],
  ['a sent field becomes required', sent(string()), sent(string(), true), 'breaking', 'request-property-became-required err'],
  ['a sent field becomes optional', sent(string(), true), sent(string()), 'safe', 'request-property-became-optional info'],
  ['a sent field changes its type', sent(integer()), sent(string()), 'breaking', 'request-property-type-changed err'],
  ['a sent integer becomes any number', sent(integer()), sent({ type: 'number' }), 'safe', 'request-property-type-generalized info'],
  ['a sent format widens', sent(integer({ format: 'int32' })), sent(integer({ format: 'int64' })), 'safe', 'request-property-type-generalized info'],
  ['a sent field may be null', sent(string()), sent(nullable), 'safe', 'request-property-became-nullable info'],
  ['a sent field may not be null', sent(nullable), sent(string()), 'breaking', 'request-property-became-not-nullable err'],
  ['a sent field becomes an enum', sent(string()), sent(oneValue), 'breaking', 'request-property-became-enum err'],
  ['a sent text must be shorter', sent(string({ maxLength: 9 })), sent(string({ maxLength: 5 })), 'breaking', 'request-property-max-length-decreased err'],
  ['a sent list must be longer', sent(list(string(), { minItems: 1 })), sent(list(string(), { minItems: 2 })), 'breaking', 'request-property-min-items-increased err'],
  ['a sent field changes its default', sent(integer({ default: 1 })), sent(integer({ default: 2 })), 'safe', 'request-property-default-value-changed info'],
  ['a sent constant changes', sent({ const: 1 }), sent({ const: 2 }), 'breaking', 'request-property-const-changed err'],
  ['a sent field needs another', body(pear), body({ ...pear, dependentRequired: { kind: ['juice'] } }), 'breaking', 'request-body-dependent-required-added err'],
  ['a body loses an option', body({ oneOf: [pear, plum, fig] }), body({ oneOf: [pear, plum] }), 'breaking', 'request-body-one-of-removed err'],
  ['a body gains an option', body({ anyOf: [pear, plum] }), body({ anyOf: [fig, pear, plum] }), 'safe', 'request-body-any-of-added info'],
  ['a body gains a base', body({ allOf: [pear] }), body({ allOf: [pear, object({ b: string() }, ['b'])] }), 'breaking', 'request-body-all-of-added err'],
  ['a discriminator comes', body({ oneOf: [ref('Pear'), ref('Plum')] }), body(tagged('kind')), 'safe', 'request-body-discriminator-added info'],
  ['a success goes', codes(200, 202), codes(200), 'breaking', 'response-success-status-removed err'],
  ['a failure goes', codes(200, 404), codes(200), 'safe', 'response-non-success-status-removed info'],
  ['a success comes', codes(200), codes(200, 202), 'safe', 'response-success-status-added info'],
  ['a response loses a media type', gives('text/csv', 'text/html'), gives('text/csv'), 'breaking', 'response-media-type-removed err'],
  ['a media type becomes more special', gives('application/json'), gives('application/pear+json'), 'safe', 'response-media-type-name-specialized info'],
  ['a header goes', headers({ Left: { required: true, schema: integer() } }), headers({}), 'breaking', 'required-response-header-removed err'],
  ['a header comes', headers({}), headers({ Left: { required: true, schema: integer() } }), 'safe', 'response-header-added info'],
  ['a header becomes optional', headers({ Left: { required: true } }), headers({ Left: {} }), 'breaking', 'response-header-became-optional err'],
  ['a response loses a required field', got(string(), true), answer(noFields), 'breaking', 'response-required-property-removed err'],
  ['a response loses an optional field', got(string()), answer(noFields), 'breaking', 'response-optional-property-removed warn'],
  ['a response gains a required field', answer(noFields), got(string(), true), 'safe', 'response-required-property-added info'],
  ['a received field becomes optional', got(string(), true), got(string()), 'breaking', 'response-property-became-optional err'],
  ['a received field becomes required', got(string()), got(string(), true), 'safe', 'response-property-became-required info'],
  ['a received field may be null', got(string()), got(nullable), 'breaking', 'response-property-became-nullable err'],
  ['a received number becomes whole', got({ type: 'number' }), got(integer()), 'safe', 'response-property-type-specialized info'],
  ['a received field gains a value', got(oneValue), got(twoValues), 'breaking', 'response-property-enum-value-added warn'],
  ['a received field loses a value', got(twoValues), got(oneValue), 'safe', 'response-property-enum-value-removed info'],
  ['a received text loses its limit', got(string({ maxLength: 5 })), got(string()), 'breaking', 'response-property-max-length-unset err'],
  ['a response gains an option', answer({ oneOf: [pear, plum] }), answer({ oneOf: [pear, plum, fig] }), 'breaking', 'response-body-one-of-added err'],
  ['a response becomes a choice', answer(pear), answer({ oneOf: [plum, pear] }), 'breaking', 'response-body-wrapped-in-one-of err'],
  ['a scope is no longer needed', secured({ oauth: ['read', 'write'] }), secured({ oauth: ['read'] }), 'safe', 'api-security-scope-removed info'],
  ['another way to sign in comes', secured({ key: [] }), secured({ key: [] }, { oauth: [] }), 'safe', 'api-security-added info'],
]

// prettier-ignore
export const disputed = [
  // The old request is refused.
  ['a key is now needed', plain, secured({ key: [] }), 'breaking', 'api-security-added info'],
  ['a way to sign in goes', secured({ key: [] }, { oauth: [] }), secured({ key: [] }), 'breaking', 'api-security-removed info'],
  ['a scope is now needed', secured({ oauth: ['read'] }), secured({ oauth: ['read', 'write'] }), 'breaking', 'api-security-scope-added info'],
  ['a discriminator is another field', body(tagged('kind')), body(tagged('sort')), 'breaking', 'request-body-discriminator-property-name-changed info'],
  ['a discriminator has another value', body(tagged('kind', { a: 'Pear' })), body(tagged('kind', { b: 'Pear' })), 'breaking', 'request-body-discriminator-mapping-deleted info'],
  // The field leaves the message, or joins it.
  ['a sent field becomes read-only', sent(string()), sent(string({ readOnly: true })), 'breaking', 'request-optional-property-became-read-only info'],
  ['a required field is no longer read-only', sent(string({ readOnly: true }), true), sent(string(), true), 'breaking', 'request-required-property-became-not-read-only info'],
  ['a received field becomes write-only', got(string(), true), got(string({ writeOnly: true }), true), 'breaking', 'response-required-property-became-write-only info'],
  ['a required field is no longer write-only', got(string({ writeOnly: true }), true), got(string(), true), 'safe', 'response-required-property-became-not-write-only warn'],
  // A client can receive what it could not before.
  ['a response gains one of any', answer({ anyOf: [pear, plum] }), answer({ anyOf: [pear, plum, fig] }), 'breaking', 'response-body-any-of-added info'],
  ['a received text loses its pattern', got(string({ pattern: '^a' })), got(string()), 'breaking', 'response-property-pattern-removed info'],
  ['a response loses a base', answer({ allOf: [pear, object({ b: string() })] }), answer({ allOf: [pear] }), 'breaking', 'response-body-all-of-removed info'],
  ['a sent list gains a rule for its first item', sent({ type: 'array' }), sent({ type: 'array', prefixItems: [string()] }), 'breaking', 'request-property-prefix-items-added info'],
  // Every old request is still taken.
  ['a body becomes a choice', body(pear), body({ oneOf: [plum, pear] }), 'safe', 'request-body-wrapped-in-one-of err'],
  ['a body gains an optional base', body({ allOf: [pear] }), body({ allOf: [pear, object({ b: string() })] }), 'safe', 'request-body-all-of-added err'],
  // The old client fails, whatever it was told.
  ['an operation goes after its sunset', { ...plain, deprecated: true, 'x-sunset': '2001-01-01' }, undefined, 'breaking', 'api-path-removed-with-deprecation info'],
]

// prettier-ignore
export const others = [
  ['a callback goes', callback(plain), plain, 'breaking'],
  ['a callback sends a new value', callback(sent(oneValue)), callback(sent(twoValues)), 'breaking'],
  ['a callback always sends a field', callback(sent(string())), callback(sent(string(), true)), 'safe'],
  ['a callback needs a field in its answer', callback(got(string())), callback(got(string(), true)), 'breaking'],
  ['a list is written in another style', query(list(string())), query(list(string()), { explode: false }), 'breaking'],
  ['a body refuses other fields', body(pear), body({ ...pear, additionalProperties: false }), 'breaking'],
  ['a response has no other fields', answer(pear), answer({ ...pear, additionalProperties: false }), 'safe'],
  ['the values of a received map change', answer({ additionalProperties: string() }), answer({ additionalProperties: integer() }), 'breaking'],
  ['a body takes anything', body(pear), body({}), 'safe'],
  ['a bound becomes exclusive', sent(integer({ maximum: 5 })), sent(integer({ exclusiveMaximum: 5 })), 'breaking'],
  ['a step becomes finer', sent({ multipleOf: 0.3 }), sent({ multipleOf: 0.1 }), 'safe'],
  ['the tighter of two bounds falls', sent({ allOf: [{ maximum: 5 }, { maximum: 9 }] }), sent({ allOf: [{ maximum: 4 }, { maximum: 9 }] }), 'breaking'],
  ['more is ruled out', sent({ not: oneValue }), sent({ not: twoValues }), 'breaking'],
  ['an open enum gains a value', got({ 'x-extensible-enum': ['a'] }), got({ 'x-extensible-enum': ['a', 'b'] }), 'safe'],
  ['a moved option gains a field', answer({ oneOf: [pear, plum] }), answer({ oneOf: [object({ ...plum.properties, b: string() }), pear] }), 'safe'],
  ['a choice of types gains an object', body({ anyOf: [string(), integer()] }), body({ anyOf: [string(), integer(), pear] }), 'safe'],
  ['the type around a choice changes', body(string({ anyOf: [{ title: 'A' }, { title: 'B' }] })), body(integer({ anyOf: [{ title: 'A' }, { title: 'B' }] })), 'breaking'],
  ['a sole option gains another', body({ ...tagged('kind', { a: 'Pear' }), oneOf: [ref('Pear')] }), body(tagged('kind', { a: 'Pear' })), 'safe'],
  ['a status becomes a range', codes(200), codes('2XX'), 'safe'],
  ['a schema is inlined', answer(ref('Pear')), answer(pear), 'none'],
  ['a schema is renamed', answer(list(ref('Pear'))), answer(list(ref('Poire'))), 'none'],
  ['options are renamed, inlined and moved', body({ oneOf: [ref('Pear'), ref('Plum')] }), body({ oneOf: [plum, ref('Poire')] }), 'none'],
  ['options are grouped', body({ oneOf: [pear, plum, fig] }), body({ oneOf: [pear, { oneOf: [plum, fig] }] }), 'none'],
  ['a schema is split', body(object({ a: string(), b: string() })), body({ allOf: [object({ a: string() }), object({ b: string() })] }), 'none'],
  ['null is said in another way', got(string({ nullable: true })), got({ oneOf: [{ type: 'null' }, string()] }), 'none'],
  ['types are said in another way', got({ type: ['string', 'integer'] }), got({ anyOf: [integer(), string()] }), 'none'],
  ['an enum is said in another way', got(twoValues), got({ oneOf: [{ const: 'b' }, { const: 'a' }] }), 'none'],
  ['a bound is said in another way', sent({ maximum: 5, exclusiveMaximum: true }), sent({ exclusiveMaximum: 5, minLength: 0 }), 'none'],
  ['a header changes its case', header('X-Tree'), header('x-tree'), 'none'],
  ['a security scheme is renamed', secured({ key: [] }), secured({ token: [] }), 'none'],
  ['a read-only field changes in a body', sent(string({ readOnly: true })), sent(integer({ readOnly: true }), true), 'none'],
  ['only words change', got(string({ description: 'Old' })), { ...got(string({ example: 'a' })), summary: 'New' }, 'none'],
]

// prettier-ignore
export const webhooks = [
  ['goes', plain, undefined, 'breaking'],
  ['sends a new required field', body(noFields), sent(string(), true), 'safe'],
  ['may leave a field out', sent(string(), true), sent(string()), 'breaking'],
  ['sends a new required header', plain, header('X-Tree'), 'safe'],
  ['no longer sends a read-only field', sent(string({ readOnly: true })), body(noFields), 'breaking'],
  ['no longer sends its key', secured({ key: [] }), plain, 'breaking'],
  ['takes fewer values in its answer', got(twoValues), got(oneValue), 'breaking'],
]
