import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { compileFunction } from 'node:vm'
import { UsageError } from '../model/diagnostic.js'
import { languagesFile, searchFolder } from '../model/output.js'
import { fromDataScript } from '../util/data-script.js'
import { systemCodeOf } from '../util/errors.js'
import { SearchEngine } from './engine.js'
import { languageFile } from './format.js'
import { rulesFile } from './languages.js'

function runRules(script: string, onRead: ((script: string) => void) | undefined): unknown {
  onRead?.(script)
  let rules: unknown
  compileFunction(script, ['fanfoldData']).call(undefined, (value: unknown) => (rules = value))
  return rules
}

/** The engine over the index of a built site. `onRead` sees each file that a browser would download. */
export function searchEngineFor(site: string, onRead?: (script: string) => void): SearchEngine {
  return new SearchEngine(async (name) => {
    // A site's own copy of a language's script is never run here.
    if (name.startsWith(languageFile('')))
      return runRules(await readFile(rulesFile(name.slice(languageFile('').length)), 'utf8'), onRead)
    const script = await readFile(join(site, searchFolder, `${name}.js`), 'utf8').catch((error: unknown) => {
      if (systemCodeOf(error) !== 'ENOENT' && systemCodeOf(error) !== 'ENOTDIR') throw error
      throw new UsageError(`${site} has no whole search index`, 'build the site first, and name its folder with --site')
    })
    onRead?.(script)
    return fromDataScript(script)
  })
}

type ListedLanguage = Record<'code' | 'lang' | 'folder', string>

async function languagesIn(site: string): Promise<ListedLanguage[]> {
  const read = (file: string): Promise<string> => readFile(join(site, file), 'utf8').catch(() => '')
  const listed = await read(languagesFile)
  if (listed !== '') return JSON.parse(listed) as ListedLanguage[]
  const lang = /<html lang="([^"]+)"/.exec(await read('404.html'))?.[1]
  return lang === undefined ? [] : [{ code: lang, lang, folder: '' }]
}

/** The folder of a built site that holds a language, by its code or its tag. */
export async function languageFolderIn(site: string, wanted: string): Promise<string> {
  const all = await languagesIn(site)
  const names = ({ code, lang }: ListedLanguage): string[] => [code.toLowerCase(), lang.toLowerCase()]
  const found = all.find((language) => names(language).includes(wanted.toLowerCase()))
  if (found ?? all.length === 0) return join(site, found?.folder ?? '')
  throw new UsageError(`${site} has no language ${wanted}`, `it has ${all.map(({ code }) => code).join(', ')}`)
}
