import { describeOtherContent, isPage } from '../formats/confluence/spaces/mirror-format.js'
import { UsageError } from '../model/diagnostic.js'
import { PullError } from '../pull/error.js'
import { pull, type PullOptions, type PullResult } from '../pull/pull.js'
import { progressDisplay } from './progress.js'
import { grouped, plural, printable, printFailure, printWarning } from './terminal.js'

export type PullFlags = Pick<PullOptions, 'out' | 'allowRemovals' | 'includeRestricted' | 'concurrency' | 'timeout'>

/** A CI secret that is not set is an empty variable, and one that was pasted often ends in a line break. */
function credentials(): Pick<PullOptions, 'token' | 'user'> {
  const [token, user] = [process.env.CONFLUENCE_TOKEN, process.env.CONFLUENCE_USER].map(
    (value) => value?.trim() || undefined,
  )
  if (user !== undefined && token === undefined)
    throw new UsageError(
      'CONFLUENCE_USER is set, but CONFLUENCE_TOKEN is not',
      'set both for Cloud, or neither to read anonymously',
    )
  if (token !== undefined && /[^ -~]/.test(token))
    throw new UsageError('CONFLUENCE_TOKEN holds a character that no token has', 'copy it again')
  return { token, user }
}

function printResult({ mirror, fetched, removed, warnings }: PullResult, out: string): void {
  for (const warning of warnings) printWarning(warning)
  if (mirror.space.isPrivate)
    printWarning(
      `private-space: anonymous readers cannot view the space ${mirror.space.key}, and a site built from the mirror shows its pages to all who can reach it`,
    )
  const { count } = mirror.restricted
  const left = [...(count > 0 ? [plural(count, 'restricted page')] : []), ...describeOtherContent(mirror)]
  if (left.length > 0) console.log(`Left on the wiki: ${left.join(', ')}.`)
  const pages = mirror.content.filter(isPage).length
  console.log(
    printable(`Pulled ${plural(pages, 'page')} of ${mirror.space.name} into ${out}: `) +
      `${plural(fetched.pages, 'page')} and ${plural(fetched.attachments, 'attachment')} fetched, ${grouped(removed)} removed.`,
  )
}

export async function pullCommand(url: string, flags: PullFlags): Promise<void> {
  const { token, user } = credentials()
  const progress = progressDisplay(process.stderr)
  if (token !== undefined && /^http:\/\/(?!localhost|127\.|\[::1\])/i.test(url))
    printWarning('the address starts with http, so the token travels unencrypted')
  // An address that the wiki redirects to could repeat the token.
  const safe = (text: string): string => (token === undefined ? text : text.replaceAll(token, '…'))
  try {
    const result = await pull(url, {
      ...flags,
      token,
      user,
      onNotice: progress.notice,
      onProgress: progress.update,
    }).finally(progress.clear)
    printResult({ ...result, warnings: result.warnings.map(safe) }, flags.out)
  } catch (error) {
    if (!(error instanceof PullError)) throw error
    printFailure(safe(error.message), error.hint)
    process.exitCode = 1
  }
}
