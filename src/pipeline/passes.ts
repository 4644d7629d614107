import type { Settings } from '../config/settings.js'
import type { Compiled, Derivation, Format } from '../formats/format.js'
import type { Scratch } from '../sources/scratch.js'
import { apisOf, mayBeGuide, withApis } from './apis.js'
import { foundIn, type Found, type ProjectDocument, type Wishes } from './documents.js'
import type { Workload } from './options.js'
import type { Stopwatch } from './stopwatch.js'

type OnWorkload = (workload: Workload) => void

/** What the passes need of their project. */
interface Host {
  settings: Settings
  formats: Format[]
  scratch: Scratch
  stopwatch: Stopwatch
  options: { onWorkload?: OnWorkload }
  compile: (found: Found[], onWorkload?: OnWorkload) => Promise<ProjectDocument[]>
}

interface Compilation {
  documents: ProjectDocument[]
  /** The first results of the documents that were compiled a second time. */
  superseded: ProjectDocument[]
}

const compiledOf = ({ collection, job, summary }: ProjectDocument): Compiled<unknown> => ({
  collection,
  document: job.document,
  summary,
})

/** Compiles a project's documents, and then whatever can be known only from all of them. */
export class Passes {
  constructor(
    private readonly host: Host,
    private readonly wishes: Wishes,
  ) {}

  async run(found: Found[]): Promise<Compilation> {
    const first = await this.compileWithApis(found)
    const { documents, superseded } = await this.revised(first.documents)
    return {
      documents: documents.concat(await this.derived(documents)),
      superseded: superseded.concat(first.superseded),
    }
  }

  /** Compiles the guides for the APIs that the site is known to have, and again if their own tags bring in another. */
  private async compileWithApis(found: Found[]): Promise<Compilation> {
    const { formats, settings, options } = this.host
    const { skipsPages } = this.wishes
    const apis = skipsPages ? undefined : apisOf(found, formats, settings)
    const first = await this.host.compile(withApis(found, apis, formats), options.onWorkload)
    const all = skipsPages ? undefined : apisOf(first, formats, settings)
    if (all?.length === apis?.length) return { documents: first, superseded: [] }
    const guides = first.filter(({ job }) => mayBeGuide(job, formats))
    return this.compileAgain(first, guides, withApis(guides, all, formats))
  }

  /** Compiles again those of the documents that their format has new data for. */
  private async revised(first: ProjectDocument[]): Promise<Compilation> {
    const stale = new Map<ProjectDocument, Found>()
    for (const { name, revise } of this.host.formats) {
      const own = revise ? first.filter(({ job }) => job.document.format === name) : []
      if (!revise || own.length === 0) continue
      const originals = new Map(own.map((one) => [compiledOf(one), one]))
      const changes = await revise([...originals.keys()])
      for (const [compiled, one] of originals) {
        if (!changes.has(compiled)) continue
        const job = { ...one.job, document: { ...one.job.document, data: changes.get(compiled) } }
        stale.set(one, { collection: one.collection, job, isRevised: true })
      }
    }
    if (stale.size === 0) return { documents: first, superseded: [] }
    return this.compileAgain(first, [...stale.keys()], [...stale.values()])
  }

  /** Puts in the place of each superseded document what the job at its index compiles to. */
  private async compileAgain(
    first: ProjectDocument[],
    superseded: ProjectDocument[],
    jobs: Found[],
  ): Promise<Compilation> {
    const second = await this.host.compile(jobs)
    const replacements = new Map(superseded.map((one, index) => [one, second[index]]))
    return { documents: first.map((one) => replacements.get(one) ?? one), superseded }
  }

  /** The documents that formats make of what the others hold. */
  private async derived(read: ProjectDocument[]): Promise<ProjectDocument[]> {
    const { settings, scratch, options } = this.host
    const made: ProjectDocument[][] = []
    const documents = read.map(compiledOf)
    for (const { name: format, derive } of this.host.formats) {
      const compile: Derivation<unknown>['compile'] = async (collection, more) => {
        this.host.stopwatch.lap('sources')
        const found = more.map((one) => foundIn(collection, { ...one, format }, this.wishes))
        const compiled = await this.host.compile(found, options.onWorkload)
        made.push(compiled)
        return compiled.map(compiledOf)
      }
      await derive?.({ settings, scratch, documents, skipsPages: this.wishes.skipsPages, compile })
    }
    return made.flat()
  }
}
