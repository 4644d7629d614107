import type { TagToken } from 'liquidjs'
import { calloutNames } from '../../../../macros/callout.js'
import { isHidingMacro } from '../../../../privacy/hiding.js'
import { trimBlankLines } from '../../../../util/lines.js'
import { folderOf, joinPath, nameOf, withoutExtension } from '../../../../util/paths.js'
import { splitFrontMatter } from '../../../markdown/front-matter.js'
import { withoutTokens, type Tag } from '../../tokens.js'
import { textAt } from '../../values.js'
import { textParameters, valueParameters } from './parameters.js'
import type { Run } from './run.js'
import type { Step } from './template-file.js'
import type { TextWriter } from './writers.js'

interface Include {
  token: TagToken
  /** As the tag names it. */
  file: string
  /** What a handler for it is called: `note.html` is a note. */
  name: string
  parameters: Record<string, string>
  isHtml: boolean
}

function pathsOf({ token, file }: Include, { page, includes }: Run): string[] {
  if (token.name !== 'include_relative')
    return [`/${textAt(page.config.values, 'includes_dir') ?? '_includes'}/${file}`]
  const including = includes.at(-1)
  return [file, ...(including === undefined || including.startsWith('/') ? [] : [joinPath(folderOf(including), file)])]
}

/** HTML that is not run here: a theme's, a program, or a template that a handler has taken the place of. */
function isMacro({ name, parameters }: Include, text: string | undefined, { page }: Run): boolean {
  if (text === undefined || text.includes('<script')) return true
  const hasHandler = page.gate.hasOwnHandler(name) || calloutNames.includes(name) || /^(?:gist|highlight)$/.test(name)
  const isTemplate = text.includes('{%') || parameters.content !== undefined
  return isTemplate && (hasHandler || isHidingMacro({ name, parameters }))
}

function asMacro({ token, file, name, parameters }: Include, step: Step, { standIns }: Run): string {
  const tag = { name, label: `{% include ${file} %}`, parameters }
  const { content } = parameters
  return content === undefined || step.file.isInCode(token)
    ? standIns.tag({ ...tag, written: token.getText() }, true)
    : standIns.part(content, tag)
}

/** Markdown's own includes look further, and say what is wrong. */
function asMissing({ token, parameters }: Include, path: string, { standIns, page }: Run): string {
  const read: Tag['read'] = (position) => page.include(path, position, { parameters })
  return standIns.tag({ written: token.getText(), name: 'include', label: '{% include %}', parameters, read }, true)
}

function rendered({ token, isHtml }: Include, found: { path: string; text: string }, run: Run): string {
  const { scope, includes, page } = run
  if (includes.length >= page.limits.includeDepth) throw run.exceeded('includeDepth', 'includes are nested too deeply')
  const whole = withoutTokens(found.text)
  const isPage = /\.(?:md|markdown|html)$/.test(found.path)
  const body = isPage ? splitFrontMatter(whole).body : whole
  const text = body === whole ? whole : `${trimBlankLines(body)}\n`
  // Its indentation would make code of it.
  const template = isHtml && !/<pre|\{%-?\s*highlight/.test(text) ? text.replace(/^[ \t]+/gm, '') : text
  scope.push({ include: valueParameters(token.args, run) })
  includes.push(found.path)
  const output = run.textOf(run.templatesOf(template))
  includes.pop()
  scope.pop()
  return output
}

/** An include's lines stay within the list item or the quote that its tag is in, and end no line that goes on. */
function fitted(output: string, { token }: Include, before: string): string {
  const next = token.input.slice(token.end, token.end + 200)
  const goesOn = /^[ \t]*(?!\{%)\S/.test(next)
  const endsLine = before.trim() !== '' && !token.trimRight && /^[ \t]*\n/.test(next)
  const text = goesOn || before.trim() !== '' ? output.replace(/^\s*\n/, '') : output
  const margin = /^[ \t>]*(?:(?:[-*+]|\d+[.)])[ \t]+)?$/.test(before) ? before.replace(/[^\t>]/g, ' ') : ''
  const ended = goesOn || endsLine ? text.trimEnd() : text
  return ended.replace(/\n(?!$)/g, `\n${margin}`)
}

/** Whether the tag comes straight after the start of an element, where Markdown would not be read. */
function followsHtml({ input, begin }: TagToken): boolean {
  return /<[a-z][^<>]*>[ \t]*\n?[ \t]*$|<\/summary>\s*$/i.test(input.slice(Math.max(0, begin - 200), begin))
}

/** As in `<div markdown="span">*a*</div>`, where the Markdown starts on the line of the tag. */
const holderOfMarkdown =
  /^(?<start>\s*<(?<name>\w+)[^<>]*\smarkdown=["']?[1sb][^<>]*>)(?<inside>.*\S[^]*)(?=<\/\k<name>>\s*$)/

const withMarkdownRead = (html: string, { standIns }: Run): string =>
  html.replace(holderOfMarkdown, (whole, start: string, _, inside: string) =>
    inside.includes('</div>') || inside.startsWith('\n') ? whole : start + standIns.part(inside),
  )

export function writeInclude(step: Step, token: TagToken, writer: TextWriter, run: Run): void {
  const { page, standIns } = run
  const { '': file = '', ...all } = textParameters(token.args, run)
  const parameters = Object.fromEntries(Object.entries(all).filter(([key]) => /^\D/.test(key)))
  const name = withoutExtension(nameOf(file)).toLowerCase()
  const include = { token, file, name, parameters, isHtml: file.endsWith('.html') }
  const paths = pathsOf(include, run)
  const found = page.findFile(paths)
  if (include.isHtml && isMacro(include, found?.text, run)) {
    writer.write(asMacro(include, step, run))
    return
  }
  if (!found) {
    writer.write(asMissing(include, page.tokens.restore(paths[0] ?? ''), run))
    return
  }
  const output = rendered(include, found, run)
  const before = writer.lineSoFar
  if (page.gate.hasOwnHandler('include'))
    writer.write(standIns.part(output, { name: 'include', label: '{% include %}', parameters: { ...all, '': file } }))
  else if (/\.(?:md|markdown)$/.test(file) && followsHtml(token)) writer.write(standIns.part(output))
  else writer.write(fitted(withMarkdownRead(output, run), include, before))
}
