import { UsageError } from '../model/diagnostic.js'
import { decodeLeniently } from '../util/paths.js'

/** What an address from the browser names. Without an id or a title, it is the whole space. */
export interface WikiAddress {
  /** The top of the wiki, with its context path and no slash at the end. */
  base: string
  space?: string
  id?: string
  title?: string
  type: 'page' | 'blogpost' | 'folder'
}

/** As in `/confluence/display/KEY/Title`. */
const wikiPath = /^(?<context>.*?)\/(?<kind>spaces|display|pages|x)\/(?<rest>.+)$/

/** A short link is the id's bytes, lowest first, in base64 with `-` and `_` for `/` and `+`. */
function idOfShortLink(code: string): string {
  const bytes = Buffer.from(code.replaceAll('-', '/').replaceAll('_', '+').padEnd(11, 'A'), 'base64')
  return String(bytes.readBigUInt64LE())
}

function named(kind: string, steps: string[], query: URLSearchParams): Omit<WikiAddress, 'base'> | undefined {
  const [first = '', second = '', ...others] = steps
  const asked = (name: string): string | undefined => query.get(name) ?? undefined
  if (kind === 'x') return /^[\w-]{1,11}$/.test(first) ? { id: idOfShortLink(first), type: 'page' } : undefined
  if (first.endsWith('.action'))
    return { space: asked('spaceKey') ?? asked('key'), id: asked('pageId'), title: asked('title'), type: 'page' }
  const space = decodeLeniently(first)
  if (kind === 'display') {
    const title = steps.length > 1 ? decodeLeniently(steps.at(-1)?.replaceAll('+', ' ') ?? '') : undefined
    return { space, title, type: others.length === 3 ? 'blogpost' : 'page' }
  }
  if (kind !== 'spaces') return undefined
  // A blog post's id follows its date.
  const id = (second === 'blog' && others.length > 3 ? others.slice(3) : others).find((step) => /^\d+$/.test(step))
  const type = ({ blog: 'blogpost', folder: 'folder' } as const)[second] ?? 'page'
  return { space, id, type }
}

export function parseAddress(text: string): WikiAddress {
  const url = URL.canParse(text) ? new URL(text) : undefined
  if (url && url.username + url.password !== '')
    throw new UsageError(
      'the address holds credentials',
      'take them out, and set CONFLUENCE_TOKEN, with CONFLUENCE_USER on Cloud',
    )
  const { context = '', kind = '', rest = '' } = wikiPath.exec(url?.pathname ?? '')?.groups ?? {}
  const found =
    url && /^https?:$/.test(url.protocol) ? named(kind, rest.split('/').filter(Boolean), url.searchParams) : undefined
  if (url && found && (found.space ?? found.id) && /^\d*$/.test(found.id ?? ''))
    return { ...found, base: url.origin + context }
  throw new UsageError(
    'that is not the address of a Confluence space or page',
    'open it in the browser and copy the address, such as https://example.atlassian.net/wiki/spaces/KEY/overview',
  )
}
