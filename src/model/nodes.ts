import type { Properties } from 'hast'
import type { Literal, Node, Parent } from 'mdast'
import type { Query, Reference as SiteReference } from './reference.js'

/** A macro in any format's spelling. Readers produce these; the macro table replaces them. */
export interface Macro extends Parent {
  type: 'macro'
  /** In lower case. */
  name: string
  /** The unnamed parameter is under ''. */
  parameters: Record<string, string>
  /** The body, where it is plain text. A body of markup is in `children`; that of a template tag is in both. */
  text?: string
  /** Whether the macro stands inside a line of text. */
  inline?: boolean
  /** Its tag's name, if it was written as an MDX component. */
  component?: string
  /** Its tag without the parameters, as in `{% hint %}`, if it was written as a template tag or a shortcode. */
  tag?: string
}

export type CalloutKind = 'note' | 'info' | 'tip' | 'important' | 'warning' | 'danger'

export interface Callout extends Parent {
  type: 'callout'
  kind: CalloutKind
  title?: string
  /** What its author called it, such as "caution", where that is not its kind. It stands in for a title. */
  label?: string
  /** Set if the reader can fold the callout. */
  fold?: 'open' | 'closed'
}

export interface Panel extends Parent {
  type: 'panel'
  title?: string
}

export interface Details extends Parent {
  type: 'details'
  title?: string
  open?: boolean
}

export interface Tab extends Parent {
  type: 'tab'
  label: string
}

export interface Tabs extends Parent {
  type: 'tabs'
  children: Tab[]
}

export type Colour = 'grey' | 'red' | 'yellow' | 'green' | 'blue' | 'purple'

export interface Badge extends Literal {
  type: 'badge'
  colour: Colour
}

/** A link target with nothing to show. */
export interface Anchor extends Node {
  type: 'anchor'
  id: string
}

/** An HTML element that Markdown has no node for. It is not sanitised, so only code decides its tag and attributes. */
export interface HtmlElement extends Parent {
  type: 'element'
  tagName: string
  properties: Properties
}

/** A named part of a page that other pages can show. */
export interface Fragment extends Parent {
  type: 'fragment'
  name: string
  /** Shown on other pages only. */
  hidden?: boolean
}

export interface QueryNode extends Node {
  type: 'query'
  query: Query
}

/** A list of the page's own headings. */
export interface Contents extends Node {
  type: 'contents'
  /** How many levels of headings to list. */
  levels: number
}

/** A small picture by its name, as in `lucide-rocket`. Its value is what it says, or '' if it is decoration. */
export interface Icon extends Literal {
  type: 'icon'
  name: string
}

/** The line of words that names a card or a figure. */
export interface Caption extends Parent {
  type: 'caption'
}

/** Its first child may be a caption. If that holds a link, the whole card leads there. */
export interface Card extends Parent {
  type: 'card'
}

/** Sets its children side by side. They are cards, or any blocks. */
export interface Grid extends Parent {
  type: 'grid'
}

/** Holds a numbered list. */
export interface Steps extends Parent {
  type: 'steps'
}

/** Holds a list of files, with a list under each folder. */
export interface FileTree extends Parent {
  type: 'fileTree'
}

/** Its last child may be a caption. */
export interface Figure extends Parent {
  type: 'figure'
}

/** What stands with a page's top heading on a landing page. The images among its children are set beside the rest. */
export interface Hero extends Parent {
  type: 'hero'
}

/** A video or another site's page, which is loaded once the reader asks for it. Its children are its title. */
export interface Frame extends Parent {
  type: 'frame'
  url: string
}

interface Blocks {
  caption: Caption
  card: Card
  grid: Grid
  steps: Steps
  fileTree: FileTree
  figure: Figure
  hero: Hero
  macro: Macro
  callout: Callout
  panel: Panel
  details: Details
  tabs: Tabs
  tab: Tab
  element: HtmlElement
  fragment: Fragment
  query: QueryNode
  contents: Contents
  anchor: Anchor
}

interface Phrases {
  macro: Macro
  badge: Badge
  icon: Icon
  frame: Frame
  anchor: Anchor
  element: HtmlElement
  fragment: Fragment
  query: QueryNode
}

export type LineMark = 'marked' | 'added' | 'removed'

declare module 'mdast' {
  interface RootContentMap extends Blocks, Phrases {}
  interface BlockContentMap extends Blocks {}
  interface PhrasingContentMap extends Phrases {}

  interface CodeData {
    title?: string
    /** Set to show line numbers. */
    firstLine?: number
    /** Gives each numbered line the id `line12`. */
    lineAnchors?: boolean
    /** By line, counted from 1. */
    marks?: Record<number, LineMark>
    /** The numbers of the annotations at the end of each line, and the code with the comments that held them. */
    annotations?: { byLine: Record<number, number[]>; written: string }
  }
  interface Data {
    /** Set on a part of a page that is made of a program's code, and not written by the page's author. */
    isFromCode?: boolean
  }
  interface HtmlData {
    /** Set by code that vouches for every character of the markup, which is then not sanitised. */
    trusted?: boolean
    /** Set where its position is that of the line which includes it. */
    isIncluded?: boolean
  }
  interface HeadingData {
    id?: string
    /** The qualified name of what the section documents, for search. */
    symbol?: string
    /** Keeps the heading out of tables of contents. */
    isUnlisted?: boolean
  }
  interface LinkData {
    /** Used instead of `url`. */
    reference?: SiteReference
    /** The link's text only repeats its target, so the target's title reads better. */
    untitled?: boolean
  }
  interface ImageData {
    reference?: SiteReference
    width?: number
    height?: number
  }
}
