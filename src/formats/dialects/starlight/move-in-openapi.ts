import { slug } from 'github-slugger'
import { joinPath } from '../../../util/paths.js'
import type { OldSite } from '../moving-in/old-site.js'
import { carrySpec } from '../moving-in/specs.js'
import { listAt, textAt, valueAt } from '../values.js'

// The plugin starlight-openapi. Its references stand in the sidebar where its shared group does, or each where its own does.

const sharedGroup = 'shared'

/** Call it before the config is read. */
export function expectSpecPlugin({ literals: { standIns } }: OldSite): void {
  standIns.set('starlight-openapi default', ([specs]: unknown[]) => ({ openapiSpecs: specs }))
  standIns.set('starlight-openapi openAPISidebarGroups', [{ openapiGroup: sharedGroup }])
  standIns.set('starlight-openapi createOpenAPISidebarGroup', (_: unknown[], place: string) => ({
    openapiGroup: place,
  }))
}

export const isSpecPlugin = (plugin: unknown): boolean => valueAt(plugin, 'openapiSpecs') !== undefined

/** Carries the specs over. Gives the folders that an item of the sidebar stands for, if it is one of the plugin's groups. */
export function carrySpecs(plugins: unknown[], site: OldSite): (item: unknown) => string[] | undefined {
  const carried = plugins
    .flatMap((plugin) => listAt(plugin, 'openapiSpecs'))
    .flatMap((spec) => {
      const mount = joinPath(...(textAt(spec, 'base') ?? 'api').split('/').map((name) => slug(name)))
      const source = {
        mount,
        title: textAt(spec, 'sidebar.label', 'label'),
        openapi: { addresses: 'starlight' as const },
      }
      const group = textAt(spec, 'sidebar.group.openapiGroup') ?? sharedGroup
      return carrySpec(textAt(spec, 'schema'), source, site) ? { mount, group } : []
    })
  return (item) => {
    const group = textAt(item, 'openapiGroup')
    return group === undefined ? undefined : carried.filter((one) => one.group === group).map(({ mount }) => mount)
  }
}
