import { join } from 'node:path'
import { statsOfFile } from '../util/file-stats.js'
import { writeFolder } from '../write/folder.js'
import { readManifest } from '../write/manifest.js'
import { hasContent } from '../write/staging.js'
import { countPages, type Plan } from './plan.js'

export function planForFolder(site: string, target: string, onNotice: (message: string) => void): Plan {
  const files = readManifest(site) ?? new Set<string>()
  const published = [...(readManifest(target) ?? [])]
  const [added, changed]: [string[], string[]] = [[], []]
  for (const path of files) {
    const present = statsOfFile(join(target, path))
    if (!present) added.push(path)
    else if (!hasContent(join(target, path), present.size, join(site, path))) changed.push(path)
  }
  const removed = published.filter((path) => !files.has(path))
  return {
    added,
    changed,
    removed,
    pages: countPages(published, removed),
    async carryOut() {
      await writeFolder(target, [[...files].map((path) => ({ path, copyOf: join(site, path) }))], { onNotice })
      return target
    },
  }
}
