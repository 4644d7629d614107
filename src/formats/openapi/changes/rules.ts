import type { ApiRules } from '../../../api/extension.js'
import { withoutNames } from '../model/api.js'

/** The code that compares is loaded with the specs of a source that has versions, so other builds do without it. */
export const rulesOfSpecs = (): ApiRules => ({
  comparable: {
    holds: ({ specs = [] }) => specs.length > 0,
    changesBetween: (older, newer) =>
      (newer.compareSpecs ?? older.compareSpecs)?.(older.specs ?? [], newer.specs ?? []) ?? new Map(),
    lastingName: withoutNames,
  },
})
