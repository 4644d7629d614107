import { languageFolderIn, searchEngineFor } from '../search/folder.js'
import { printable } from './terminal.js'

export interface SearchFlags {
  site: string
  lang?: string
  json?: boolean
  limit: number
  only?: 'guides' | 'api'
}

export async function searchCommand(words: string[], { site, lang, json, limit, only }: SearchFlags): Promise<void> {
  const folder = lang === undefined ? site : await languageFolderIn(site, lang)
  const results = await searchEngineFor(folder).search(words.join(' '), { limit, only })
  if (json)
    console.log(
      JSON.stringify(
        results.map(({ url, title }) => ({ url, title: title.join('') })),
        null,
        2,
      ),
    )
  else if (results.length === 0) console.log('Nothing found.')
  else {
    for (const { url, title, path, excerpt } of results) {
      console.log(
        [[...path, title.join('')].join(' › '), `  ${url}`, `  ${excerpt.join('')}`]
          .map(printable)
          .join('\n')
          .trimEnd(),
      )
    }
  }
}
