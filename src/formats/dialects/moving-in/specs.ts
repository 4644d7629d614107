import { resolve } from 'node:path'
import type { SourceConfig } from '../../../config/source-config.js'
import { isInside } from '../../../sources/boundary.js'
import { isRemote } from '../../openapi/files/load.js'
import type { OldSite } from './old-site.js'

/** Makes a source of a spec that the old config names, or of a folder of them. False if it cannot be one, which is reported. */
export function carrySpec(path: string | undefined, source: Omit<SourceConfig, 'path'>, site: OldSite): boolean {
  const place = `/${source.mount ?? ''}`
  if (path === undefined) site.miss(`the API reference at ${place}, since only running the code would name its spec`)
  else if (isRemote(path))
    site.miss(
      `the remote spec ${path}, since a build uses no network; save it in the project, and mount it at ${place}`,
    )
  else if (!site.has(path) || !isInside(site.project, resolve(site.folder, path)))
    site.miss(`the spec ${site.path(path)}, which is not in the project; once it is, mount it at ${place}`)
  else return site.specs.push({ path: site.path(path), ...source }) > 0
  return false
}
