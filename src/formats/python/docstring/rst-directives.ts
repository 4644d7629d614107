import type { Strings } from '../../../model/strings.js'
import { lookUp, wordSet } from '../../../util/collections.js'
import { fillIn } from '../../../util/placeholders.js'
import { defined, fenced, framed } from './blocks.js'
import { dedented, descriptionOf, isBlank } from './lines.js'
import type { Line } from './model.js'

export interface Directive {
  /** Its first line. */
  head: Line
  name: string
  argument: string
  body: Line[]
}

type AsMarkdown = (lines: Line[]) => Line[]

const codeDirectives = wordSet(
  'code code-block sourcecode doctest testcode testoutput ipython plot parsed-literal math',
)
const definingDirectives = wordSet('attribute class data exception function method property')
/** These only tell Sphinx how to go on. */
const silentDirectives = wordSet('contents currentmodule default-role highlight index module testcleanup testsetup')

function withoutOptions(body: Line[]): Line[] {
  const start = body.findIndex(({ text }) => !/^\s*:[\w-]+:(?: |$)/.test(text))
  return start < 0 ? [] : body.slice(start)
}

function container(head: Line, name: string, title: string | undefined, body: Line[]): Line[] {
  return framed(head, [`:::${name}${title === undefined ? '' : `[${title}]`}`], body, ['', ':::'])
}

/** One that says what happened in a version. */
function aboutVersion(
  { head, name, argument, body }: Directive,
  strings: Strings,
  convert: AsMarkdown,
): Line[] | undefined {
  const titles = {
    added: strings.since,
    changed: `${strings.changed}: {version}`,
    removed: strings.removedIn,
    deprecated: strings.deprecatedIn,
  }
  const template = lookUp(titles, name.replace(/^version-?/, ''))
  if (template === undefined) return undefined
  const [, version = '', rest = ''] = /^(\S*)\s*(.*)$/.exec(argument) ?? []
  const title = fillIn(template, { version })
  if (name.endsWith('deprecated')) return container(head, 'deprecated', title, convert(descriptionOf(head, rest, body)))
  return framed(head, [], convert(descriptionOf(head, `*${title}.* ${rest}`, body)))
}

/** One that is not known becomes a macro of its name, which keeps its body and is reported. */
export function directiveAsMarkdown(given: Directive, strings: Strings, convert: AsMarkdown): Line[] {
  const directive = { ...given, body: withoutOptions(given.body) }
  const { head, name, argument, body } = directive
  const content = (): Line[] => convert(dedented(body))
  const all = descriptionOf(head, argument, body)
  if (silentDirectives.has(name)) return framed(head, [], [])
  if (name === 'math') return fenced(head, name, all)
  if (codeDirectives.has(name)) return fenced(head, /^(?:code|source)/.test(name) ? argument : 'python', dedented(body))
  if (name === 'image' || name === 'figure') return framed(head, [`![](<${argument}>)`, ''], content())
  if (definingDirectives.has(name.replace(/^py:/, ''))) return defined(head, `\`${argument}\``, content())
  if (name === 'rubric') return framed(head, [`**${argument}**`], [])
  if (name === 'admonition') return container(head, 'note', argument, content())
  if (name.endsWith('author')) return framed(head, [], convert(all))
  if (name === 'autosummary') {
    const items = all
      .filter((line) => !isBlank(line))
      .map(({ text, line }) => ({ text: text.replace(/^\S+/, '- :obj:`$&`'), line }))
    return framed(head, [], convert(items))
  }
  return (
    aboutVersion(directive, strings, convert) ?? container(head, name.replaceAll(':', '-'), undefined, convert(all))
  )
}
