import { decodeLeniently } from '../../../src/util/paths.js'
import { create, inSite, strings } from './dom.js'
import { loadEngine, searchButton } from './search-index.js'

/** The words of each step of the address that missed, the last first. */
function stepsOfAddress(): string[] {
  const top = new URL(inSite('.'), location.href).pathname
  const path = location.pathname.startsWith(top) ? location.pathname.slice(top.length) : location.pathname
  return path
    .replace(/\.(html?|md|action|php)$/i, '')
    .split('/')
    .map((step) =>
      decodeLeniently(step)
        .replace(/[-_+]+/g, ' ')
        .trim(),
    )
    .filter((step) => !/^(index|404|)$/.test(step))
    .reverse()
}

export async function offerMatches(): Promise<void> {
  const main = document.querySelector('main[data-not-found]')
  if (!main || !searchButton()) return
  for (const step of stepsOfAddress()) {
    // The space says that the last word is complete.
    const results = await (await loadEngine()).search(`${step} `, { limit: 5 })
    if (results.length === 0) continue
    const items = results.map(({ url, title, path }) =>
      create(
        'li',
        {},
        create('a', { href: inSite(url) }, title.join('')),
        create('span', { class: 'description' }, path.join(' › ')),
      ),
    )
    main.append(create('h2', {}, strings.notFoundMatches), create('ul', { id: 'ff-matches', class: 'cards' }, ...items))
    return
  }
}
