import { lstatSync, type Stats } from 'node:fs'

/** Undefined for anything but a plain file. */
export function statsOfFile(path: string): Stats | undefined {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false })
    return stats?.isFile() ? stats : undefined
  } catch {
    return undefined
  }
}

const [unknown, intact, touched] = [0, 1, 2]

/** Files as a build left them. The numbers are in memory that threads share, so either can check a file for both. */
export interface FileChecks {
  folder: string
  paths: string[]
  /** The size and the time of each. */
  expected: Float64Array
  verdicts: Uint8Array
}

export function fileChecksOf(
  folder: string,
  files: [path: string, key: string, size: number, modified: number][],
): FileChecks {
  const expected = new Float64Array(new SharedArrayBuffer(files.length * 16))
  files.forEach((file, index) => {
    expected[index * 2] = file[2]
    expected[index * 2 + 1] = file[3]
  })
  return {
    folder,
    paths: files.map(([path]) => path),
    expected,
    verdicts: new Uint8Array(new SharedArrayBuffer(files.length)),
  }
}

export function isIntact({ folder, paths, expected, verdicts }: FileChecks, index: number): boolean {
  if (Atomics.load(verdicts, index) === unknown) {
    const stats = statsOfFile(`${folder}/${paths[index] ?? ''}`)
    const isSame =
      stats !== undefined && stats.size === expected[index * 2] && stats.mtimeMs === expected[index * 2 + 1]
    Atomics.store(verdicts, index, isSame ? intact : touched)
  }
  return Atomics.load(verdicts, index) === intact
}
