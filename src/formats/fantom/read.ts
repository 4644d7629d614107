import type { ReadContext, Reader } from '../../compile/reader.js'
import type { Reading } from '../../model/page.js'
import { joinPath, nameOf, withoutExtension } from '../../util/paths.js'
import { parseApidoc } from './compiled/apidoc.js'
import type { TypeDeclaration } from './declarations.js'
import type { FantomDocument } from './document.js'
import { parseContents, placementsOfTitles } from './fog.js'
import { listingPage } from './pages/listing.js'
import { podPage } from './pages/pod.js'
import { readType } from './pages/type.js'
import { readChapter } from './prose.js'
import { parseSource } from './source/parser.js'

type Context = ReadContext<FantomDocument>

function readTypes(declarations: TypeDeclaration[], listing: string | undefined, context: Context): Reading {
  const read = declarations.map((declaration) => readType(declaration, listing, context))
  return {
    pages: read.flatMap(({ page }) => page ?? []),
    facts: { api: { pod: context.data.pod, home: context.data.home, types: read.map(({ type }) => type) } },
  }
}

function readSource(listing: string | undefined, context: Context): Reading {
  const reading = readTypes(parseSource(context.text), listing, context)
  const types = reading.pages.map(({ meta }) => meta.title)
  if (listing !== undefined && types.length > 0)
    reading.pages.push(listingPage(context.text, listing, context.data, types))
  return reading
}

export const readFantom: Reader<FantomDocument> = (context) => {
  const { text, file, data } = context
  const contents = (): Reading['placements'] => parseContents(text, data.home)
  switch (data.kind) {
    case 'home':
      return {
        pages: [podPage(context, data)],
        placements: /\.fog$/i.test(file) ? contents() : undefined,
        facts: { api: { pod: data.pod, home: data.home, about: data.about } },
      }
    case 'contents':
      return { pages: [], placements: contents() }
    case 'titles':
      return { pages: [], placements: placementsOfTitles(text, data.home) }
    case 'chapter': {
      const name = withoutExtension(nameOf(file))
      return { pages: [readChapter(context, joinPath(data.home, name.toLowerCase() === 'index' ? 'overview' : name))] }
    }
    case 'source':
      return readSource(data.listing, context)
    case 'listing':
      return { pages: [listingPage(text, nameOf(file), data)] }
    case 'apidoc': {
      const type = parseApidoc(text)
      const { sourceName = '' } = type
      const isListed = /^[^/]+$/.test(sourceName) && data.listings.includes(`/${sourceName}/`)
      return readTypes([type], isListed ? sourceName : undefined, context)
    }
  }
}
