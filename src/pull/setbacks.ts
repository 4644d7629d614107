import type { Client } from './client.js'
import type { Edition } from './edition.js'
import { isAboutOneItem, type PullError } from './error.js'

/** After so many bad items, the fault may be the whole wiki's. */
const failuresPerCheck = 10

/** Lets a pull go on past one bad page or file, and keeps a warning for each. */
export class Setbacks {
  readonly warnings: string[] = []
  private failures = 0

  constructor(
    private readonly client: Client,
    private readonly edition: Edition,
  ) {}

  /** Gives undefined if the work fails for that item alone. `describe` says what then becomes of it. */
  async attempt<T>(work: () => Promise<T>, describe: (failure: PullError) => string): Promise<T | undefined> {
    try {
      return await work()
    } catch (error) {
      if (!isAboutOneItem(error)) throw error
      this.warnings.push(describe(error))
      // A lost file or a refusal is an answer, which shows that the wiki is up.
      const isAnswer = error.status !== undefined && error.status < 500
      if (!isAnswer && ++this.failures % failuresPerCheck === 0) {
        await this.edition.checkIsUp()
        this.client.stopRetrying()
      }
      return undefined
    }
  }
}
