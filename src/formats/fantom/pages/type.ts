import type { RootContent } from 'mdast'
import {
  deprecationNotice,
  heading,
  signature,
  sourceLink,
  summaryOf,
  summaryTable,
  type SummaryRow,
} from '../../../api/nodes.js'
import { shortSignature, type Piece } from '../../../api/symbol.js'
import type { ReadContext } from '../../../compile/reader.js'
import type { Page } from '../../../model/page.js'
import type { PageSymbol } from '../../../model/symbol.js'
import { box, text, textLink } from '../../../tree/builders.js'
import { compareText, groupBy } from '../../../util/collections.js'
import { joinPath } from '../../../util/paths.js'
import { deprecationOf, isPublished, type ApiSlot, type ApiType, type Definition } from '../api/facts.js'
import { facetDeclaration, slotDeclaration, typeDeclaration } from '../api/pieces.js'
import type { SlotDeclaration, TypeDeclaration } from '../declarations.js'
import type { FantomDocument } from '../document.js'
import { readComment } from '../prose.js'
import { listingRoute } from './listing.js'
import { ask } from './nodes.js'

type Context = ReadContext<FantomDocument>

interface DocumentedSlot {
  slot: ApiSlot
  body: RootContent[]
}

const sectionOrder = ['enumValues', 'constructors', 'fields', 'methods'] as const
const sectionOf = ({ slot: { kind, flags } }: DocumentedSlot): (typeof sectionOrder)[number] =>
  flags.includes('enum') ? 'enumValues' : `${kind}s`

function deprecation(definition: Definition): RootContent[] {
  const message = deprecationOf(definition)
  if (message === undefined) return []
  return deprecationNotice(message === '' ? [] : [{ type: 'paragraph', children: [text(message)] }])
}

function previewOf(definition: ApiType | ApiSlot, declaration: Piece[]): Partial<PageSymbol> {
  const isDeprecated = deprecationOf(definition) !== undefined || undefined
  return { signature: shortSignature(declaration), summary: definition.summary, isDeprecated }
}

function linkToListing({ line }: Definition, listing: string | undefined, { data, strings }: Context): RootContent[] {
  if (listing === undefined) return []
  return sourceLink({ kind: 'route', route: listingRoute(data.home, listing), anchor: `line${line}` }, strings)
}

function summaryRow({ slot }: DocumentedSlot): SummaryRow {
  const isInherited = slot.summary === undefined && slot.flags.includes('override')
  return {
    link: textLink(`#${slot.name}`, slot.name),
    about: isInherited ? ask('inheritedSummary', slot.name) : text(slot.summary ?? ''),
    isDeprecated: deprecationOf(slot) !== undefined,
  }
}

function slotSection(
  { slot, body }: DocumentedSlot,
  symbol: string,
  listing: string | undefined,
  context: Context,
): RootContent {
  const shown = slot.flags.includes('enum') ? { ...slot, flags: ['static', 'const'] } : slot
  return box('section', 'slot', [
    heading(3, slot.name, { id: slot.name, symbol: `${symbol}.${slot.name}` }),
    ...linkToListing(slot, listing, context),
    signature(...slot.facets.map(facetDeclaration), slotDeclaration(shown)),
    ...(slot.flags.includes('override') || context.source.version ? [ask('notes', slot.name)] : []),
    ...deprecation(slot),
    ...(body.length > 0 ? [{ type: 'fragment', name: slot.name, children: body } as const] : []),
    ...(body.length === 0 && slot.flags.includes('override') ? [ask('inheritedComment', slot.name)] : []),
  ])
}

function documented({ comment, ...slot }: SlotDeclaration, context: Context): DocumentedSlot {
  const body = isPublished(slot) ? readComment(comment, 4, context) : []
  return { slot: { ...slot, summary: summaryOf(body) }, body }
}

/** The facts of a type, and its page unless it is hidden. `listing` is the name of its published source. */
export function readType(
  declaration: TypeDeclaration,
  listing: string | undefined,
  context: Context,
): { type: ApiType; page?: Page } {
  const { name, kind, flags, facets, line, supertypes, bases, usings, comment } = declaration
  const visible = declaration.slots.filter(
    (slot) => !slot.flags.includes('private') && !slot.flags.includes('internal'),
  )
  for (const { comment: unpublished } of [declaration, ...declaration.slots].filter(
    (entry) => !isPublished(declaration) || !isPublished(entry),
  ))
    if (unpublished) context.omit(unpublished.text)
  const facts = { name, kind, flags, facets, line, supertypes, bases, usings }
  if (!isPublished(declaration))
    return { type: { ...facts, slots: visible.map((slot) => ({ ...slot, comment: undefined })) } }

  const { data, strings } = context
  const body = readComment(comment, 2, context)
  const slots = visible.map((slot) => documented(slot, context))
  const type: ApiType = { ...facts, summary: summaryOf(body), slots: slots.map(({ slot }) => slot) }
  const symbol = `${data.pod}::${name}`
  const bySection = groupBy(
    slots.filter(({ slot }) => isPublished(slot)),
    sectionOf,
  )
  const sections = sectionOrder.flatMap((section) => {
    const members = bySection.get(section)
    if (section !== 'enumValues')
      members?.sort((a, b) => compareText(a.slot.name.toLowerCase(), b.slot.name.toLowerCase()))
    return members ? [{ section, members }] : []
  })

  const listed = sections.flatMap(({ members }) => members)
  const symbols: PageSymbol[] = [
    { name: symbol, role: 'fan:type', ...previewOf(type, typeDeclaration(type, data.pod)) },
    ...listed.map(({ slot }) => ({
      name: `${symbol}.${slot.name}`,
      role: `fan:${slot.kind}`,
      anchor: slot.name,
      ...previewOf(slot, slotDeclaration(slot)),
    })),
  ]

  const children: RootContent[] = [
    box('div', 'declaration', [
      ...linkToListing(type, listing, context),
      signature(...facets.map(facetDeclaration), typeDeclaration(type, data.pod)),
    ]),
    ask('notes'),
    ask('hierarchy'),
    ...deprecation(type),
    ...body,
    ...(sections.length > 0 ? [heading(2, strings.slots), summaryTable(listed.map(summaryRow))] : []),
    ask('otherSlots'),
    ...sections.map(({ section, members }) =>
      box('section', 'slots', [
        heading(2, strings[section]),
        ...members.map((member) => slotSection(member, symbol, listing, context)),
      ]),
    ),
  ]
  // A type named Index would take the address of its pod on a disk that ignores case.
  const route = joinPath(data.home, name.toLowerCase() === 'index' ? `${name}-type` : name)
  return {
    type,
    page: {
      meta: { route, title: name, description: type.summary, pod: data.pod, symbol, symbols },
      tree: { type: 'root', children },
    },
  }
}
