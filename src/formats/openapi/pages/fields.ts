import type { RootContent } from 'mdast'
import { box, element, text, textLink } from '../../../tree/builders.js'
import type { Flag, SchemaView, TypePiece } from '../views/page-data.js'
import { anchorOfField } from '../views/schemas.js'
import { badge, code, factsLine, fold, linkToRoute, spaced, type Pen } from './parts.js'

/** A longer list of values is folded. */
const mostValuesShown = 24

export const typeCode = (type: TypePiece[]): RootContent =>
  element(
    'code',
    {},
    type.map((piece) => (typeof piece === 'string' ? text(piece) : linkToRoute(piece.route, [text(piece.name)]))),
  )

export function flagNodes(flags: Flag[] | undefined, { strings }: Pen): RootContent[] {
  return (flags ?? []).map((flag) => {
    if (flag === 'required') return element('em', {}, [text(strings.required)])
    return badge(strings[flag], flag === 'deprecated' ? 'yellow' : 'grey')
  })
}

/** What a schema says of itself, without its parts. */
export function aboutNodes({ descriptions, facts = [] }: SchemaView, pen: Pen, depth?: number): RootContent[] {
  const { strings, prose } = pen
  if (facts.length === 0) return prose.read(descriptions, depth)
  const words = new Map([
    ['enum', strings.allowedValues],
    ['default', strings.default],
    ['example', strings.example],
    ['required', strings.required],
  ])
  const labelled = facts.map(([keyword, values]): [string, string[]] => [words.get(keyword) ?? keyword, values])
  const long = labelled.filter(([, values]) => values.length > mostValuesShown)
  return [
    ...prose.read(descriptions, depth),
    ...factsLine(labelled.filter((fact) => !long.includes(fact))),
    ...long.map(([label, values]) =>
      fold('aside', [text(`${label} (${values.length})`)], [box('p', 'limits', spaced(values.map(code)))]),
    ),
  ]
}

/** With `prefix`, links can lead to each. */
export function fieldList(fields: SchemaView[], pen: Pen, prefix?: string): RootContent {
  const items = fields.flatMap((field) => {
    const { name = '', isKeyword, type, flags } = field
    const id = prefix === undefined || isKeyword ? undefined : anchorOfField(prefix, name)
    const term = element(
      'dt',
      { id },
      spaced([element(isKeyword ? 'i' : 'b', {}, [text(name)]), typeCode(type), ...flagNodes(flags, pen)]),
    )
    return [
      term,
      element('dd', {}, [...aboutNodes(field, pen), ...foldedParts(field, pen), ...headerNodes(field.headers, pen)]),
    ]
  })
  return box('dl', 'fields', items)
}

export const headerNodes = (headers: SchemaView[] | undefined, pen: Pen): RootContent[] =>
  headers?.length
    ? [fold('aside', [text(`${pen.strings.headers} (${headers.length})`)], [fieldList(headers, pen)])]
    : []

function foldedParts(view: SchemaView, pen: Pen): RootContent[] {
  const { fields, choices, isCopy, more, sameAs, id } = view
  const elsewhere = more
    ? linkToRoute(more.route, [text(more.name)], more.anchor)
    : sameAs && textLink(`#${sameAs.id}`, sameAs.name)
  if (elsewhere) return [box('p', 'aside unsearched copied', [text(`${pen.strings.fields}: `), elsewhere])]
  if (!fields && !choices) return []
  const hidden = isCopy ? ' unsearched copied' : ''
  const folded =
    fields &&
    fold(
      `aside${hidden}`,
      [text(`${pen.strings.fields} (${fields.length})`)],
      [...(id === undefined ? [] : [{ type: 'anchor', id } as const]), fieldList(fields, pen)],
    )
  return [
    ...(folded ? [folded] : []),
    ...choiceNodes(view, pen, false).map((node) => (isCopy ? box('div', hidden.trim(), [node]) : node)),
  ]
}

function choiceNodes({ choices = [] }: SchemaView, pen: Pen, isTop: boolean): RootContent[] {
  const { strings } = pen
  return choices.map(({ keyword, discriminator, options }) => {
    const title = [
      text(`${strings[keyword]} (${options.length})`),
      ...(discriminator === undefined ? [] : [text(`, ${strings.chosenBy} `), code(discriminator)]),
    ]
    const items = options.flatMap((option) => [
      element(
        'dt',
        {},
        spaced([
          ...(option.name === undefined ? [] : [element('b', {}, [text(option.name)])]),
          typeCode(option.type),
          ...flagNodes(option.flags, pen),
        ]),
      ),
      element('dd', {}, [...aboutNodes(option, pen), ...foldedParts(option, pen)]),
    ])
    return fold('aside', title, [box('dl', 'fields', items)], isTop)
  })
}

/** The fields and choices of a whole body or schema, which are open. */
export function partNodes(view: SchemaView, pen: Pen, prefix?: string): RootContent[] {
  return [...(view.fields ? [fieldList(view.fields, pen, prefix)] : []), ...choiceNodes(view, pen, true)]
}
