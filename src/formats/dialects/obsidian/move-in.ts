import { basename, dirname } from 'node:path'
import type { Config } from '../../../config/config.js'
import { isLanguageCode } from '../../../util/language-tags.js'
import { titleFromName } from '../../../util/names.js'
import { folderOf, joinPath, nameOf, relativePath } from '../../../util/paths.js'
import type { MoveIn } from '../moving-in/old-site.js'
import { languageKeys, publicFolder } from '../moving-in/parts.js'
import { textAt, textsAt } from '../values.js'

export const moveIn: MoveIn = (site): Config => {
  // Obsidian Publish looks for this file at the top of what it publishes. Folders such as en and de then hold one language each.
  const start = isLanguageCode(basename(site.folder)) && site.folder !== site.project ? '..' : '.'
  const marked = site
    .filesIn(start)
    .filter((file) => /^([^/]+\/)?publish\.css$/.test(file))
    .map((file) => joinPath(start, folderOf(file)))
  const inLanguages = marked
    .filter((folder) => isLanguageCode(nameOf(folder)))
    .sort((a, b) => Number(nameOf(b) === 'en') - Number(nameOf(a) === 'en'))
  const [top = '', ...translations] =
    inLanguages.length > 0
      ? inLanguages
      : marked.filter((folder) => start === '.' && !marked.includes('') && folder).slice(0, 1)
  const unpublished = [
    textAt(site.data('.obsidian/templates.json'), 'folder') ?? [],
    textsAt(site.data('.obsidian/publish.json'), 'excluded'),
  ].flat()
  const exclude = unpublished
    .map((path) => relativePath(`${site.path(top)}/`.replace(/^\.\//, ''), site.path(joinPath(path))))
    .filter((path) => !path.startsWith('.'))
  site.miss('which notes you had chosen to publish: all will be, but for those with publish: false')
  return {
    title: titleFromName(basename(start === '.' ? site.folder : dirname(site.folder))),
    urlStyle: 'directory',
    public: publicFolder(site),
    logo: site.file(joinPath(top, 'favicon.svg'), joinPath(top, 'favicon-96x96.png')),
    ...languageKeys(
      inLanguages.map((folder) => ({ code: nameOf(folder) })),
      site,
    ),
    sources: [
      { path: site.path(top), dialect: 'obsidian', exclude },
      ...translations.map((folder) => ({
        path: site.path(folder),
        lang: nameOf(folder),
        dialect: 'obsidian' as const,
      })),
    ],
  }
}
