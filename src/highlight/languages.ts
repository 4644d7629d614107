import type { LanguageInput } from 'shiki/core'
import { fantomGrammar } from './fantom-grammar.js'

export interface CodeLanguage {
  id: string
  load: LanguageInput
  isOurs?: boolean
}

/** Names from Confluence, Pygments and Prism that shiki knows under another. */
const otherNames = {
  xml: 'xhtml html/xml markup mxml xsd svg xslt pom tml plist javafx',
  html: 'htm jsp ftl freemarker velocity vm go-html-template',
  javascript: 'jscript node',
  'actionscript-3': 'actionscript actionscript3 as3',
  csharp: 'c-sharp',
  pascal: 'delphi pas',
  vb: 'vbnet vb.net visualbasic',
  sql: 'mysql pgsql postgresql tsql',
  python: 'python3 pycon py3',
  shellsession: 'shell-session sh-session terminal',
  diff: 'patch',
  ini: 'conf cfg props editorconfig',
  perl: 'pl',
  groovy: 'gradle',
  'objective-c': 'objectivec obj-c',
  go: 'golang',
}

const fantom: CodeLanguage = { id: 'fantom', load: fantomGrammar, isOurs: true }
/** Every language, by each of its names in lower case. */
export async function loadLanguages(): Promise<ReadonlyMap<string, CodeLanguage>> {
  const languages = new Map(['fantom', 'fan', 'fog'].map((name) => [name, fantom]))
  for (const { id, aliases = [], import: load } of (await import('shiki/langs')).bundledLanguagesInfo) {
    const others = otherNames[id as keyof typeof otherNames] as string | undefined
    for (const name of [id, ...aliases, ...(others?.split(' ') ?? [])]) languages.set(name, { id, load })
  }
  return languages
}

const plainNames =
  'text,txt,plain,plaintext,plain text,none,noformat,nohighlight,ansi,output,fandoc,plantuml,math'.split(',')

export function isPlainText(name: string): boolean {
  return plainNames.includes(name.toLowerCase())
}
