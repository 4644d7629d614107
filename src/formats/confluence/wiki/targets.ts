import type { RootContent } from 'mdast'
import { text } from '../../../tree/builders.js'
import { inOrder } from '../../../util/patterns.js'
import type { BodyContext } from '../context.js'
import { imageOf, linkAround } from '../links.js'
import type { WikiReference } from '../model.js'
import { mention } from '../users.js'

/** As in `https://example.org`, `mailto:ann@example.org` or Fantom's `sys::Str`. */
const address = /^(?:[a-z][a-z\d+.-]*:\/\/|(?:mailto|tel|news|file|javascript|data):|\/\/|\w+::\w)/i
/** As in `SPACE:Title#anchor`, `/2024/03/09/Post` or `Title^file.png`, with any part left out. */
const pageTarget = inOrder(
  {
    space: /^(?:(?<space>[A-Za-z~][\w~]*):(?! ))?/,
    dateOfPost: /(?:\/\d{4}\/\d\d\/\d\d\/)?/,
    title: /(?<title>[^#^]*)/,
    anchorOrFile: /(?:(?<mark>[#^])(?<rest>.*))?$/,
  },
  's',
)

const pictureName = /\.(?:png|jpe?g|gif|svg|webp|bmp|ico|avif)$/i
/** Files that the wiki showed in a player, and that become links. */
const playedName = /\.(?:mp4|mov|swf|wmv|mp3|pdf)$/i

function referenceOf(target: string): WikiReference {
  const { space, title, mark, rest } = pageTarget.exec(target)?.groups ?? {}
  const id = /^\$(\d+)$/.exec(title ?? '')?.[1]
  return {
    kind: 'wiki',
    space,
    id,
    title: id === undefined ? title?.trim() || undefined : undefined,
    [mark === '^' ? 'attachment' : 'anchor']: rest,
  }
}

/** `[target]`, or `[label|target|tip]` with its label already read. */
export function wikiLink(
  target: string,
  label: RootContent[] | undefined,
  tip: string | undefined,
  context: BodyContext,
): RootContent[] {
  if (target.startsWith('~')) return label ?? [mention([target.replace(/^~(accountid:)?/, '')], target, context)]
  if (address.test(target)) {
    const links = linkAround(
      target,
      label ?? (target.startsWith('mailto:') ? [text(target.slice('mailto:'.length))] : []),
      tip,
    )
    for (const link of links)
      if (link.type === 'link' && !label && /^\w+::/.test(target)) link.data = { untitled: true }
    return links
  }
  const reference = referenceOf(target)
  // If no page has that title, the brackets were probably meant as text.
  if (!label && reference.title === target)
    return [{ type: 'link', url: '', data: { reference, untitled: true }, children: [text(`[${target}]`)] }]
  return linkAround(reference, label ?? [], tip)
}

/** `!source|width=20,alt=text!`. Undefined where the exclamation marks are only that. */
export function wikiImage(inside: string): RootContent[] | undefined {
  const [source = '', options = ''] = inside.split('|')
  const isUrl = /^https?:\/\/\S+$/.test(source)
  const isPlayed = playedName.test(source.trim())
  if (/^\s/.test(source) || !(isUrl || isPlayed || pictureName.test(source.trim()))) return undefined
  const settings = Object.fromEntries(
    [...options.matchAll(/(?:^|,)\s*(\w+)\s*=\s*(?:"([^"]*)"|([^,]*))/g)].map(([, key = '', quoted, bare]) => [
      key,
      quoted ?? bare?.trim(),
    ]),
  )
  const reference = referenceOf(source.includes('^') ? source.trim() : `^${source.trim()}`)
  if (isPlayed) return linkAround(isUrl ? source : reference, [])
  return [imageOf(isUrl ? source : reference, { width: /\bthumbnail\b/.test(options) ? 300 : undefined, ...settings })]
}
