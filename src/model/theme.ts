import type { Html } from '../util/html.js'
import type { OutlineEntry } from './compiled.js'
import type { FrontMatter, NavBadge } from './page.js'
import type { Strings } from './strings.js'

/** Every `href` in a view is relative to the page being written, unless it leaves the site. */
export interface LinkView {
  label: string
  href: string
}

export interface NavItem {
  label: string
  /** Absent for a group, which is only a heading. */
  href?: string
  /** A short mark for it, such as the method of an operation. */
  badge?: NavBadge
  current?: boolean
  /** Present for groups and along the way to the current page. */
  children?: NavList
  /** The shared file that lists this item's children, where `children` is absent. */
  branch?: string
}

export interface NavList {
  items: NavItem[]
  /** Set where `items` is only a window on a long list: the shared file with all of it, and a page that leads on. */
  rest?: { branch: string; total: number; href?: string }
}

/** An entry of a branch file. */
export interface BranchItem {
  label: string
  badge?: NavBadge
  /** From the top of the site. */
  path?: string
  /** Outside the site. */
  url?: string
  branch?: string
}

export interface VersionsView {
  /** The version being read. */
  name: string
  /** This page, or the nearest that exists, in each version. The newest is first. */
  all: (LinkView & { current: boolean })[]
  /** Set on the pages of an old version. */
  latest?: LinkView
}

/** This page in one of the site's languages. */
export interface TranslationView extends LinkView {
  lang: string
  current: boolean
  /** For `hreflang`. Absent where the page is not translated, and `href` leads to a fallback or to a page above it. */
  address?: string
}

export interface HeaderLinkView extends LinkView {
  /** An `<svg>` to show in place of the label. */
  icon?: Html
}

/** The site in the language of the page being written. */
export interface SiteView {
  title: string
  lang: string
  dir: 'ltr' | 'rtl'
  strings: Strings
  /** The way to the top of the site; it ends in a slash. */
  root: string
  home: string
  logo?: string
  /** The logo for the dark scheme, if that is another. */
  darkLogo?: string
  logoReplacesTitle?: boolean
  /** The full address of the picture for link previews. */
  image?: string
  links: HeaderLinkView[]
  announcement?: { text: string; href?: string }
  footer?: string | Html
  feed?: string
  styles: string[]
  scripts: string[]
  /** The script that runs a search, and the folder of the index that it reads. */
  search: { script: string; index: string }
}

export interface PageView {
  site: SiteView
  title: string
  description?: string
  /** Those of the page's own text, which may not be the site's. */
  lang: string
  dir: 'ltr' | 'rtl'
  /** The default language first. Absent if the site has only one. */
  translations?: TranslationView[]
  /** Set where the page is shown in the default language, because it has no translation. */
  isUntranslated?: boolean
  /** As the page's remark and rehype plugins left it. */
  frontMatter: Readonly<FrontMatter>
  /** A landing page has the full width, and its `sidebar` and `outline` are empty. */
  layout?: 'landing'
  /** The page's `<h1>`, within its hero if it has one. */
  heading: Html
  content: Html
  outline: OutlineEntry[]
  sidebar: NavList
  /** The site's top-level sections, where they are tabs. The sidebar then has only the current one. */
  sections?: (LinkView & { current: boolean })[]
  /** From the home page down to the page's parent. A group has no `href`. */
  breadcrumbs: { label: string; href?: string }[]
  canonical?: string
  versions?: VersionsView
  previous?: LinkView
  next?: LinkView
  /** YYYY-MM-DD, as is `updated`. Only an article has one. */
  date?: string
  authors: string[]
  tags: LinkView[]
  updated?: string
  editUrl?: string
  isDraft?: boolean
  isNotFound?: boolean
  /** The script that draws the page's Mermaid diagrams. */
  mermaid?: string
  /** Likewise for PlantUML. */
  plantuml?: string
  /** The page's Markdown copy. */
  markdown?: string
}

export const templateNames = [
  'page',
  'head',
  'header',
  'sidebar',
  'banner',
  'breadcrumbs',
  'article',
  'outline',
  'pager',
  'footer',
] as const

/** Writes one part of a page. It calls other parts through `templates`, so that each can be replaced alone. */
export type Template = (view: PageView, templates: Templates) => Html
export type Templates = Record<(typeof templateNames)[number], Template>

/** Takes the place of a template. It can wrap that one by calling `replaced(view, templates)`. */
export type TemplateOverride = (view: PageView, templates: Templates, replaced: Template) => Html
