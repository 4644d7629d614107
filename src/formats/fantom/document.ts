import type { Pod } from './api/facts.js'

export type Markup = 'fandoc' | 'markdown'

/** What a file is to its pod. */
export type Role =
  /** The pod's own page. Its file is the guide, if there is one. */
  | { kind: 'home'; about: Pod; hasGuide: boolean; isManual: boolean; repository?: string }
  | { kind: 'chapter'; title?: string }
  /** An index.fog, or a contents.fog. */
  | { kind: 'contents' | 'titles' }
  /** `listing` is the name under which the source is published, if it is. */
  | { kind: 'source' | 'listing'; listing?: string }
  /** `listings` names the pod's source files, as in `/Bool.fan/Str.fan/`. Every type has it, and a text is quicker to hash and send than a list. */
  | { kind: 'apidoc'; listings: string }

export type FantomDocument = Role & { pod: string; home: string; markup: Markup }
