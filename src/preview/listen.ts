import { once } from 'node:events'
import type { Server } from 'node:http'
import { isIP, type AddressInfo } from 'node:net'
import { UsageError } from '../model/diagnostic.js'
import { messageOf, systemCodeOf } from '../util/errors.js'

const portsTried = 50
const isLoopback = (name: string): boolean => /^((.+\.)?localhost|127(\.\d+){3}|::1)$/.test(name)

/** Listens on the port, or on the next that is free. */
export async function listen(server: Server, host: string, first: number): Promise<number> {
  for (let port = first; ; port++) {
    try {
      await once(server.listen(port, host), 'listening')
      return (server.address() as AddressInfo).port
    } catch (error) {
      if (systemCodeOf(error) !== 'EADDRINUSE' || port >= Math.min(first + portsTried, 65_535))
        throw new UsageError(
          `the preview cannot listen on ${host}: ${messageOf(error)}`,
          'choose another --port or --host',
        )
    }
  }
}

/** Another site can point its own name at this machine, and so read the preview. It cannot do that with a bare address. */
export function isOwnHost(header: string | undefined, host: string): boolean {
  const [, inBrackets, plain] = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/.exec(header?.toLowerCase() ?? '') ?? []
  const name = inBrackets ?? plain ?? ''
  return isLoopback(name) || name === host.toLowerCase() || (!isLoopback(host) && isIP(name) !== 0)
}

export function addressOfServer(host: string, port: number): string {
  if (host === '0.0.0.0' || host === '::') return `http://localhost:${port}`
  return `http://${isIP(host) === 6 ? `[${host}]` : host}:${port}`
}
