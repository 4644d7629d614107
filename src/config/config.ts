import * as v from 'valibot'
import { severityOfCode } from '../model/diagnostic.js'
import { defaultLimits } from '../model/limits.js'
import { defaultStrings } from '../model/strings.js'
import {
  assertValid,
  flag,
  list,
  must,
  object,
  oneOf,
  positive,
  safeLink,
  someOf,
  suchThat,
  table,
  text,
  textOr,
  webAddress,
  type Check,
  type ObjectOf,
} from './checks.js'
import { languagesConfig, languageTag } from './language-config.js'
import { lookKeys } from './look-config.js'
import { navigationConfig } from './navigation-config.js'
import { pageCodeKeys, pluginConfig } from './plugin-config.js'
import { sourceConfig } from './source-config.js'
import { themeConfig } from './theme-config.js'
import { variablesConfig } from './variables-config.js'

// The config's one definition: both its type and its check come from these keys.

const fantomKeys = {
  /** Addresses with `{pod}` and `{name}` for pods outside the site, by name or by a prefix and `*`. */
  links: table(webAddress),
  /** The fanr repository that install lines name. */
  repository: webAddress,
}
const fantom: Check<ObjectOf<typeof fantomKeys>> = object(fantomKeys)

const urlStyles = ['html', 'directory', 'bare'] as const
export type UrlStyle = (typeof urlStyles)[number]

const configKeys = {
  /** Default: the title of the home page. */
  title: text,
  /** For pages that have none of their own. */
  description: text,
  /** The address at which the site is published. '' is none, since that is what CI gives for a variable that is not set. */
  url: v.lazy((input) => (input === '' ? text : webAddress)) as Check<string>,
  /** Default: 'en'. */
  lang: languageTag,
  /** The site's languages. The first is at the top of the site, and each other in a folder named by its code. */
  languages: languagesConfig,
  /** Default: the folder `content`. */
  sources: suchThat(list(textOr(text, sourceConfig)), (all) => all.length > 0, 'must name at least one source'),
  /** Default: 'site'. */
  out: text,
  /** A folder whose files are copied to the top of the site. Default: 'public'; false for none. */
  public: textOr(text, v.literal(false, must('a folder, or false'))),
  /** `a/b.html` (the default), `a/b/` or `a/b`. */
  urlStyle: oneOf(urlStyles),
  /** The start of the sidebar. Pages that it does not name follow in their usual places. */
  navigation: navigationConfig,
  /** New pages, or addresses elsewhere, by the old paths that should lead to them. */
  redirects: table(safeLink),
  theme: themeConfig,
  ...lookKeys,
  /** False keeps the dates of commits off the pages. */
  lastUpdated: flag,
  /** False publishes the files that git ignores too. */
  gitignore: flag,
  /** False leaves out the Markdown copy of each page, `llms.txt` and `llms-full.txt`. */
  markdownCopies: flag,
  /** Puts search into few, larger files. Default: true if `markdownCopies` is false. */
  packSearch: flag,
  strings: someOf(defaultStrings, text),
  /** Groups of words or phrases that search takes for each other. */
  synonyms: list(suchThat(list(text), (group) => group.length > 1, 'must have at least two words')),
  plugins: list(pluginConfig),
  ...pageCodeKeys,
  /** Values that pages show with `{{ name }}`, and that the templates of macros can use. */
  variables: variablesConfig,
  /** Liquid templates, by the names of the macros that they draw. */
  macroFiles: table(text),
  /** Files of YAML, JSON or TOML, by the names under which those templates find them in `data`. */
  dataFiles: table(text),
  /** The addresses of other sites whose symbols pages may link to, by the local file that holds each one's `objects.inv`. */
  inventories: table(webAddress),
  fantom,
  limits: someOf(defaultLimits, positive),
  /** Raises, lowers or silences diagnostics by their code. */
  diagnostics: someOf(severityOfCode, oneOf(['error', 'warning', 'info', 'off'])),
}

export interface Config extends ObjectOf<typeof configKeys> {}

/** Throws a UsageError that names the first wrong key. `origin` says where the config came from. */
export function validConfig(value: unknown, origin: string): Config {
  assertValid(object(configKeys), value, origin)
  return value
}
