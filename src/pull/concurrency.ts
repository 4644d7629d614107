/** Runs at most `most` at once. After a failure it starts no more, and throws once those that run have ended. */
export async function forEachLimited<T>(items: T[], most: number, work: (item: T) => Promise<void>): Promise<void> {
  const pending = items.values()
  const failures: unknown[] = []
  async function run(): Promise<void> {
    for (const item of pending) {
      if (failures.length > 0) return
      await work(item).catch((error: unknown) => failures.push(error))
    }
  }
  await Promise.all(Array.from({ length: most }, run))
  if (failures.length > 0) throw failures[0]
}

export function inChunks<T>(items: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  )
}
