import type { ExtendSite } from '../../../link/extension.js'
import { describeWikiReference } from '../model.js'
import { homeAmong } from './home.js'
import { WikiLinks } from './links.js'
import { lookUpPaths, pageIdLookUp, wikiAddresses } from './old-addresses.js'
import { answerPages, answerSubtree } from './queries.js'

export const extendWithWikis: ExtendSite = ({ settings, collections }) => ({
  pageExtensions: ['.conf', '.confluence', '.cwiki'],
  sourceFiles: /(^|\/)entities\.xml$/i,
  reservedPaths: lookUpPaths,
  siteTitle: (home, pages) => (home ?? pages.all[0])?.summary.wiki?.spaceName,
  frontPage: homeAmong,
  linker(targets) {
    const links = new WikiLinks(
      targets.pages,
      targets.assets,
      targets.paths,
      collections.flatMap(({ restrictedPages = [] }) => restrictedPages),
    )
    return {
      references: {
        wiki: { resolve: (reference, from) => links.resolve(reference, from), describe: describeWikiReference },
      },
      queries: { pages: answerPages, subtree: answerSubtree },
      oldAddresses: wikiAddresses,
      files: pageIdLookUp(targets, settings.languages[0].lang),
    }
  },
})
