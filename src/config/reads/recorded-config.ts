import type { Config } from '../config.js'
import type { Plugin } from '../plugin-config.js'
import type { Theme } from '../theme-config.js'
import type { ReadRecord } from './record.js'

type Callable = (...values: unknown[]) => unknown

/** The config, with each of its functions noting what it reads. Unified plugins can add others, so those are recorded where they run. */
export function recordedConfig(config: Config, record: ReadRecord): Config {
  function recorded(value: unknown): unknown {
    if (typeof value !== 'function') return value
    return function (this: unknown, ...values: unknown[]) {
      return record.call(() => (value as Callable).apply(this, values))
    }
  }

  const withFunctions = <T extends object | undefined>(owner: T): T =>
    owner && (Object.fromEntries(Object.entries(owner).map(([key, value]) => [key, recorded(value)])) as T)

  const plugin = (given: Plugin): Plugin => ({
    ...withFunctions(given),
    macros: withFunctions(given.macros),
    formats: given.formats?.map(withFunctions),
    templates: withFunctions(given.templates),
  })

  const theme = (given: Theme['extends']): Theme['extends'] =>
    typeof given === 'object'
      ? { ...given, extends: theme(given.extends), templates: withFunctions(given.templates) }
      : given

  return {
    ...config,
    macros: withFunctions(config.macros),
    plugins: config.plugins?.map(plugin),
    theme: theme(config.theme),
  }
}
