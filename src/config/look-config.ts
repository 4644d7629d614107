import * as v from 'valibot'
import {
  flag,
  list,
  markup,
  object,
  safeLink,
  someOf,
  text,
  textOr,
  textThat,
  type Check,
  type ObjectOf,
} from './checks.js'

const colourNames = [
  'accent',
  'background',
  'surface',
  'border',
  'text',
  'heading',
  'muted',
  'grey',
  'red',
  'yellow',
  'green',
  'blue',
  'purple',
] as const
const colour = textThat((value) => /^[\w#%.,/() -]+$/.test(value), 'a CSS colour such as "#b03060"')
const colourByScheme: Check<{ light: string; dark: string }> = object({ light: colour, dark: colour }, 'light', 'dark')

const logoKeys = {
  src: text,
  /** The file to show in the dark scheme. */
  dark: text,
  /** The colour of a tile to set it on, for a logo that was made for a coloured header. */
  background: colour,
  /** Set if it spells the site's title, which the header then leaves out. */
  replacesTitle: flag,
}
export interface Logo extends ObjectOf<typeof logoKeys, 'src'> {}

const headerLink: Check<{ label: string; url: string; icon?: string | false }> = object(
  { label: text, url: safeLink, icon: textOr(text, v.literal(false, "must be an icon's name, or false")) },
  'label',
  'url',
)
const linkedText: Check<{ text: string; url?: string }> = object({ text, url: safeLink }, 'text')

/** The keys of the config that say what stands around each page. */
export const lookKeys = {
  /** An image file, shown in the header and as the site's icon. */
  logo: textOr(text, object(logoKeys, 'src') as Check<Logo>),
  /** The picture for link previews: an address, or a path in the site. */
  image: safeLink,
  /** CSS colours by the theme's names, such as `accent`. */
  colors: someOf(colourNames, textOr(colour, colourByScheme)),
  /** Style sheets to load after the theme's. */
  css: list(text),
  /** Tags to add to the `<head>` of every page. */
  head: markup,
  /** For the header. A `url` is an address, or the path of a page. An `icon` is shown in place of the label. */
  links: list(headerLink),
  footer: textOr(text, markup),
  /** A line under the header of every page. */
  announcement: textOr(text, linkedText),
  /** Makes a landing page of the front page, from the site's title, description and sections. */
  landing: flag,
  /** Shows the top level of the sidebar as tabs, each with a sidebar of its own. */
  sectionTabs: flag,
  /** Numbers the entries of the sidebar as a book's chapters. */
  chapterNumbers: flag,
  /** More hosts whose pages may be shown in a frame, once the reader has asked for it. */
  frameHosts: list(textThat((value) => /^[\w.-]+$/.test(value), 'a host such as "video.example.org"')),
}
