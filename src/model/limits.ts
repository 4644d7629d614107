import { Deadline } from '../util/deadline.js'
import { ContentError, type Place } from './diagnostic.js'

export const defaultLimits = {
  /** Bytes in one page's source. */
  pageSize: 20_000_000,
  /** Seconds of processor time spent on reading one page, and again on highlighting it. */
  pageTime: 20,
  /** Levels of nesting in one page. */
  nesting: 200,
  /** Levels of includes within includes. */
  includeDepth: 20,
  /** Characters that one page includes in all. */
  includeSize: 20_000_000,
  /** Bytes that an archive unpacks to. */
  archiveSize: 20_000_000_000,
  /** How many times its own size an archive unpacks to. */
  archiveRatio: 200,
  archiveFiles: 1_000_000,
}

export type Limits = typeof defaultLimits

export function limitExceeded(name: keyof Limits, limits: Limits, what: string, at?: Place): ContentError {
  return new ContentError('limit-exceeded', `${what} (limits.${name} is ${limits[name]})`, {
    at,
    hint: `if the input is as you intend, raise limits.${name} in site.config.ts`,
  })
}

export const tooDeep = (limits: Limits, at?: Place): ContentError =>
  limitExceeded('nesting', limits, 'the content is nested too deeply', at)

export function pageDeadline(limits: Limits): Deadline {
  return new Deadline(limits.pageTime, () =>
    limitExceeded('pageTime', limits, 'the page takes too many seconds to read'),
  )
}
