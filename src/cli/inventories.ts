import { resolve } from 'node:path'
import { resolveSettings } from '../config/settings.js'
import { UsageError } from '../model/diagnostic.js'
import { fetchInventory } from '../pull/inventory.js'
import { messageOf } from '../util/errors.js'
import { printable } from './terminal.js'

export interface InventoriesFlags {
  config?: string
  timeout: number
}

/** One that cannot be fetched keeps the file that it had, and does not stop the others. */
export async function inventoriesCommand({ config, timeout }: InventoriesFlags): Promise<void> {
  const { inventories = {}, root } = await resolveSettings({ config })
  const entries = Object.entries(inventories)
  if (entries.length === 0) {
    const hint = "name one, as in inventories: { 'inventories/python.inv': 'https://docs.python.org/3/' }"
    throw new UsageError('the config names no inventories', hint)
  }
  for (const [file, url] of entries) {
    try {
      console.log(
        printable(`Fetched ${await fetchInventory(url, resolve(root, file), timeout)} names from ${url} into ${file}`),
      )
    } catch (error) {
      console.error(printable(`error: the inventory of ${url} could not be fetched: ${messageOf(error)}`))
      process.exitCode = 1
    }
  }
}
