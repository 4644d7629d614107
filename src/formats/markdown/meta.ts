import type { Report } from '../../model/diagnostic.js'
import type { FrontMatter, PageMeta } from '../../model/page.js'
import { isRecord, lookUp } from '../../util/collections.js'
import { tagOf, type Direction } from '../../util/language-tags.js'
import { parseDate, textOfValue } from '../metadata.js'
import type { SplitText } from './front-matter.js'

type Parse<T> = [expected: string, parse: (value: unknown) => T | undefined]

const asText = (value: unknown): string | undefined => textOfValue(value)?.replace(/\s+/g, ' ').trim()

const text: Parse<string> = ['text', asText]
const number: Parse<number> = [
  'a number',
  (value) => (Number.isFinite(Number(asText(value))) ? Number(value) : undefined),
]
const date: Parse<string> = [
  'a date such as 2025-03-09',
  (value) => parseDate(asText(value) ?? asText(isRecord(value) && value.created) ?? ''),
]
const flags = { true: true, yes: true, on: true, false: false, no: false, off: false }
export const asFlag = (value: unknown): boolean | undefined => lookUp(flags, asText(value)?.toLowerCase())
const flag: Parse<boolean> = ['true or false', asFlag]

const language: Parse<string> = ['a language tag such as "de"', (value) => tagOf(asText(value) ?? '')]
const directions = { ltr: 'ltr', rtl: 'rtl' } as const
const direction: Parse<Direction> = ['ltr or rtl', (value) => lookUp(directions, asText(value)?.toLowerCase())]

const names: Parse<string[]> = [
  'a list of names',
  (value) => {
    const items: unknown[] = typeof value === 'string' ? value.split(',') : [value].flat()
    const found = items.map((item) => asText(isRecord(item) ? (item.name ?? item.label ?? item.tag) : (item ?? '')))
    return found.every((name) => name !== undefined) ? [...new Set(found.filter(Boolean))] : undefined
  },
]

/** By any generator's word for it, whatever the case of the key. A `draft` that is not clearly false counts. */
export function isUnpublished(frontMatter: FrontMatter): boolean {
  const values = Object.fromEntries(Object.entries(frontMatter).map(([key, value]) => [key.toLowerCase(), value]))
  const { draft = null, published, publish, headless, private: isPrivate, build = values._build } = values
  const render = isRecord(build) ? asText(build.render) : undefined
  return (
    (draft !== null && draft !== '' && draft !== 0 && asFlag(draft) !== false) ||
    [published, publish].some((value) => asFlag(value) === false) ||
    [headless, isPrivate].some((value) => asFlag(value) === true) ||
    ['never', 'link', 'false'].includes(render ?? '')
  )
}

/** Other themes' `layout: home` is an ordinary page, so that one counts only with a hero. */
function isLanding({ layout, template, hero, hide }: FrontMatter): boolean {
  const hidesAllAround = Array.isArray(hide) && hide.includes('navigation') && hide.includes('toc')
  return layout === 'landing' || template === 'splash' || (layout === 'home' && isRecord(hero)) || hidesAllAround
}

/** The metadata in front matter, under our own keys and those of other generators. Other keys are not ours to judge. */
export function metaFrom({ values, lineOf }: Omit<SplitText, 'body'>, report: Report): Partial<PageMeta> {
  function read<T>([expected, parse]: Parse<T>, ...paths: string[]): T | undefined {
    for (const path of paths) {
      const keys = path.split('.')
      const value = keys.reduce<unknown>((found, key) => (isRecord(found) ? found[key] : undefined), values)
      if (value === undefined || value === null || value === '') continue
      const parsed = parse(value)
      if (parsed !== undefined) return parsed
      report('invalid-metadata', `"${path}" must be ${expected}, so it is ignored`, {
        at: { line: lineOf(keys[0] ?? '') },
      })
    }
    return undefined
  }

  if (values.draft !== undefined && asFlag(values.draft) === undefined && isUnpublished({ draft: values.draft }))
    report('invalid-metadata', '"draft" must be true or false, so the page is taken for a draft', {
      at: { line: lineOf('draft') },
    })
  const isUnlisted = read(flag, 'unlisted') === true
  const isSearchable = isRecord(values.search) ? !read(flag, 'search.exclude') : read(flag, 'search')
  return {
    title: read(text, 'title'),
    description: read(text, 'description'),
    tags: read(names, 'tags'),
    keywords: read(names, 'keywords'),
    authors: read(names, 'authors', 'author'),
    date: read(date, 'date'),
    updated: read(date, 'updated', 'lastmod', 'date.updated'),
    lang: read(language, 'lang'),
    dir: read(direction, 'dir'),
    aliases: read(names, 'aliases', 'redirect_from'),
    layout: isLanding(values) ? 'landing' : undefined,
    isDraft: isUnpublished(values) || undefined,
    searchable: isSearchable === false || isUnlisted || read(flag, 'search_exclude') ? false : undefined,
    checkMentions: read(flag, 'checkMentions'),
    position: {
      order: read(number, 'order', 'sidebar_position', 'weight', 'nav_order', 'sidebar.order'),
      label: read(text, 'label', 'sidebar_label', 'linkTitle', 'sidebar.label'),
      hidden: isUnlisted || read(flag, 'hidden', 'sidebar.hidden', 'nav_exclude'),
    },
  }
}
