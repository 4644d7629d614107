export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

/** The `code` of a system error, such as ENOENT. */
export function systemCodeOf(error: unknown): unknown {
  return typeof error === 'object' && error !== null && 'code' in error ? error.code : undefined
}

export const isStackOverflow = (error: unknown): boolean =>
  error instanceof RangeError && error.message.includes('call stack')

/** There is no room in a folder. The system's own error does not say which. */
export class FullDisk extends Error {
  readonly code = 'ENOSPC'
  readonly syscall = 'write'

  constructor(readonly folder: string) {
    super(`there is no room left on the disk of ${folder}`)
  }
}

export function namingFullDisk(error: unknown, folder: string): unknown {
  const code = systemCodeOf(error)
  return !(error instanceof FullDisk) && (code === 'ENOSPC' || code === 'EDQUOT') ? new FullDisk(folder) : error
}

export function writingTo<T>(folder: string, write: () => T): T {
  try {
    return write()
  } catch (error) {
    throw namingFullDisk(error, folder)
  }
}
