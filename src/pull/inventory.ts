import { mkdirSync, renameSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { EnvHttpProxyAgent, fetch } from 'undici'
import { readInventory } from '../api/inventory.js'
import { siteOfInventory } from '../api/other-sites.js'
import { messageOf } from '../util/errors.js'

const mostBytes = 50_000_000

async function download(url: string, seconds: number): Promise<Buffer> {
  const dispatcher = new EnvHttpProxyAgent({ maxResponseSize: mostBytes })
  try {
    const response = await fetch(url, { dispatcher, signal: AbortSignal.timeout(seconds * 1000) })
    if (!response.ok) throw new Error(`${url} answers ${response.status}`)
    return Buffer.from(await response.arrayBuffer())
  } catch (error) {
    // The library says only "fetch failed", and keeps the reason inside.
    throw error instanceof Error && error.cause ? new Error(messageOf(error.cause)) : error
  } finally {
    await dispatcher.destroy()
  }
}

/** Puts another site's `objects.inv` in a file, once it has proved to be one, and gives its number of names. */
export async function fetchInventory(site: string, file: string, seconds: number): Promise<number> {
  const bytes = await download(site.endsWith('.inv') ? site : `${siteOfInventory(site)}objects.inv`, seconds)
  const { length } = readInventory(bytes)
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(`${file}.part`, bytes)
  renameSync(`${file}.part`, file)
  return length
}
