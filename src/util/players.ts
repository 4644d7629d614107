import { lookUp } from './collections.js'

// The pages at which people watch a video refuse to be framed, so each host has another address for that.

type PlayerOf = (url: URL) => string | undefined

const asItIs: PlayerOf = ({ href }) => href

/** The address with one step of its path exchanged. */
const withStep =
  (from: string, to: string): PlayerOf =>
  ({ href }) =>
    [href.replace(from, to)].find((address) => address.includes(to))

const youtube: PlayerOf = ({ hostname, pathname, searchParams }) => {
  const [, first, second] = pathname.split('/')
  const named = ['embed', 'shorts', 'live'].includes(first ?? '') ? second : searchParams.get('v')
  const list = searchParams.get('list')
  const video = (hostname === 'youtu.be' ? first : named) ?? (list && 'videoseries')
  if (!video) return undefined
  const start = Number.parseInt(searchParams.get('start') ?? searchParams.get('t') ?? '')
  const query = new URLSearchParams({
    autoplay: '1',
    ...(list && { list }),
    ...(start > 0 && { start: String(start) }),
  })
  return `https://www.youtube-nocookie.com/embed/${encodeURIComponent(video)}?${query.toString()}`
}

const players: Record<string, PlayerOf> = {
  'youtube.com': youtube,
  'm.youtube.com': youtube,
  'youtube-nocookie.com': youtube,
  'youtu.be': youtube,
  'vimeo.com': ({ pathname }) =>
    /^\/\d+$/.test(pathname) ? `https://player.vimeo.com/video${pathname}?autoplay=1` : undefined,
  'player.vimeo.com': asItIs,
  'loom.com': withStep('/share/', '/embed/'),
  'player.bilibili.com': asItIs,
  'fast.wistia.net': asItIs,
  'asciinema.org': ({ origin, pathname }) => {
    const [recording] = /^\/a\/[\w-]+/.exec(pathname) ?? []
    return recording && `${origin}${recording}/iframe`
  },
  'codepen.io': withStep('/pen/', '/embed/'),
  'codesandbox.io': withStep('/s/', '/embed/'),
  'stackblitz.com': asItIs,
  'jsfiddle.net': asItIs,
  'docs.google.com': asItIs,
  'drive.google.com': withStep('/view', '/preview'),
  'embed.figma.com': asItIs,
}

/** The address to show in a frame. Undefined unless its host is a usual one, or one of `moreHosts`. */
export function playerOf(address: string, moreHosts: string[] = []): string | undefined {
  const full = address.startsWith('//') ? `https:${address}` : address
  if (!/^https?:\/\//.test(full) || !URL.canParse(full)) return undefined
  const url = new URL(full)
  const player = lookUp(players, url.hostname.replace(/^www\./, ''))?.(url)
  return player ?? (moreHosts.includes(url.hostname) ? url.href : undefined)
}
