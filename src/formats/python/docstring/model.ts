export const docstringStyles = ['google', 'numpy', 'sphinx'] as const
export type DocstringStyle = (typeof docstringStyles)[number]

/** A line of a docstring, with its number in the file. */
export interface Line {
  text: string
  line: number
}

/** One entry of a list, such as a parameter. */
export interface Item {
  name?: string
  type?: string
  /** What stood before a result's colon, where that could be its name or its type. */
  nameOrType?: string
  lines: Line[]
}

const titlesOfLists = {
  parameters: 'args, arguments, params, parameters',
  otherParameters:
    'keyword args, keyword arguments, keyword parameters, other args, other arguments, other params, other parameters',
  typeParameters: 'type args, type arguments, type params, type parameters',
  returns: 'return, returns',
  yields: 'yield, yields',
  receives: 'receive, receives',
  raises: 'raise, raises, exceptions',
  warns: 'warn, warns',
  attributes: 'attributes',
  functions: 'functions',
  methods: 'methods',
  classes: 'classes',
  modules: 'modules',
  typeAliases: 'type aliases',
}
export type ListKind = keyof typeof titlesOfLists

const kindOfTitle = new Map(
  Object.entries(titlesOfLists).flatMap(([kind, titles]) =>
    titles.split(', ').map((title) => [title, kind as ListKind]),
  ),
)

export const listKindOf = (title: string): ListKind | undefined => kindOfTitle.get(title.toLowerCase())

const proseTitles =
  'attention, caution, danger, deprecated, example, examples, hint, note, notes, references, see also, tip, todo, warning, warnings'

export const isProseTitle = (title: string): boolean => proseTitles.split(', ').includes(title.toLowerCase())

/** The lists whose entries start with a type, and may have no name. */
export const isResultList = (kind: ListKind): boolean => ['returns', 'yields', 'receives'].includes(kind)
export const isErrorList = (kind: ListKind): boolean => kind === 'raises' || kind === 'warns'

export type Part =
  | { kind: 'text'; lines: Line[] }
  /** Prose under a title such as `Examples` or `Note`. `title` is the author's own, as in `Note: Frost`. */
  | { kind: 'titled'; name: string; title?: string; lines: Line[] }
  | { kind: ListKind | 'seeAlso'; title?: string; items: Item[] }
