import * as v from 'valibot'
import { dialectNames } from '../model/dialects.js'
import { privateKinds } from '../model/page.js'
import { isRecord } from '../util/collections.js'
import { iconv } from '../util/encodings.js'
import {
  flag,
  list,
  object,
  oneOf,
  suchThat,
  table,
  text,
  textOr,
  textThat,
  webAddress,
  type Check,
  type ObjectOf,
} from './checks.js'
import { languageCode } from './language-config.js'
import { navigationConfig } from './navigation-config.js'

const versionKeys = {
  /** Shown to readers. An old version is published in a folder of this name. */
  name: textThat((value) => /^\w[\w.+-]*$/.test(value), 'a name for a folder, such as "1.2" or "next"'),
  /** Default: the source's. */
  path: text,
  /** A git tag, branch or commit at which to read the path. */
  ref: text,
  /** Default: the source's. */
  navigation: navigationConfig,
}

const versions: Check<ObjectOf<typeof versionKeys, 'name'>[]> = suchThat(
  suchThat(list(object(versionKeys, 'name')), (all) => all.length > 0, 'must name at least one version'),
  (all) => new Set(all.map(({ name }) => name)).size === all.length,
  'has two versions of the same name',
)

const confluenceKeys = {
  /** Like the source's own `include`, but its `drafts` are only the wiki's. */
  include: list(oneOf(privateKinds)),
  /** The address of the wiki, for links to pages that are not in the site. */
  url: webAddress,
  /** The element that holds the content of its HTML pages: `#id`, `.class`, `tag` or `tag.class`. */
  body: textThat(
    (value) => /^(?=.)[\w-]*([#.][\w-]+)?$/.test(value),
    'a simple selector such as "#content" or "td.text"',
  ),
  /** Makes the wiki's old addresses lead to the new pages. */
  redirects: flag,
  /** The address of Jira, for the jira macro. */
  jira: webAddress,
  /** Hosts whose pages may be shown in a frame. */
  embedHosts: list(textThat((value) => /^[\w.-]+$/.test(value), 'a host such as "www.youtube.com"')),
  /** The folder that the snippet macro reads, or folders by the start of its `url`. */
  snippets: textOr(text, table(text)),
  /** Names for mentions, by account id, user key or user name. */
  users: table(text),
}

export interface ConfluenceConfig extends ObjectOf<typeof confluenceKeys> {}

const confluence: Check<ConfluenceConfig> = object(confluenceKeys)

const pythonKeys = {
  /** The folders that hold the packages which pages name with `:::`. Default: the project's root, and its `src`. */
  paths: list(text),
  /** The packages or modules in this source to make pages for. Default: all, if the source holds no pages. */
  modules: list(text),
  /** Whether a class has a page of its own, or is on its module's. Default: it has its own. */
  classPages: flag,
  /** What to show and how, by the names that mkdocstrings has for that. */
  options: table(v.unknown()),
  /** The address of a line of code, with `{path}`, `{line}` and perhaps `{ref}` in it. */
  sourceUrl: webAddress,
}

export interface PythonConfig extends ObjectOf<typeof pythonKeys> {}

const python: Check<PythonConfig> = object(pythonKeys)

const typedocKeys = {
  /** The files to run TypeDoc on, from the config's folder. Default: the source itself, if it is one file. */
  entryPoints: list(text),
  /** Default: the nearest tsconfig.json above the first entry point. */
  tsconfig: text,
  /** Whose addresses the pages have: those of TypeDoc's own HTML (the default), of its Markdown plugin, or of that in Starlight. */
  addresses: oneOf(['html', 'markdown', 'starlight'] as const),
}

export interface TypedocConfig extends ObjectOf<typeof typedocKeys> {}

const typedoc: Check<TypedocConfig> = object(typedocKeys)

const openapiKeys = {
  /** The specs in this source to make pages for, from its top. Default: all, if the source holds no pages. */
  specs: list(text),
  /** The site that the specs' descriptions were written for. Their links to what this site lacks lead there. */
  linkBase: webAddress,
  /** What other generators' tags call its spec, as in GitBook's `spec="pears"`. */
  name: text,
  /** The generator whose OpenAPI plugin published the spec before. Its addresses lead to the new pages. */
  addresses: oneOf(['starlight', 'docusaurus'] as const),
  /** The folder of the site that those addresses were in. Default: the source's mount. */
  oldMount: text,
}

export interface OpenApiConfig extends ObjectOf<typeof openapiKeys> {}

const openapi: Check<OpenApiConfig> = object(openapiKeys)

const sourceKeys = {
  /** A folder, a zip, a pod or a single file, from the config's folder. Only a source with versions may have none. */
  path: text,
  /** The generator that its Markdown was written for, or several. */
  dialect: textOr(oneOf(dialectNames), list(oneOf(dialectNames))),
  /** The folder of the site that it appears in. Default: the top. */
  mount: textThat((value) => !/(^|\/)\.\.(\/|$)|\\/.test(value), 'a path inside the site, such as "guide/api"'),
  /** The name of its section in the sidebar, where it has no index page to give one. */
  title: text,
  /** The start of its part of the sidebar. Its paths start from the top of the source. */
  navigation: navigationConfig,
  /** The code of the language that all of it is in. Default: each file's folder or name says. */
  lang: languageCode,
  /** Where its files are edited. `{path}` stands for a file's path; without it, the path is added at the end. */
  editUrl: webAddress,
  /** Globs, from the top of the source, of files to leave out. */
  exclude: list(text),
  /** The code page of its files, and of the names in its zip, where they are not UTF-8 and do not say. */
  encoding: textThat((value) => iconv().encodingExists(value), 'an encoding such as "shift_jis" or "windows-1251"'),
  /** What to publish of that which is private by default. */
  include: list(oneOf(privateKinds)),
  /** Publishes the source's raw HTML as it is, instead of sanitising it. */
  trustHtml: flag,
  /** The newest first. */
  versions,
  /** Whether the Fantom source of its pods is published. Default: as each pod's own docSrc says. */
  docSrc: flag,
  /** The markup of the comments of its pods that do not say. Default: fandoc, unless they look like Markdown. */
  docFormat: oneOf(['fandoc', 'markdown'] as const),
  /** Whether to warn where its guides name what the API lacks. Default: true, but not for the names of Fantom pods. */
  checkMentions: flag,
  confluence,
  python,
  typedoc,
  openapi,
}

export interface SourceConfig extends ObjectOf<typeof sourceKeys> {}

export const sourceConfig: Check<SourceConfig> = v.lazy((input) =>
  isRecord(input) && 'versions' in input ? object(sourceKeys) : object(sourceKeys, 'path'),
)
