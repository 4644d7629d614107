import { readStart } from '../../../sources/read.js'

/** Every version of TypeDoc writes these keys for each declaration. The reader says whether it knows the version. */
export function looksLikeOutput(disk: string): boolean {
  const start = readStart(disk, 8192)
  // A tool may have put the keys in another order.
  if (start.includes('"symbolIdMap"')) return true
  return [/"id"\s*:\s*\d/, /"kind"\s*:\s*\d/, /"flags"\s*:\s*\{/].every((key) => key.test(start))
}
