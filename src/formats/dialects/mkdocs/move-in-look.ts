import type { Config } from '../../../config/config.js'
import { lookUp } from '../../../util/collections.js'
import { joinPath } from '../../../util/paths.js'
import { accentOf, plainColour } from '../moving-in/accent.js'
import { announcementOf, logoOf, styleVariable } from '../moving-in/look.js'
import type { OldSite } from '../moving-in/old-site.js'
import { listAt, textAt, textsAt } from '../values.js'

/** The colour of Material's header for each name of its palette. */
const primaryColours = {
  red: '#ef5552',
  pink: '#e92063',
  purple: '#ab47bd',
  'deep-purple': '#7e56c2',
  indigo: '#4051b5',
  blue: '#2094f3',
  'light-blue': '#02a6f2',
  cyan: '#00bdd6',
  teal: '#009485',
  green: '#4cae4f',
  'light-green': '#8bc34b',
  lime: '#cbdc38',
  yellow: '#ffec3d',
  amber: '#ffc105',
  orange: '#ffa724',
  'deep-orange': '#ff6e42',
  brown: '#795649',
  grey: '#757575',
  'blue-grey': '#546d78',
  black: '#14151a',
}

/** As in `{% block announce %}…{% endblock %}`. */
const announceBlock = /\{%-?\s*block announce\s*-?%\}(?<markup>[^]*?)\{%-?\s*endblock/

function announcementIn(overrides: string | undefined, site: OldSite): Config['announcement'] {
  if (overrides === undefined || !site.has(overrides, 'main.html')) return undefined
  const markup = announceBlock
    .exec(site.text(overrides, 'main.html'))
    ?.groups?.markup?.replace(/\{%-?\s*include "\.icons[^%]*%\}/g, '')
  if (!/\{[{%#]/.test(markup ?? '')) return announcementOf(markup)
  site.miss('the announcement, which is a template; write it as "announcement" in the config')
  return undefined
}

export function lookOf(values: unknown, docs: string, site: OldSite): Config {
  const isMaterial = textAt(values, 'theme.name', 'theme') === 'material'
  const named = (key: string): string | undefined =>
    listAt(values, 'theme.palette').flatMap((palette) => textAt(palette, key)?.replace(' ', '-') ?? [])[0]
  const own = plainColour(styleVariable(site, [docs], '--md-primary-fg-color'))
  const header = isMaterial ? (own ?? lookUp(primaryColours, named('primary') ?? 'indigo')) : undefined
  const stated = own ?? lookUp(primaryColours, named('primary'))
  const overrides = textAt(values, 'theme.custom_dir')
  const logo = textAt(values, 'theme.logo') ?? ''
  const home = ['index.md', 'README.md'].find((file) => site.has(docs, file))
  const template = home && textAt(site.frontMatter(docs, home), 'template')
  return {
    // It was made to be seen on the header's colour, and is often white.
    logo: logoOf({ src: site.file(joinPath(docs, logo), overrides && joinPath(overrides, logo)), background: header }),
    colors: accentOf(stated) ?? accentOf(lookUp(primaryColours, named('accent'))),
    announcement: announcementIn(overrides, site),
    landing: (template !== undefined && template !== 'main.html') || undefined,
    sectionTabs: textsAt(values, 'theme.features').includes('navigation.tabs') || undefined,
  }
}
