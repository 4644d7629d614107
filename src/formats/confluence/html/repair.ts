import { lookUp } from '../../../util/collections.js'
import type { BodyContext } from '../context.js'
import { find, isTag, localName, rawText, type Markup, type Tag } from './dom.js'

// A faulty exporter drops a macro's own element, and with it the name. Its parameters and body remain, side by side.

const nameOf = ({ attributes }: Tag): string => attributes['ac:name'] ?? attributes.name ?? ''
const isBody = (tag: Tag): boolean => /^(plain|rich)-text-body$/.test(localName(tag))
const isParameter = (tag: Tag): boolean => /^(default-)?parameter$/.test(localName(tag))

/** A test for parameters by their names, which are separated by spaces. */
const oneOf = (names: string): RegExp => new RegExp(`^(?:${names.replaceAll(' ', '|')})$`)

/** Macros without a body: the parameters that give each away, and the others that it may have. */
const bodiless: [name: string, telling: RegExp, other: RegExp][] = [
  [
    'contentbylabel',
    oneOf('cql label labels showLabels showSpace'),
    oneOf('title max maxResults space spaces type sort reverse operator excerpt excerptType'),
  ],
  ['toc', oneOf('minLevel maxLevel outline printable'), oneOf('style type class indent exclude include separator')],
  ['jira', oneOf('key jqlQuery serverId server'), oneOf('columns columnIds maximumIssues showSummary')],
  ['children', oneOf('all depth first'), oneOf('page sort reverse style excerpt excerptType')],
  ['status', oneOf('colour subtle'), oneOf('title')],
  ['drawio', oneOf('diagramName'), oneOf('width border revision diagramWidth simpleViewer links tbstyle lbox')],
  ['gliffy', oneOf('size pagePin'), oneOf('name border version align page space')],
]

function inferName(parameters: Tag[], body: Tag | undefined): string {
  const has = (pattern: RegExp): boolean => parameters.some((parameter) => pattern.test(nameOf(parameter)))
  if (!body && parameters.length === 1 && find(parameters[0], 'a, link, ac:link')) return 'include'
  if (!body) {
    const told = bodiless.find(([, telling]) => has(telling))?.[0]
    if (told !== undefined) return told
    if (has(/^(style|type)$/)) return 'toc'
    return has(/^name$/) ? 'gliffy' : 'unknown'
  }
  if (localName(body) === 'plain-text-body') {
    if (!has(/^(language|lang|title|)$/) && /^\s*\{[a-z-]+[:}]/.test(rawText(body))) return 'unmigrated-wiki-markup'
    return has(/^nopanel$/) ? 'noformat' : 'code'
  }
  if (has(/^(hidden|atlassian-macro-output-type)$/) && !has(/^(style|class|title)$/)) return 'excerpt'
  if (has(/^(style|class|id)$/)) return 'div'
  if (has(/^(bgColor|border\w+|titleBGColor|titleColor)$/)) return 'panel'
  if (has(/^width$/)) return 'column'
  return has(/^border$/) ? 'section' : 'info'
}

/** How many of the parameters, from the first, belong to a macro without a body that another macro follows. */
function bodilessLength(parameters: Tag[]): number {
  for (const [, telling, other] of bodiless) {
    const end = parameters.findIndex((parameter) => !telling.test(nameOf(parameter)) && !other.test(nameOf(parameter)))
    const run = end < 0 ? parameters : parameters.slice(0, end)
    if (run.some((parameter) => telling.test(nameOf(parameter)))) return run.length
  }
  return 0
}

function rebuilt(parameters: Tag[], body: Tag | undefined, parent: Tag, { report, positionAt }: BodyContext): Tag {
  const name = inferName(parameters, body)
  const { offset } = parameters[0] ?? body ?? parent
  const what = lookUp({ 'unmigrated-wiki-markup': 'wiki markup', info: 'a callout' }, name) ?? `the macro "${name}"`
  report('repaired-macro', `a macro had lost its name, and was read as ${what}`, { at: positionAt(offset).start })
  const tag: Tag = {
    name: 'ac:structured-macro',
    attributes: { 'ac:name': name },
    classes: [],
    children: [...parameters],
    parent,
    offset,
    end: (body ?? parameters.at(-1) ?? parent).end,
  }
  // The servers that these exporters read from took code to be Java unless it said otherwise.
  if (name === 'code' && !parameters.some((parameter) => /^(language|lang|)$/.test(nameOf(parameter)))) {
    tag.children.push({ ...tag, name: 'parameter', attributes: { 'ac:name': 'language' }, children: ['java'] })
  }
  // They also drew a title's double hyphen as a dash.
  for (const parameter of parameters)
    if (nameOf(parameter) === 'title') parameter.children = [rawText(parameter).replaceAll(' -- ', ' – ')]
  if (body) tag.children.push(body)
  return tag
}

/** Gives each run of orphaned parameters and body its macro element back. */
export function repairMacros(parent: Tag, context: BodyContext): void {
  for (const child of parent.children) if (isTag(child)) repairMacros(child, context)
  if (
    /^(structured-)?macro$/.test(localName(parent)) ||
    !parent.children.some((node) => isTag(node) && (isBody(node) || isParameter(node)))
  )
    return

  const children: Markup[] = []
  let pending: Tag[] = []
  const flush = (body?: Tag): void => {
    for (let length; (length = bodilessLength(pending)) > 0 && (body !== undefined || length < pending.length);) {
      children.push(rebuilt(pending.splice(0, length), undefined, parent, context))
    }
    if (pending.length > 0 || body) children.push(rebuilt(pending, body, parent, context))
    pending = []
  }
  for (const node of parent.children) {
    if (isTag(node) && isBody(node)) flush(node)
    else if (isTag(node) && isParameter(node)) {
      if (pending.length >= 50 || pending.some((parameter) => nameOf(parameter) === nameOf(node))) flush()
      pending.push(node)
    } else if (isTag(node) || node.trim() !== '' || pending.length === 0) {
      flush()
      children.push(node)
    }
  }
  flush()
  parent.children = children
}
