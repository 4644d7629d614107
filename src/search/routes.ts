import type { Lexicon, Reading } from './lexicon.js'

// Finds an HTTP operation by an address that fits its path. The term of `GET /pears/{id}` is `/pears/*|get`.

/** As in `GET /pears/7`, `/pears` or `https://example.com/v1/pears?ripe=1`. */
const address = /^(?:(?<method>[a-z]+)\s+)?(?:\w+:\/\/[^/\s]+|[\w.-]+\.\w+)?(?<path>\/[^\s?#]*)\S*$/i

/** A server's own path, as `/api/v1` is, has no more names than this. */
const longestBase = 3

const namesIn = (path: string): string[] => path.toLowerCase().split('/').filter(Boolean)

export const isRouteTerm = (term: string): boolean => term.startsWith('/')

/** None unless the name is a method and a path. */
export function routeTerms(name: string): string[] {
  const { method, path } = address.exec(name)?.groups ?? {}
  return method && path ? [`/${namesIn(path.replace(/\{[^{}]*\}/g, '*')).join('/')}|${method.toLowerCase()}`] : []
}

/** How many characters of the names the path spells out; -1 if they do not fit it. */
function fitOf(path: string[], names: string[]): number {
  const fits = (wanted: string, name = ''): boolean => {
    const [start = '', ...rest] = wanted.split('*')
    return rest.length === 0 ? name === wanted : name.startsWith(start) && name.endsWith(rest.at(-1) ?? '')
  }
  const isFitting = path.length === names.length && path.every((wanted, index) => fits(wanted, names[index]))
  return isFitting ? path.join('').replaceAll('*', '').length + path.length : -1
}

/** The operations whose path fits the query best. Without a method in it, GET comes first. */
export async function routesFitting(query: string, lexicon: Lexicon): Promise<Reading[]> {
  const { method, path } = address.exec(query.trim())?.groups ?? {}
  if (path === undefined || !lexicon.head.hasApi) return []
  const all = namesIn(path)
  const starts = all.slice(0, longestBase + 1).map((name) => `/${name}`)
  const known = await Promise.all([...new Set([...starts, '/*', '/|'])].map((start) => lexicon.startingWith(start)))
  const fitting = known.flat().flatMap((reading) => {
    const [own = '', verb] = reading.term.split('|')
    const wanted = namesIn(own)
    const base = all.length - wanted.length
    const fit =
      base === 0 || (base > 0 && base <= longestBase && /[^/*]/.test(own)) ? fitOf(wanted, all.slice(base)) : -1
    const isAsked = verb === (method?.toLowerCase() ?? 'get')
    return fit < 0 ? [] : { ...reading, fit: fit + (method && isAsked ? 1000 : 0), likeness: isAsked ? 1 : 0.5 }
  })
  const best = Math.max(...fitting.map(({ fit }) => fit))
  return fitting.filter(({ fit }) => fit === best)
}
