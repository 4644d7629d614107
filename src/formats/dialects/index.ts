import type { Source } from '../../config/sources.js'
import { generatorTable, type DialectName, type GeneratorId } from '../../model/dialects.js'
import { getOrCreate, lazy } from '../../util/collections.js'
import type { NamedDialect } from './dialect.js'
import type { Generator } from './generator.js'

export interface KnownGenerator extends Generator {
  /** The first is that of its ordinary pages. */
  dialects: readonly [DialectName, ...DialectName[]]
}

async function load(id: GeneratorId): Promise<KnownGenerator> {
  // The bundler takes in every file that this can name, so a generator is listed only in the table.
  const { generator } = (await import(`./${id}/index.ts`)) as { generator: Generator }
  return { ...generator, dialects: generatorTable[id] }
}

/** In the order of the table. */
export const loadGenerators = lazy(() => Promise.all((Object.keys(generatorTable) as GeneratorId[]).map(load)))

async function loadDialects(names: DialectName[]): Promise<NamedDialect[]> {
  const generators = await loadGenerators()
  return Promise.all(
    names.flatMap((name) =>
      generators
        .filter(({ dialects }) => dialects.includes(name))
        .map(async ({ loadDialect }) => ({ name, dialect: await loadDialect(name) })),
    ),
  )
}

const loaded = new Map<string, Promise<NamedDialect[]>>()

/** Where two of a source's dialects differ, the first wins. */
export function dialectsOf({ dialect = [] }: Source): Promise<NamedDialect[]> {
  return getOrCreate(loaded, String(dialect), () => loadDialects([dialect].flat()))
}
