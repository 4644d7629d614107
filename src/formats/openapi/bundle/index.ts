import type { Report } from '../../../model/diagnostic.js'
import type { Limits } from '../../../model/limits.js'
import type { SpecFiles } from '../files/load.js'
import { Bundle } from './bundle.js'
import { Bundler } from './bundler.js'
import { PrivateParts } from './private.js'
import { isSpot, Spots } from './spots.js'
import { Traces, type Copy } from './traces.js'

export interface Bundled {
  bundle: Bundle
  /** How many parts are left out as private. */
  cut: number
  /** The files that it was made from. */
  files: Set<string>
}

/** Undefined if the root cannot be read, which has been reported, or is private as a whole. */
export function bundleSpec(
  file: string,
  files: SpecFiles,
  { limits, showsHidden, report }: { limits: Limits; showsHidden?: boolean; report: Report },
): Bundled | undefined {
  const mayCut = !showsHidden && [...files.values()].some((one) => 'named' in one && one.mayBePrivate)
  const spots = new Spots(files, { suggestsNames: !mayCut })
  const root = spots.topOf(file)
  if (!isSpot(root)) return undefined
  const hidden = new PrivateParts(root, spots)
  const isCut = mayCut ? hidden.isCut : () => false
  const hint = "to publish it, add 'hidden' to the source's include"
  if (isCut(root, 'root')) {
    report('left-out', 'this spec is marked x-internal, so it is left out', { hint })
    return undefined
  }
  const copies: Copy[] = []
  const bundler = new Bundler(root, spots, {
    limits,
    isCut,
    onCopy: mayCut ? (...copy) => copies.push(copy) : undefined,
  })
  const { kept, names } = hidden.settle(bundler)
  for (const { faults } of kept) for (const fault of faults) report(...fault)
  const unnamed = new Set([...kept].filter(({ name }) => name === undefined).map(({ copy }) => copy))
  const bundle = new Bundle(bundler.assemble(kept), bundler.origins, spots, unnamed)
  const cut = hidden.count
  bundle.hasCuts = cut > 0
  if (bundle.hasCuts) {
    new Traces(bundle, names).remove(copies)
    report('left-out', `parts that are marked x-internal are left out: ${cut}`, { hint })
  }
  return { bundle, cut, files: spots.used }
}
