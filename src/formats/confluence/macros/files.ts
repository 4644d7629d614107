import { inflateRawSync } from 'node:zlib'
import type { Image, Link, ListItem, RootContent } from 'mdast'
import picomatch from 'picomatch'
import { asLine, placeholder, type BuiltIn } from '../../../macros/context.js'
import { numberIn, parameter } from '../../../macros/parameters.js'
import type { Macro } from '../../../model/nodes.js'
import type { Reference } from '../../../model/reference.js'
import { boldLine, box, text } from '../../../tree/builders.js'
import { compareText, naturalKey } from '../../../util/collections.js'
import { decodeLeniently, withoutExtension } from '../../../util/paths.js'
import { imageOf, isPlayable } from '../links.js'
import type { WikiAttachment, WikiReference } from '../model.js'
import { pageNamedBy } from './page-parameter.js'

const pictures = /\.(?:png|jpe?g|gif|svg|webp)$/i

const attached = (macro: Macro, name: string): WikiReference => ({
  kind: 'wiki',
  ...pageNamedBy(macro, 'page'),
  attachment: name,
})
const linkTo = (reference: Reference, label: string): Link => ({
  type: 'link',
  url: '',
  data: { reference },
  children: [text(label)],
})
const imageAt = (reference: Reference, alt: string, width?: number): Image => ({
  type: 'image',
  url: '',
  alt,
  data: { reference, width },
})
const byName = (files: WikiAttachment[] = []): WikiAttachment[] =>
  files.toSorted((a, b) => compareText(naturalKey(a.name), naturalKey(b.name)))

/** An export may leave out the files themselves, which is no fault of the page's; their names are still listed. */
export const attachments: BuiltIn = (macro, { meta }) => {
  // The patterns are regular expressions. Only their common form is honoured, as running them could take for ever.
  const globs = parameter(macro, 'patterns')
    ?.split(',')
    .map((pattern) => pattern.trim().replaceAll('.*', '*').replaceAll('\\.', '.'))
  const isWanted = globs?.every((glob) => /^[\w .*-]+$/.test(glob) && glob.split('*').length <= 3)
    ? picomatch(globs, { nocase: true })
    : () => true
  const items = byName(meta.wiki?.attachments)
    .filter(({ name }) => isWanted(name))
    .map(({ name, file }): ListItem => ({
      type: 'listItem',
      children: [{ type: 'paragraph', children: [linkTo({ kind: 'file', path: file, isOptional: true }, name)] }],
    }))
  if (items.length > 0) return { type: 'list', spread: false, children: items }
  return meta.wiki?.attachments ? [] : placeholder(macro)
}

export const gallery: BuiltIn = (macro, { meta }) => {
  const listed = (key: string): string[] | undefined =>
    parameter(macro, key)
      ?.split(',')
      .map((name) => name.trim())
  const own = byName(meta.wiki?.attachments)
    .map(({ name }) => name)
    .filter((name) => pictures.test(name))
  const names = (listed('include') ?? (parameter(macro, 'page') === undefined ? own : [])).filter(
    (name) => !listed('exclude')?.includes(name),
  )
  const title = parameter(macro, 'title')
  const links = names.map((name): Link => ({
    ...linkTo(attached(macro, name), name),
    children: [imageAt(attached(macro, name), name)],
  }))
  const heading: RootContent[] = title === undefined ? [] : [boldLine(title)]
  return links.length > 0 ? [...heading, box('div', 'gallery', links)] : placeholder(macro, title)
}

export const viewFile: BuiltIn = (macro) => {
  const name = parameter(macro, 'name', '')
  if (name === undefined) return placeholder(macro)
  const file = attached(macro, name)
  const size = { width: parameter(macro, 'width') }
  return asLine(
    macro,
    isPlayable(name) || pictures.test(name) ? imageOf(file, { alt: name, ...size }) : linkTo(file, name),
  )
}

/** An app in the cloud draws it in a frame, of which an export has nothing. */
const absentDiagram: BuiltIn = (macro, { report }) => {
  report(
    'undrawn-diagram',
    `the ${macro.name} diagram is not in the export, so it cannot be shown`,
    'export the space as XML, or use fanfold pull; both have a picture of it',
  )
  return placeholder(macro)
}

/** Gliffy and draw.io attach a picture of each diagram, under its name. */
export const drawing: BuiltIn = (macro, context) => {
  const name = parameter(macro, 'diagramName', 'name')
  if (name === undefined) return absentDiagram(macro, context)
  const alt = parameter(macro, 'diagramDisplayName', 'displayName') ?? name
  return { type: 'paragraph', children: [imageAt(attached(macro, `${name}.png`), alt, numberIn(macro, 'width'))] }
}

const largestDiagram = 1_000_000

/** The source is percent-encoded, deflated unless it says otherwise, and in base64. */
function sourceOfDiagram(macro: Macro): string | undefined {
  const bytes = Buffer.from(parameter(macro, 'data') ?? '', 'base64')
  try {
    const isPlain = parameter(macro, 'compressed') === 'false'
    const encoded = isPlain ? bytes : inflateRawSync(bytes, { maxOutputLength: largestDiagram })
    return decodeLeniently(encoded.toString()) || undefined
  } catch {
    return undefined
  }
}

/** PlantUML for Cloud attaches a picture, and keeps the source in a parameter. */
export const cloudDiagram: BuiltIn = (macro, context) => {
  const { meta, warn } = context
  const [name, value] = [parameter(macro, 'filename'), sourceOfDiagram(macro)]
  if (value === undefined && parameter(macro, 'data') !== undefined) warn("the diagram's source cannot be decoded")
  const codeIn = (lang?: string): RootContent[] => (value === undefined ? [] : [{ type: 'code', lang, value }])
  const hasPicture = value === undefined || meta.wiki?.attachments?.some((file) => file.name === name)
  if (name === undefined && parameter(macro, 'data') === undefined) return absentDiagram(macro, context)
  if (name === undefined || !hasPicture) return value === undefined ? placeholder(macro) : codeIn('plantuml')
  const picture = asLine(
    { ...macro, inline: false },
    imageAt(attached(macro, name), withoutExtension(name), numberIn(macro, 'width')),
  )
  return value === undefined ? picture : [picture, { type: 'details', title: 'PlantUML', children: codeIn() }]
}
