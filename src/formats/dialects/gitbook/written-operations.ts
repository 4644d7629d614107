import type { RootContent } from 'mdast'
import { macroTable, type BuiltIn } from '../../../macros/context.js'
import { body } from '../../../macros/layout.js'
import { isSet, parameter } from '../../../macros/parameters.js'
import type { HtmlElement, Macro } from '../../../model/nodes.js'
import type { Strings } from '../../../model/strings.js'
import { box, element, text } from '../../../tree/builders.js'
import { groupBy, lookUp } from '../../../util/collections.js'
import { badge, code, colourOf, pathCode, spaced, statusBadge, titleOfPlace } from '../../openapi/pages/parts.js'
import { wordsOf } from '../../../macros/components.js'

// Operations that their authors wrote out in tags, with no spec. They are drawn as a spec's are.

/** Inner tags are replaced first. This tells the tag around them what each has become. */
const roles = new WeakMap<RootContent, { role: 'title' | 'caption' | 'response' } | { role: 'field'; place: string }>()

function marked(node: HtmlElement, role: NonNullable<ReturnType<typeof roles.get>>): HtmlElement {
  roles.set(node, role)
  return node
}

const having = (role: string, nodes: RootContent[]): HtmlElement[] =>
  nodes.filter((node): node is HtmlElement => roles.get(node)?.role === role)

function placeOf(node: RootContent): string | undefined {
  const found = roles.get(node)
  return found?.role === 'field' ? found.place : undefined
}

/** The editor escapes a parameter as it would Markdown, as in `name="app\_id"`. */
const textOf = (macro: Macro, ...names: string[]): string | undefined =>
  parameter(macro, ...names)?.replace(/\\([!-/:-@[-`{-~])/g, '$1')

const titles: Record<string, keyof Strings> = { ...titleOfPlace, body: 'requestBody', formdata: 'requestBody' }

const field: BuiltIn = (macro, { strings }) => {
  const type = textOf(macro, 'type')
  const term = [
    element('b', {}, [text(textOf(macro, 'name') ?? '')]),
    ...(type === undefined ? [] : [code(type)]),
    ...(isSet(macro, 'required') ? [element('em', {}, [text(strings.required)])] : []),
  ]
  const list = box('dl', 'fields', [element('dt', {}, spaced(term)), element('dd', {}, macro.children)])
  return marked(list, { role: 'field', place: parameter(macro, 'in')?.toLowerCase() ?? 'body' })
}

/** In the oldest form, a tag around the parameters says where they go. */
const fieldsIn =
  (place: string): BuiltIn =>
  ({ children }) => {
    for (const node of having('field', children)) marked(node, { role: 'field', place })
    return children
  }

const response: BuiltIn = (macro) => {
  const [status = '', ...reason] = (textOf(macro, 'status', 'httpCode') ?? '').split(':')
  const words = [reason.join(':').trim(), textOf(macro, 'description') ?? ''].filter(Boolean).join(': ')
  const captions = having('caption', macro.children)
  const title = [
    ...(status === '' ? [] : [statusBadge(status)]),
    text(` ${words}`),
    ...captions.flatMap(({ children }) => children),
  ]
  const rest = macro.children.filter((node) => roles.get(node)?.role !== 'caption')
  const node =
    rest.length > 0
      ? element('details', { className: ['response'] }, [element('summary', {}, title), ...rest])
      : box('p', 'response', title)
  return marked(node, { role: 'response' })
}

/** One plain line goes beside the status. Anything more stays in the body. */
const caption: BuiltIn = (macro) => {
  const words = wordsOf(macro)
  const isLine =
    macro.children.length === 1 &&
    words.length > 0 &&
    words.every(({ type }) => type === 'text' || type === 'inlineCode')
  return isLine ? marked(element('p', {}, words), { role: 'caption' }) : macro.children
}

const summary: BuiltIn = (macro) => {
  const [only, second] = macro.children
  if (!only || (!macro.inline && (second || only.type !== 'paragraph'))) return macro.children
  return marked(box('p', 'embedded-title', wordsOf(macro)), { role: 'title' })
}

function addressOf(macro: Macro): string {
  const [base = '', path = ''] = [textOf(macro, 'baseUrl', 'host'), textOf(macro, 'path')]
  return (path.startsWith('/') ? base.replace(/\/$/, '') : base) + path
}

export const writtenOperation: BuiltIn = (macro, { meta, strings }) => {
  meta.showsOperations = true
  const { children } = macro
  const [title, method = 'GET'] = [textOf(macro, 'summary'), parameter(macro, 'method')?.toUpperCase()]
  const section = (label: string, nodes: RootContent[]): RootContent[] =>
    nodes.length > 0 ? [box('p', 'doc-title', [text(label)]), ...nodes] : []
  const labelOf = (node: RootContent): string => {
    const key = lookUp(titles, placeOf(node))
    return key === undefined ? (placeOf(node) ?? '') : strings[key]
  }
  const responses = having('response', children)
  if (responses[0]?.tagName === 'details') responses[0].properties.open = true
  return box('div', 'embedded', [
    ...(title === undefined ? [] : [box('p', 'embedded-title', [text(title)])]),
    ...having('title', children),
    box('p', 'endpoint', [badge(method, colourOf(method)), text(' '), pathCode(addressOf(macro))]),
    ...children.filter((node) => !roles.has(node) || roles.get(node)?.role === 'caption'),
    ...[...groupBy(having('field', children), labelOf)].flatMap(([label, lists]) =>
      section(label, [
        box(
          'dl',
          'fields',
          lists.flatMap((list) => list.children),
        ),
      ]),
    ),
    ...section(strings.responses, responses),
  ])
}

export const writtenMacros = macroTable({
  'api-method': writtenOperation,
  'api-method-summary': summary,
  'swagger-description openapi-description api-method-description': body,
  'api-method-spec api-method-request api-method-response': body,
  'swagger-parameter openapi-parameter api-method-parameter': field,
  'api-method-path-parameters': fieldsIn('path'),
  'api-method-query-parameters': fieldsIn('query'),
  'api-method-headers': fieldsIn('header'),
  'api-method-body-parameters api-method-form-data-parameters': fieldsIn('body'),
  'swagger-response openapi-response api-method-response-example': response,
  'api-method-response-example-description': caption,
})
