import { Context, Drop, type Liquid } from 'liquidjs'
import { isRecord, lazy, lookUp } from '../../../../util/collections.js'
import { joinPath, nameOf } from '../../../../util/paths.js'
import { merged } from '../../config.js'
import type { DialectPage, Values } from '../../dialect.js'
import { recordAt, textAt, textsAt } from '../../values.js'
import { factsOfPage, jekyllPages } from '../pages.js'
import { withoutMarks, type SiteAddress } from './addresses.js'
import { readDataFolder } from './data.js'
import { withFlags } from './flags.js'
import { Unknown } from './unknown.js'

/** A page compiles alone, and so cannot know the others. */
const ofWholeSite = 'pages posts html_pages html_files static_files documents collections categories tags related_posts'

/** Has a table's values, and knows no others. */
class PartlyKnown extends Drop {
  readonly #name: string
  readonly #values: Values

  constructor(name: string, values: Values) {
    super()
    this.#name = name
    this.#values = values
  }

  override liquidMethodMissing(key: string | number): unknown {
    return lookUp(this.#values, String(key)) ?? new Unknown(`${this.#name}.${key}`)
  }

  override valueOf(): never {
    throw new Unknown(this.#name)
  }
}

/** Gives an object the values that are made when they are first read. */
function withLazy(values: Values, makers: Record<string, () => unknown>): Values {
  for (const [key, make] of Object.entries(makers))
    Object.defineProperty(values, key, { enumerable: true, configurable: true, get: lazy(make) })
  return values
}

const unknowns = (prefix: string, names: string[]): Record<string, () => Unknown> =>
  Object.fromEntries(names.map((name) => [name, () => new Unknown(prefix + name)]))

function siteOf(page: DialectPage, { url, baseurl }: SiteAddress): Values {
  const { config, findFile, variables } = page
  const configFiles = (jekyllPages.configFiles ?? []).map((name) => `/${joinPath(config.folder ?? '', name)}`)
  const values = merged(
    recordAt(variables, 'site'),
    withFlags(config.values, () => findFile(configFiles)?.text),
  )
  const collections = [...Object.keys(recordAt(values, 'collections')), ...textsAt(values, 'collections')]
  const { github = {} } = values
  return withLazy(
    { ...values, url, baseurl },
    {
      ...unknowns('site.', [...ofWholeSite.split(' '), ...collections, 'time']),
      // GitHub Pages fills it in.
      github: () => (isRecord(github) ? new PartlyKnown('site.github', { url: baseurl, ...github }) : github),
      data: () => readDataFolder(`/${joinPath(textAt(values, 'data_dir') ?? '_data')}`, page),
    },
  )
}

function pageOf(page: DialectPage): Values {
  const facts = withFlags(factsOfPage(page), () => page.findFile([nameOf(page.file)])?.text)
  const madeByJekyll = ['content', ...(facts.collection ? ['title', 'id', 'excerpt', 'next', 'previous'] : [])]
  const values = { ...recordAt(page.variables, 'page'), ...facts }
  return withLazy(
    values,
    unknowns(
      'page.',
      madeByJekyll.filter((name) => values[name] === undefined),
    ),
  )
}

/** The names that every template of a page can use. */
function globalsOf(page: DialectPage, address: SiteAddress): Values {
  const { variables = {}, parameters } = page
  const ofLayouts = ['content', 'layout', 'paginator'].filter((name) => !(name in variables))
  return withLazy(
    { ...variables, include: parameters },
    {
      ...unknowns('', ofLayouts),
      site: () => siteOf(page, address),
      page: () => pageOf(page),
      jekyll: () => new PartlyKnown('jekyll', { environment: 'production', ...recordAt(variables, 'jekyll') }),
    },
  )
}

/** The variables of one page. */
export class Scope extends Context {
  /** Set while a condition is worked out, which must see values as Jekyll has them. */
  isDeciding = false

  /** `isPending` tells a text that only stands for tags which are not run. */
  constructor(
    liquid: Liquid,
    private readonly page: DialectPage,
    address: SiteAddress,
    private readonly isPending: (text: string) => boolean,
  ) {
    super({}, liquid.options, { sync: true, globals: globalsOf(page, address) }, { liquid })
  }

  override readProperty(...[owner, key]: Parameters<Context['readProperty']>): unknown {
    const value: unknown = super.readProperty(owner, key)
    if (value instanceof Unknown) throw value
    if (!this.isDeciding || typeof value !== 'string') return value
    if (this.isPending(value)) throw new Unknown('the text of a tag that is not run')
    const isAddress = (key === 'url' || key === 'baseurl') && owner === this.globals.site
    return isAddress ? this.page.config.values[key] : withoutMarks(value)
  }

  /** Whether a template has given the name a value, even an empty one. */
  isLocal(name: string): boolean {
    return name === 'include' || name in this.bottom() || this.getSync([name]) !== lookUp<unknown>(this.globals, name)
  }
}
