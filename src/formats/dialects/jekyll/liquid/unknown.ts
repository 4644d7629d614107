import { LiquidError } from 'liquidjs'

/**
 * Stands for a value that only a run of Jekyll would have, such as the list of all posts. Reading it throws it, so no
 * tag can take it for nothing. Its message completes "it needs …".
 */
export class Unknown extends Error {}

/** LiquidJS wraps whatever is thrown through it. */
export function causeOf(error: unknown): unknown {
  return error instanceof LiquidError && error.originalError ? causeOf(error.originalError) : error
}
