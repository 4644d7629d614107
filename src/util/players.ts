import { lookUp } from './collections.js'

// The pages at which people watch a video refuse to be framed, so each host has another address for that.

type PlayerOf = (url: URL) => string | undefined

const asItIs: PlayerOf = ({ href }) => href

/** The address with one step of its path exchanged. */
const withStep =
  (from: string, to: string): PlayerOf =>
  ({ href }) =>
    [href.replace(from, to)].find((address) => address.includes(to))

const secondsByUnit = { h: 3600, m: 60 }

/** As in `90` or `1m30s`. */
const secondsIn = (time: string): number =>
  [...time.matchAll(/(\d+)([hm]?)/g)].reduce(
    (sum, [, count, unit]) => sum + Number(count) * (lookUp(secondsByUnit, unit) ?? 1),
    0,
  )

const youtube: PlayerOf = ({ hostname, pathname, searchParams }) => {
  const [, first, second] = pathname.split('/')
  const named = ['embed', 'shorts', 'live'].includes(first ?? '') ? second : searchParams.get('v')
  const list = searchParams.get('list')
  const video = (hostname === 'youtu.be' ? first : named) ?? (list && 'videoseries')
  if (!video) return undefined
  const start = secondsIn(searchParams.get('start') ?? searchParams.get('t') ?? '')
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
  'vimeo.com': ({ pathname }) => {
    const [, video, key] = /^\/(\d+)(?:\/(\w+))?$/.exec(pathname) ?? []
    return video && `https://player.vimeo.com/video/${video}?autoplay=1${key === undefined ? '' : `&h=${key}`}`
  },
  'player.vimeo.com': asItIs,
  'loom.com': withStep('/share/', '/embed/'),
  'bilibili.com': ({ pathname }) => {
    const [, video] = /^\/video\/(BV\w+)/.exec(pathname) ?? []
    return video && `https://player.bilibili.com/player.html?bvid=${video}`
  },
  'player.bilibili.com': asItIs,
  'fast.wistia.net': asItIs,
  'asciinema.org': ({ origin, pathname }) => {
    const [recording] = /^\/a\/[\w-]+/.exec(pathname) ?? []
    return recording && `${origin}${recording}/iframe`
  },
  'codepen.io': withStep('/pen/', '/embed/'),
  'codesandbox.io': (url) => withStep('/s/', '/embed/')(url) ?? withStep('/p/sandbox/', '/embed/')(url),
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
