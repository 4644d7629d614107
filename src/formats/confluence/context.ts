import type { RootContent } from 'mdast'
import type { Position } from 'unist'
import type { ConfluenceConfig } from '../../config/source-config.js'
import type { Report } from '../../model/diagnostic.js'
import type { Limits } from '../../model/limits.js'
import type { Strings } from '../../model/strings.js'
import type { Gate } from '../../privacy/gate.js'
import type { WithheldFile } from './document.js'

/** What the reader of any form of Confluence needs besides the markup. */
export interface BodyContext {
  report: Report
  omit: (text: string) => void
  gate: Gate
  limits: Limits
  strings: Strings
  options: ConfluenceConfig
  users: Record<string, string>
  withheld?: WithheldFile[]
  readMarkdown: (text: string, position: Position | undefined) => RootContent[]
  positionAt: (offset: number, end?: number) => Position
}
