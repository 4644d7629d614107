import { basename } from 'node:path'
import { titleFromName } from '../../../util/names.js'
import type { MoveIn } from '../moving-in/old-site.js'
import { publicFolder } from '../moving-in/parts.js'

/** The markup that a wiki may hold besides Markdown, as in `Pears.textile`. */
const otherMarkup = /\.(?:asciidoc|adoc|creole|mediawiki|org|pod|rdoc|rest|textile)$/

export const moveIn: MoveIn = (site) => {
  const others = site.filesIn('.').filter((file) => otherMarkup.test(file))
  if (others.length > 0) site.miss(`the pages that are not Markdown: ${others.join(', ')}`)
  return {
    title: titleFromName(basename(site.project).replace(/\.wiki$/, '')),
    urlStyle: 'directory',
    public: publicFolder(site),
    sources: [{ path: site.path(), dialect: 'github-wiki' }],
  }
}
