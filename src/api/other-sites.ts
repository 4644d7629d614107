import { existsSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Settings } from '../config/settings.js'
import type { DiagnosticLog } from '../link/diagnostic-log.js'
import { messageOf } from '../util/errors.js'
import { isUnsafeUrl } from '../util/urls.js'
import { readInventory } from './inventory.js'

/** The address of the folder that holds a site's inventory, with a slash at its end. */
export const siteOfInventory = (url: string): string => url.replace(/(?:\/[^/]*\.inv|\/)?$/, '/')

export interface OtherSites {
  /** The addresses of their symbols, by name. */
  addresses: ReadonlyMap<string, string>
  /** False if an inventory could not be read. */
  isWhole: boolean
}

/** Of two symbols with one name the first wins, and a symbol wins over a label. */
export function readOtherSites({ inventories = {}, root }: Settings, log: DiagnosticLog): OtherSites {
  let isWhole = true
  const [symbols, labels] = [new Map<string, string>(), new Map<string, string>()]
  for (const [file, url] of Object.entries(inventories)) {
    const disk = resolve(root, file)
    const hint = 'fetch it with: fanfold inventories'
    if (!existsSync(disk)) {
      log.addGeneral('missing-inventory', `the inventory ${file} does not exist, so no name leads to ${url}`, { hint })
      isWhole = false
      continue
    }
    try {
      for (const { name, role, address } of readInventory(readFileSync(disk))) {
        const table = role.startsWith('std:') ? labels : symbols
        const full = URL.parse(address, siteOfInventory(url))?.href
        if (full !== undefined && !table.has(name) && !isUnsafeUrl(full)) table.set(name, full)
      }
    } catch (error) {
      log.addGeneral('missing-inventory', `the inventory ${file} cannot be read: ${messageOf(error)}`, { hint })
      isWhole = false
    }
  }
  return { addresses: new Map([...labels, ...symbols]), isWhole }
}
