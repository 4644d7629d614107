/** The wiki could not be pulled, through no fault of the command line. */
export class PullError extends Error {
  constructor(
    message: string,
    readonly hint: string,
    /** Of the answer, if there was one. */
    readonly status?: number,
    /** `login` is a web page where the API should have answered, and `certificate` one that cannot be trusted. */
    readonly kind?: 'login' | 'certificate',
  ) {
    super(message)
  }

  get isLoginPage(): boolean {
    return this.kind === 'login'
  }
}

/** Whether other requests may still succeed. They do not after a refused token, or once the wiki's allowance is used up. */
export function isAboutOneItem(error: unknown): error is PullError {
  return error instanceof PullError && error.kind === undefined && ![401, 407, 429].includes(error.status ?? 0)
}

/** Whether the wiki may have been asked for too much at once. */
export function isOverload(error: unknown): error is PullError {
  return isAboutOneItem(error) && (error.status === undefined || error.status === 408 || error.status >= 500)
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
