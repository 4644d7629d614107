import type { Root, RootContent } from 'mdast'
import { visit } from 'unist-util-visit'
import { lookUp } from '../../../util/collections.js'
import { folderOf, joinPath } from '../../../util/paths.js'
import { anyOf, inOrder } from '../../../util/patterns.js'
import { isExternal } from '../../../util/urls.js'
import type { DialectPage } from '../dialect.js'
import { inPlaceOf, lostLinesOf } from '../tokens.js'
import { textAt } from '../values.js'
import { parseParameters } from './parameters.js'

// What MDX imports, where that is a file and not code: Markdown, a picture, or a file's text.

/** As in `import Note from './_note.mdx'` or `import { Content as Note } from './note.md'`. */
const importLine = /^import\s+(?:\{\s*(?:\w+\s+as\s+)?)?(?<name>\w+)[^'"\n]*\sfrom\s+['"](?<path>[^'"\n]+)['"];?/g
/** As in ``export const sample = `a + b` ``. */
const exportedText = /^export const (?<name>\w+) =\s*(?<quote>[`'"])(?<value>(?:\\[^]|(?!\k<quote>)[^\\])*)\k<quote>/g
/** As in `open`, `title="A"` or `size={2}`, with the space before it. */
const jsxAttribute = inOrder({
  name: /\s+[\w:-]+/,
  value: /(?:=(?:"[^"]*"|'[^']*'|\{`(?:\\[^]|[^`\\])*`\}|\{[^{}`]*\}))?/,
})
/** As in `<Note />` or `<Code code={sample} lang="js" />`. */
const emptyComponent = new RegExp(
  String.raw`<(?<name>[A-Z]\w*)(?<attributes>(?:${jsxAttribute.source})*)\s*(?:\/>|>\s*<\/\k<name>>)`,
  'g',
)
/** As in `<CodeBlock language="js">{sample}</CodeBlock>`. */
const codeBlock = /<CodeBlock(?<attributes>\s[^<>]*)?>\s*\{\s*(?<code>\w+|`(?:\\[^]|[^`\\])*`)\s*\}\s*<\/CodeBlock>/g
/** As in `src={logo}`, `src={require('./a.png').default}` or `href={useBaseUrl('/a')}`. */
const addressValue = inOrder(
  {
    start: /\b(?<key>src|href|to)=\{\s*/,
    value: anyOf({
      call: /(?:require|useBaseUrl)\(\s*['"](?<path>[^'"\n]+)['"]\s*\)(?:\.default)?/,
      imported: /(?<name>\w+)(?:\.src)?/,
    }),
    end: /\s*\}/,
  },
  'g',
)
/** As in `{props.name}`, `{frontMatter.title}` or `{' '}`. */
const simpleExpression = inOrder(
  {
    start: /(?<![={$\\])\{\s*/,
    value: anyOf({
      member: /(?<owner>props|front[mM]atter)\.(?<key>[\w.]+)/,
      literal: /(?<quote>['"])(?<words>[^'"\n{}<]*)\k<quote>/,
    }),
    end: /\s*\}/,
  },
  'g',
)

const unescaped = (code: string): string => code.replace(/\\([`$\\'"])/g, '$1')

/** A partial's links start from its own folder. */
function rebased(nodes: RootContent[], folder: string): RootContent[] {
  const holder: Root = { type: 'root', children: nodes }
  visit(holder, (node) => {
    const isFile = 'url' in node && !isExternal(node.url) && /^[^/#][^#]*\.\w+(#|$)/.test(node.url)
    if (isFile) node.url = `${folder.startsWith('/') ? '/' : './'}${joinPath(folder, node.url)}`
  })
  return nodes
}

/** `withoutAlias` gives the path that one such as `@site/a.md` stands for. */
export function readImports(text: string, page: DialectPage, withoutAlias: (path: string) => string): string {
  if (!/[<{]/.test(text)) return text
  const { tokens, frontMatter, parameters: props } = page
  const paths: Record<string, string> = {}
  const texts: Record<string, string> = {}
  page.code.replaceOutside(text, importLine, ({ name = '', path = '' }) => (paths[name] = path))
  page.code.replaceOutside(text, exportedText, ({ name = '', value = '' }) => (texts[name] = unescaped(value)))

  function codeToken(written: string, expression: string, parameters: Record<string, string>): string {
    const imported = /^!+raw-loader!(?<loaded>.*)|^(?<queried>.*)\?raw$/.exec(lookUp(paths, expression) ?? '')?.groups
    const path = imported?.loaded ?? imported?.queried
    const literal = expression.startsWith('`') ? unescaped(expression.slice(1, -1)) : lookUp(texts, expression)
    const code = literal ?? (path === undefined ? undefined : (page.readFile(withoutAlias(path)) ?? path))
    return code === undefined ? written : tokens.add({ written, name: 'code', parameters, text: code, isBlock: true })
  }

  function componentToken(name: string, attributes: string, written: string): string {
    const code = /\scode=\{(\w+|`[^]*`)\}/.exec(attributes)
    const values = attributes
      .replace(code?.[0] ?? '', '')
      .replace(/=\{([^{}]*)\}/g, (_, value: string) => `=${lookUp(texts, value) ?? value}`)
    const parameters = parseParameters(values)
    if (name === 'Code' && code?.[1]) return codeToken(written, code[1], parameters)
    const path = withoutAlias(lookUp(paths, name) ?? '')
    if (!/\.mdx?$/.test(path)) return written
    return tokens.add({
      written,
      name: 'include',
      parameters,
      isBlock: true,
      read: (position) => rebased(page.include(path, position, { parameters }), folderOf(path)),
    })
  }

  let rest = page.code.replaceOutside(text, codeBlock, ({ attributes = '', code = '' }, written) =>
    codeToken(written, code, parseParameters(attributes)),
  )
  rest = page.code.replaceOutside(rest, emptyComponent, ({ name = '', attributes = '' }, written) =>
    componentToken(name, attributes, written),
  )
  rest = page.code.replaceOutside(rest, addressValue, ({ key = '', name, path = lookUp(paths, name) }, written) =>
    path === undefined ? written : `${key}="${withoutAlias(path).replaceAll('"', '%22')}"${lostLinesOf(written)}`,
  )
  return page.code.replaceOutside(rest, simpleExpression, ({ owner, key = '', words }, written) => {
    const value = words ?? textAt(owner === 'props' ? props : frontMatter, key)
    return value === undefined ? written : inPlaceOf(written, value)
  })
}
