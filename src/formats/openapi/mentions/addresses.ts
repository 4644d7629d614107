import { distance } from 'fastest-levenshtein'
import { isPlaceholder } from '../link/paths.js'
import { addressOf, type Api, type Server } from '../model/api.js'

/** An address as a guide or a spec writes it, which may have placeholders that no parser of URLs takes. */
export interface Address {
  /** Absent for a path alone, and where a variable stands for the server. */
  host?: string
  names: string[]
}

export function parseAddress(written: string): Address {
  const [, start, path = ''] = /^((?:[^/?#]*:)?\/\/[^/?#]*|[${][^/]*)?([^?#]*)/.exec(written) ?? []
  const host = start?.includes('//') ? start.replace(/^.*(?:\/\/|@)|:(?:80|443)$/g, '').toLowerCase() : undefined
  // `{?page}` is how a template writes a query.
  const names = path.replace(/\{$/, '').split('/').filter(Boolean)
  return {
    host: host !== undefined && /^(?:\$\{?\w+\}?|\{+\w+\}+|<[\w-]+>)(?::\d+)?$/.test(host) ? undefined : host,
    names,
  }
}

/** Whether a host, or a name in a path, is one that a template such as `{region}.example.org` stands for. */
function fits(template: string, written: string): boolean {
  const parts = template.split(/\{[^{}]*\}/).map((part) => part.replace(/[^\w-]/g, '\\$&'))
  return new RegExp(`^${parts.join('.+')}$`).test(written)
}

/** The server at its defaults, with each other value that a variable lists, and with any for those that list none. */
function addressesOf(server: Server): Address[] {
  const open = server.variables.filter(({ values }) => values.length === 0)
  const others = server.variables.flatMap((variable) =>
    variable.values.map((value) => ({ ...server, variables: [{ ...variable, default: value }, ...server.variables] })),
  )
  const template = parseAddress(
    addressOf({ ...server, variables: server.variables.filter((one) => !open.includes(one)) }),
  )
  const settled = [server, ...others].map((one) => parseAddress(addressOf(one)))
  return /\.[a-z]+(?::|$)/.test(template.host ?? '') ? [...settled, template] : settled
}

/** A path of the API that an address may be. */
export interface Reading {
  names: string[]
  /** Set where the address is under one of the servers, and so can be of nothing else. */
  isUnderServer: boolean
}

/** Tells which addresses are those of one API. */
export class ApiAddresses {
  private readonly servers: Address[]
  private readonly signIns: string[]
  private readonly paths: string[][]

  constructor({ servers, operations, schemes }: Api) {
    const all = [...servers, ...operations.flatMap((operation) => operation.servers)]
    this.servers = [...new Map(all.map((server) => [server.url, server])).values()].flatMap(addressesOf)
    this.signIns = schemes
      .flatMap(({ facts, flows }) => [...facts, ...flows.flatMap((flow) => flow.facts)])
      .filter(([label]) => label.endsWith('Url'))
      .map(([, url]) => `/${parseAddress(url).names.join('/')}`)
    this.paths = operations.filter(({ isWebhook }) => !isWebhook).map(({ path }) => parseAddress(path).names)
  }

  /** The likeliest first. None for another host. */
  readingsOf({ host, names }: Address): Reading[] {
    const readings = this.servers
      .filter((server) => host === undefined || (server.host !== undefined && fits(server.host, host)))
      .filter((server) => server.names.every((name, index) => fits(name, names[index] ?? '')))
      .sort((a, b) => b.names.length - a.names.length)
      .map((server) => ({
        names: names.slice(server.names.length),
        // Many APIs are under `/v1` or `/api`.
        isUnderServer: host !== undefined || server.names.some((name) => !/^(?:api|rest|v[\d.]+|\{.*)$/.test(name)),
      }))
    return host === undefined ? [...readings, { names, isUnderServer: false }] : readings
  }

  /** Whether it is what a server has beside its operations, or stands for several of them. */
  isBesideOperations({ names: whole }: Address, { names }: Reading): boolean {
    const path = `/${whole.join('/')}`
    return (
      names.length === 0 ||
      this.signIns.some((one) => one !== '/' && path.endsWith(one)) ||
      /^\/(?:oauth2?|\.well-known)\/|^\/(?:openapi|swagger)[.\w]*$/.test(`/${names.join('/')}`) ||
      names.some((name) => /\*|\.\.\.|…/.test(name)) ||
      names.every(isPlaceholder) ||
      this.paths.some((own) => takesRest(own, names))
    )
  }

  /** Whether a path starts as one of the API's does, or does but for a slip. */
  startsAlike({ names }: Reading): boolean {
    const subjectOf = (path: string[]): number => path.findIndex((name) => !/^(?:api|rest|v[\d.]+)$/.test(name))
    const at = subjectOf(names)
    const subject = names[at] ?? ''
    return this.paths.some((own) => {
      const known = own[subjectOf(own)] ?? '{}'
      if (isPlaceholder(known) || own.slice(0, subjectOf(own)).join('/') !== names.slice(0, at).join('/')) return false
      const slips = Math.min(2, Math.floor(known.length / 6))
      return [`${subject}s`, subject.replace(/s$/, '')].includes(known) || distance(known, subject) <= slips
    })
  }
}

/** Specs cannot say that a parameter holds slashes, but one named like `{path}` mostly does. */
function takesRest(own: string[], names: string[]): boolean {
  return (
    names.length > own.length &&
    /^\{.*(?:path|file|ref|key|[+*]).*\}$/i.test(own.at(-1) ?? '') &&
    own.every((name, index) => fits(name, names[index] ?? ''))
  )
}
