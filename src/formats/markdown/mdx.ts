import { outsideFences } from './fenced-lines.js'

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
const inlineCode = String.raw`(?<ticks>\`+)[^\`\n]+\k<ticks>`
const comment = String.raw`\{\/\*(?:(?!\{\/\*)[^])*?\*\/\}`

// Code and quoted values are matched only so that nothing inside them is.
const codeTagOrComment = new RegExp([inlineCode, tagWithAttributes, comment].join('|'), 'g')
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

function stripScript(prose: string): string {
  return prose
    .replace(importStatement, lineBreaksOf)
    .replace(exportStatement, lineBreaksOf)
    .replace(codeTagOrComment, (found) => {
      if (found.startsWith('<')) return plainTag(found)
      return found.startsWith('{') ? lineBreaksOf(found) : found
    })
}

export function withoutScript(text: string): string {
  return outsideFences(text, stripScript)
}

/** Docusaurus reads .md as MDX too, which shows in the components that such a file imports. */
export function looksLikeMdx(file: string, text: string): boolean {
  if (/\.mdx$/i.test(file)) return true
  const themeImport = /^import \w+ from ['"]@(theme|site)\//m
  return themeImport.test(text) && outsideFences(text, (prose) => prose.replace(themeImport, '')) !== text
}
