import { buildIn, folderWith } from './project.js'

export const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
export const json = (schema, more = {}) => ({ content: { 'application/json': { schema, ...more } } })
export const ok = (schema, more) => ({ responses: { 200: { description: 'Fine.', ...json(schema, more) } } })
export const object = (properties, more = {}) => ({ type: 'object', properties, ...more })
export const string = { type: 'string' }

export function specOf(paths, schemas = {}, more = {}) {
  const components = { schemas, ...more.components }
  return { openapi: '3.1.0', info: { title: 'Orchard', version: '1' }, paths, ...more, components }
}

export function withReference(site) {
  const tidy = (text) => text.replace(/\s+/g, ' ').trim()
  return {
    ...site,
    messages: site.problems.map(({ file, line, message }) => `${file}:${line} ${message}`),
    /** The outermost fields in a part of a page, as in `name string required`. */
    fields: (path, within = 'main') => site.texts(path, `${within} .fields:not(.fields *, .aside *) > dt`).map(tidy),
    /** All that is said of the field with this id. */
    about: (path, id) => tidy(site.page(path)(`[id="${id}"] + dd`).text()),
    /** The code in each tab beside the page, by the tab's label. */
    samples(path) {
      const $ = site.page(path)
      const tabs = $('.samples .tab').toArray()
      return Object.fromEntries(
        tabs.map((tab) => [$(tab).children('.tab-label').text(), $(tab).find('pre').first().text()]),
      )
    },
  }
}

/** Builds a project whose only source is the first of these files. A value that is no text is written as JSON. */
export async function buildSpecFiles(files, source = {}, options = {}) {
  const texts = Object.entries(files).map(([path, content]) => [
    path,
    typeof content === 'string' ? content : JSON.stringify(content, null, 1),
  ])
  const config = { sources: [{ path: texts[0][0], ...source }] }
  return withReference(await buildIn(folderWith(Object.fromEntries(texts)), { config, ...options }))
}

export const buildSpec = (spec, source, options) => buildSpecFiles({ 'api.json': spec }, source, options)
