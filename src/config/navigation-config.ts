import * as v from 'valibot'
import { flag, list, object, safeLink, suchThat, table, text, textOr, type Check, type ObjectOf } from './checks.js'

const entryKeys = {
  label: text,
  /** The label in other languages, by their codes. */
  labels: table(text),
  /** A page or folder, by its path in the site or that of its file. With a `#fragment`, it is a link to that place. */
  page: text,
  /** An address outside the site. */
  url: safeLink,
  /** Stands for all that is still in a folder, in its usual order. */
  folder: text,
  /** Leaves the page out of the sidebar; it is still published. */
  hidden: flag,
  items: list(v.lazy((): Check<NavigationEntry> => navigationEntry)),
}

export interface LabelledEntry extends ObjectOf<typeof entryKeys> {}

/** A page or folder by its path, or a labelled entry. */
export type NavigationEntry = string | LabelledEntry

function isWhole(entry: LabelledEntry): boolean {
  if ('folder' in entry) return Object.keys(entry).every((key) => key === 'folder' || key === 'hidden')
  return 'page' in entry ? !('url' in entry) : 'label' in entry && ('url' in entry || 'items' in entry)
}

const navigationEntry: Check<NavigationEntry> = textOr(
  text,
  suchThat(
    object(entryKeys),
    isWhole,
    'needs either "page", or "label" with "url" or "items", or "folder" with no label',
  ),
)

export const navigationConfig: Check<NavigationEntry[]> = list(navigationEntry)
