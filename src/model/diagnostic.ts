import { messageOf } from '../util/errors.js'

export type Severity = 'error' | 'warning' | 'info'

/** Every diagnostic code with its default severity. The manual's table of codes is tested against this one. */
export const severityOfCode = {
  'unreadable-page': 'error',
  'invalid-front-matter': 'error',
  'syntax-error': 'error',
  'duplicate-address': 'error',
  'limit-exceeded': 'error',
  'plugin-failed': 'error',
  'no-pages': 'error',
  'unresolved-link': 'warning',
  'unresolved-anchor': 'warning',
  'unknown-pod': 'warning',
  'unresolved-symbol': 'warning',
  'unknown-package': 'warning',
  'missing-inventory': 'warning',
  'missing-symbol': 'warning',
  'stale-mention': 'warning',
  'unparsed-code': 'warning',
  'unknown-option': 'warning',
  'invalid-spec': 'warning',
  'unresolved-ref': 'warning',
  'exposed-spec': 'warning',
  'duplicate-pod': 'warning',
  'missing-file': 'warning',
  'unsafe-link': 'warning',
  'removed-html': 'warning',
  'outside-project': 'warning',
  'garbled-text': 'warning',
  'malformed-markup': 'warning',
  'invalid-metadata': 'warning',
  'unknown-macro': 'warning',
  'undecided-tag': 'warning',
  'unknown-node': 'warning',
  'undrawn-diagram': 'warning',
  'include-cycle': 'warning',
  'macro-problem': 'warning',
  'plugin-message': 'warning',
  'unresolved-navigation': 'warning',
  'unread-file': 'warning',
  'content-lost': 'warning',
  'raw-markup': 'warning',
  'slow-highlight': 'warning',
  'no-highlighter': 'warning',
  'unknown-parent': 'warning',
  'private-space': 'warning',
  'dropped-credential': 'warning',
  'unknown-version': 'warning',
  'not-checked-out': 'warning',
  'git-problem': 'warning',
  'cache-problem': 'warning',
  'missing-translation': 'warning',
  'outdated-translation': 'warning',
  'repaired-macro': 'info',
  'plugin-note': 'info',
  'unknown-language': 'info',
  'unknown-icon': 'info',
  'guessed-encoding': 'info',
  'guessed-markup': 'info',
  'guessed-languages': 'info',
  'disarmed-file': 'info',
  'unlinked-name': 'info',
  'deprecated-mention': 'info',
  'left-out': 'info',
  'guessed-spec': 'info',
  'host-limit': 'info',
  'not-cached': 'info',
  'one-colour': 'info',
} as const satisfies Record<string, Severity>

export type DiagnosticCode = keyof typeof severityOfCode

export interface Place {
  line: number
  column?: number
  /** From the top of the source, where it is not the file in hand but one that it included. */
  file?: string
}

export interface Diagnostic {
  severity: Severity
  code: DiagnosticCode
  file: string
  /** Where the file holds many pages, the id of the one that it is about. */
  part?: string
  /** 1 where the diagnostic is about the whole file. */
  line: number
  column?: number
  message: string
  hint?: string
  /** In how many places it was found, where it is reported only at the first. */
  count?: number
  /** Set on a warning that the baseline lists. */
  known?: boolean
}

export interface Detail {
  at?: Place
  hint?: string
}

/** Records a diagnostic about the file in hand. */
export type Report = (code: DiagnosticCode, message: string, detail?: Detail) => void

export function diagnostic(code: DiagnosticCode, file: string, message: string, { at, hint }: Detail = {}): Diagnostic {
  return {
    severity: severityOfCode[code],
    code,
    file: at?.file ?? file,
    line: at?.line ?? 1,
    ...(at?.column !== undefined && { column: at.column }),
    message,
    ...(hint !== undefined && { hint }),
  }
}

/** Stops the reading of one file; the rest of the site is still read. */
export class ContentError extends Error {
  constructor(
    readonly code: DiagnosticCode,
    message: string,
    readonly detail: Detail = {},
  ) {
    super(message)
  }
}

/** The error diagnostic for whatever was thrown while a file was read. */
export function diagnosticOf(error: unknown, file: string): Diagnostic {
  if (error instanceof ContentError) return diagnostic(error.code, file, error.message, error.detail)
  return diagnostic('unreadable-page', file, `the file could not be read: ${messageOf(error)}`)
}

/** A fault in the command line or the config: nothing is built. */
export class UsageError extends Error {
  override readonly name = 'UsageError'

  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message)
  }
}

/** Another run may have the room or the time that this one lacked, so a result with such a diagnostic is not used again. */
export const mayNotRecur = ({ severity, code }: Diagnostic): boolean =>
  severity === 'error' || code === 'no-highlighter'
