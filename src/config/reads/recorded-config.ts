import type { Pluggable, PluggableList } from 'unified'
import { getOrCreate } from '../../util/collections.js'
import type { Config } from '../config.js'
import type { Plugin } from '../plugin-config.js'
import type { Theme } from '../theme-config.js'
import type { ReadRecord } from './record.js'

type Callable = (...values: unknown[]) => unknown

/** The config, with each of its functions noting what it reads. */
export function recordedConfig(config: Config, record: ReadRecord): Config {
  // unified tells plugins apart by their identity, and transformers by the number of their parameters. Both are kept.
  const proxies = new Map<unknown, unknown>()
  function recorded<T>(value: T): T {
    if (typeof value !== 'function') return value
    const apply = (original: Callable, self: unknown, values: unknown[]): unknown =>
      recorded(record.call(() => original.apply(self, values)))
    return getOrCreate(proxies, value, () => new Proxy(value as Callable, { apply })) as T
  }

  const withFunctions = <T extends object | undefined>(owner: T): T =>
    owner && (Object.fromEntries(Object.entries(owner).map(([key, value]) => [key, recorded(value)])) as T)

  function pluggable(entry: Pluggable): Pluggable {
    if (typeof entry === 'function') return recorded(entry)
    if (Array.isArray(entry)) return [recorded(entry[0]), ...(entry.slice(1) as unknown[])]
    return { ...entry, plugins: pluggables(entry.plugins) }
  }
  const pluggables = (list: PluggableList | undefined): PluggableList | undefined => list?.map(pluggable)

  const withPageCode = <T extends Config | Plugin>(owner: T): T => ({
    ...owner,
    macros: withFunctions(owner.macros),
    remarkPlugins: pluggables(owner.remarkPlugins),
    rehypePlugins: pluggables(owner.rehypePlugins),
  })

  const plugin = (given: Plugin): Plugin => ({
    ...withPageCode(withFunctions(given)),
    formats: given.formats?.map(withFunctions),
    templates: withFunctions(given.templates),
  })

  const theme = (given: Theme['extends']): Theme['extends'] =>
    typeof given === 'object'
      ? { ...given, extends: theme(given.extends), templates: withFunctions(given.templates) }
      : given

  return { ...withPageCode(config), plugins: config.plugins?.map(plugin), theme: theme(config.theme) }
}
