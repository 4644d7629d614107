import type { Image, Link, PhrasingContent, RootContent } from 'mdast'
import { text } from '../../tree/builders.js'
import { firstDefined } from '../../util/collections.js'
import { decodeLeniently, nameOf } from '../../util/paths.js'
import { anyOf } from '../../util/patterns.js'
import { splitUrl } from '../../util/urls.js'
import { wrapText } from './flow.js'
import { describeWikiReference, type WikiReference } from './model.js'

const titleIn = (segment: string): string => decodeLeniently(segment.replaceAll('+', ' '))

/** A tiny link is the page's id in little-endian base64, without its padding. */
function idOfTinyLink(code: string): string {
  return Buffer.concat([Buffer.from(code.replaceAll('-', '/').replaceAll('_', '+').padEnd(11, 'A'), 'base64')], 8)
    .readBigUInt64LE()
    .toString()
}

/** As in `/download/attachments/123/plan.png`. */
const download = /\/download\/(?:attachments|thumbnails)\/(?<id>\d+)\/(?<attachment>[^/?]+)/
/** As in `/pages/viewpage.action?pageId=123`. */
const viewById = /\/viewpage\.action\?(?:.*&)?pageId=(?<id>\d+)/
/** As in `/pages/viewpage.action?spaceKey=DOC&title=Pear+trees`, in either order. */
const viewByTitle = /\/viewpage\.action\?(?=(?:.*&)?spaceKey=(?<space>[^&]+))(?:.*&)?title=(?<title>[^&]+)/
/** Cloud's, as in `/wiki/spaces/DOC/pages/123/Pear+trees`. */
const cloudPage = /\/spaces\/[^/]+\/(?:pages|blog)\/(?:edit-v2\/|\d{4}\/\d\d\/\d\d\/)?(?<id>\d+)(?:[/?]|$)/
/** Server's, as in `/display/DOC/Pear+trees`. A blog post has its date before its title. */
const serverPage = /\/display\/(?<space>[^/?]+)\/(?:\d{4}\/\d\d\/\d\d\/)?(?<title>[^/?]+)\/?(?:\?|$)/
/** As in `/display/DOC` or `/wiki/spaces/DOC/overview`. */
const spaceHome = /\/(?:display|wiki\/spaces)\/(?<space>[^/?]+)(?:\/overview)?\/?(?:\?|$)/
/** As in `/x/ewAB`. */
const tinyLink = /\/x\/(?<tiny>[\w-]{2,11})$/

const addressForms = [download, viewById, viewByTitle, cloudPage, serverPage, spaceHome, tinyLink]

/** What an address on a Confluence server names. If that is not in the site, the address still serves. */
function referenceOfUrl(url: string): WikiReference | undefined {
  if (!/^(https?:)?\//i.test(url) || url.length > 2000) return undefined
  const [address = '', anchor] = url.split('#')
  const parts = firstDefined(addressForms, (form) => form.exec(address)?.groups)
  if (!parts) return undefined
  const { id, tiny, space, title, attachment } = parts
  return {
    kind: 'wiki',
    id: tiny === undefined ? id : idOfTinyLink(tiny),
    space: space && titleIn(space),
    title: title && titleIn(title),
    attachment: attachment && decodeLeniently(attachment),
    anchor: anchor && decodeLeniently(anchor),
    url,
  }
}

/** As in `/wiki/people/5b10`, `/display/~ann` or `/users/viewuserprofile.action`. */
const profileAddress = /\/wiki\/people\/|\/display\/(?:~|%7e)[^/]*\/?$|\/users\/view\w+\.action/i

export const isProfileUrl = (url: string): boolean => profileAddress.test(url)

/** A link around the content, or one that takes its text from its target if there is no content. */
export function linkAround(target: string | WikiReference, content: RootContent[], title?: string): RootContent[] {
  const reference = typeof target === 'string' ? referenceOfUrl(target) : target
  const url = typeof target === 'string' ? target : ''
  const link = (children: PhrasingContent[], untitled?: boolean): Link => ({
    type: 'link',
    url,
    title,
    children,
    data: reference && { reference, untitled },
  })
  const [only, second] = content
  // A smart link's text is its own address.
  const isBare = !second && (!only || (only.type === 'text' && (only.value.trim() === '' || only.value.trim() === url)))
  const slug = only ? undefined : /\/pages\/\d+\/([^/?#]+)/.exec(url)?.[1]
  if (isBare)
    return [
      link(
        [text(slug === undefined ? url || (reference ? describeWikiReference(reference) : '') : titleIn(slug))],
        true,
      ),
    ]
  return wrapText(content, (children) => link(children))
}

function pixels(value: unknown): number | undefined {
  return /^\d+(\.\d+)?(px)?$/.test(String(value))
    ? Math.round(Number.parseFloat(String(value))) || undefined
    : undefined
}

/** By a file's name, as in `tour.mp4`. */
const videos = /\.(?:mp4|m4v|mov|webm|ogv)$/i
const sounds = /\.(?:mp3|m4a|wav|ogg|oga|flac|opus)$/i
/** What a wiki can embed but no browser shows as a picture, as in `plan.pdf`. */
const otherFiles = anyOf(
  {
    documents: /\.(?:pdf|docx?|xlsx?|pptx?|od[tsp]|rtf|vsdx?)$/,
    texts: /\.(?:txt|csv|json|xml|html?)$/,
    archives: /\.(?:zip|gz|jar)$/,
    films: /\.(?:swf|avi|wmv|flv|mpe?g|mkv)$/,
    pictures: /\.(?:tiff?|psd|[ew]mf|eps|heic)$/,
  },
  'i',
)

export const isPlayable = (name: string): boolean => videos.test(name) || sounds.test(name)

/** A file as its type asks: a picture, a player or a link. */
export function imageOf(
  source: string | WikiReference,
  { alt, title, width, height }: { alt?: string; title?: string; width?: unknown; height?: unknown },
): Image | Link {
  const reference = typeof source === 'string' ? referenceOfUrl(source) : source
  const url = typeof source === 'string' ? source : ''
  const name = reference?.attachment ?? nameOf(splitUrl(url).path)
  // A server may draw a picture of whatever its query names.
  if (otherFiles.test(name) && (reference !== undefined || !/[?]|^data:/.test(url)))
    return { type: 'link', url, title, data: { reference }, children: [text(alt || name)] }
  const player = isPlayable(name) && {
    hName: videos.test(name) ? 'video' : 'audio',
    hProperties: { controls: true, preload: 'metadata', alt: undefined, ariaLabel: alt || name },
  }
  return {
    type: 'image',
    url,
    alt: alt ?? '',
    title,
    data: { reference, width: pixels(width), height: pixels(height), ...player },
  }
}
