/** The wiki could not be pulled, through no fault of the command line. */
export class PullError extends Error {
  constructor(
    message: string,
    readonly hint: string,
    /** Of the answer, if there was one. */
    readonly status?: number,
    readonly isLoginPage = false,
  ) {
    super(message)
  }
}

/** Gives undefined in place of an answer with one of these statuses. */
export async function unless<T>(statuses: number[], attempt: Promise<T>): Promise<T | undefined> {
  try {
    return await attempt
  } catch (error) {
    if (error instanceof PullError && statuses.includes(error.status ?? 0)) return undefined
    throw error
  }
}
