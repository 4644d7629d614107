export const fence = (language, ...lines) => ['```' + language, ...lines, '```'].join('\n')

/** A page of these blocks, and the numbers of its lines that have `marker` in them. */
export function pageOf(blocks, marker) {
  const text = ['# Care', ...blocks].join('\n\n')
  return { text, lines: text.split('\n').flatMap((line, index) => (marker.test(line) ? index + 1 : [])) }
}

export const withCode = (site, code) => site.diagnostics.filter((one) => one.code === code)
export const staleIn = (site) => withCode(site, 'stale-mention')
export const linesOf = (diagnostics) => diagnostics.map(({ line }) => line)

/** The address of each link around inline code, by that code. */
export function linkedCode(site, path) {
  const hrefs = site.values(path, 'main a:has(> code)', 'href')
  return Object.fromEntries(site.texts(path, 'main a > code').map((code, index) => [code, hrefs[index]]))
}

export const pearSpec = `
openapi: 3.1.0
info: { title: Pears, version: '1' }
servers:
  - url: https://api.pears.example/v2
  - url: https://{farm}.farms.example/v2
    variables: { farm: { default: home } }
components:
  securitySchemes:
    login:
      type: oauth2
      flows: { clientCredentials: { tokenUrl: 'https://api.pears.example/v2/login/token', scopes: {} } }
paths:
  /pears:
    get: { operationId: listPears, responses: { 200: { description: All } } }
    post: { operationId: plant, responses: { 201: { description: Made } } }
  /pears/{id}:
    parameters: [{ name: id, in: path, required: true, schema: { type: string } }]
    get: { operationId: pears/get, responses: { 200: { description: One } } }
    delete: { operationId: fellPear, deprecated: true, responses: { 204: { description: Gone } } }
  /photos/{path}:
    parameters: [{ name: path, in: path, required: true, schema: { type: string } }]
    get: { operationId: updatePhoto, responses: { 200: { description: One } } }
`
