import { CodeFinder } from './code-finder.js'
import { plainSyntax, type Syntax } from './markers.js'
import { proseOf, verbatimIn } from './verbatim.js'

// MDX is read as Markdown, once its JavaScript has been taken out. Every line keeps its number.

/** As in `import Tabs from '@theme/Tabs';`, which may run over several lines. */
const importStatement = /^import\s(?:(?!\n\n)[^'"])*['"][^'"\n]+['"];?[ \t]*$/gm
/** As in `export const answer = 42`, up to a blank line that nothing indented follows. */
const exportStatement = /^export\s+(?:const|let|var|function|default|async|\{)(?:(?!\n\n(?![ \t}]))[^])*/gm

/** As in `{{ color: 'red' }}`, to six levels. */
const expression = Array.from({ length: 5 }).reduce<string>(
  (inner) => String.raw`\{(?:[^{}]|${inner})*\}`,
  String.raw`\{[^{}]*\}`,
)
const quoted = `"[^"]*"|'[^']*'`
/** As in `open`, `title="A"`, `size={2}` or `{...props}`. */
const attribute = String.raw`[\w:-]+(?:=(?:${quoted}|${expression}))?|${expression}`
/** As in `<Card title="A" size={2} />`. */
const tagWithAttributes = String.raw`<[A-Za-z][\w.]*(?:\s+(?:${attribute}))+\s*\/?>`
const comment = String.raw`\{\/\*(?:(?!\{\/\*)[^])*?\*\/\}`

const tags = new RegExp(tagWithAttributes, 'g')
const script = new RegExp([importStatement.source, exportStatement.source, tagWithAttributes, comment].join('|'))
// Quoted values are matched only so that nothing inside them is.
const valueInTag = new RegExp(`${quoted}|=?${expression}`, 'g')

const lineBreaksOf = (text: string): string => text.replace(/[^\n]+/g, '')

/** `={2}` becomes `="2"`, and `={'a'}` becomes `="a"`. A spread, as in `{...props}`, is dropped. */
function plainValue(value: string): string {
  if (value.startsWith('{')) return ''
  if (!value.startsWith('=')) return value
  const code = value.slice('={'.length, -'}'.length).trim()
  const unquoted = code.replace(/^(["'`])(.*)\1$/s, '$2')
  return `="${unquoted.replaceAll('"', '&quot;')}"`
}

/** Puts a JSX tag on one line, with strings for its expressions, which makes it an HTML tag. */
function plainTag(tag: string): string {
  return tag.replace(valueInTag, plainValue).replace(/\s+/g, ' ').replace(' className=', ' class=') + lineBreaksOf(tag)
}

/** The text with spaces for the attributes of its tags. The parser knows no JSX, and could take that for the start of HTML or code. */
export function withBareTags(text: string): string {
  return text.replace(tags, (tag) => `${tag.slice(0, tag.search(/\s/)).padEnd(tag.length - 1)}>`)
}

/** Is told the first and the last line of each comment. */
export type OnComment = (first: number, last: number) => void

export function withoutScript(text: string, { limits }: Syntax, onComment: OnComment): string {
  const code = new CodeFinder((current) => verbatimIn(withBareTags(current), { ...plainSyntax, isMdx: true, limits }))
  return code.replaceOutside(
    text,
    script,
    (_, written, before) => {
      if (written.startsWith('<')) return plainTag(written)
      const breaks = lineBreaksOf(written)
      if (written.startsWith('{')) {
        const first = lineBreaksOf(before).length + 1
        onComment(first, first + breaks.length)
      }
      return breaks
    },
    // Within <code> and <pre>, JSX is still JSX.
    ['fenced', 'inline'],
  )
}

/** Docusaurus reads .md as MDX too, which shows in the components that such a file imports. */
export function looksLikeMdx(file: string, text: string): boolean {
  if (/\.mdx$/i.test(file)) return true
  const themeImport = /^import \w+ from ['"]@(theme|site)\//m
  return themeImport.test(text) && themeImport.test(proseOf(text))
}
