import { TypeGuards, type TagToken } from 'liquidjs'
import { withVariablesShown } from '../../../../macros/variables.js'
import { lookUp } from '../../../../util/collections.js'
import { dedent } from '../../../../util/lines.js'
import { liquidTag, tagOf } from '../../syntax/liquid.js'
import { quieted } from '../../tokens.js'
import { namesSetBy, startsBlock } from './blocks.js'
import { writeInclude } from './includes.js'
import { forget, logicTags, runLogic } from './logic.js'
import { writeOutput } from './outputs.js'
import { filledIn, textParameters } from './parameters.js'
import type { Run } from './run.js'
import type { Step } from './template-file.js'
import { Unknown } from './unknown.js'
import type { TextWriter } from './writers.js'

// What each kind of step does.

type Perform = (step: Step, token: TagToken, writer: TextWriter, run: Run) => void

/** Writes a stretch of the file. Each line of the page's own text keeps its number. */
function writeText({ file }: Step, start: number, text: string, writer: TextWriter, run: Run): void {
  if (writer !== run.writer || file !== run.file) {
    writer.write(text)
    return
  }
  if (start > 0) run.writer.passTag()
  let offset = start
  for (const piece of text.split(/(?<=\n)/)) {
    const [first, last] = [file.lineAt(offset), file.lineAt((offset += piece.length) - 1)]
    run.writer.moveTo({ first, last }, false)
    writer.write(piece)
  }
}

/** Where a block ends, with its end tag. */
const endOf = ({ token, body = [] }: Step): number => (body.at(-1) ?? token).end

const comment: Perform = (step, token, writer, run) => {
  if (!run.page.gate.showsHidden) run.hide(step, endOf(step))
  else if (token.name === '#') writer.write(token.args)
  else run.render(step.file.stepsIn(step), writer)
}

const raw: Perform = (step, _, writer, run) => {
  const [content] = step.body ?? []
  if (!TypeGuards.isHTMLToken(content)) return
  if (!run.isCapturing) run.shown.add(content)
  writeText(step, content.begin, quieted(withVariablesShown(content.getText(), run.page.variables)), writer, run)
}

const capture: Perform = (step, token, _, run) => {
  const [name = ''] = namesSetBy([token])
  const { isCapturing } = run
  run.isCapturing = true
  Reflect.set(run.scope.bottom(), name, run.textOf(step.file.stepsIn(step)))
  run.isCapturing = isCapturing
}

const highlight: Perform = (step, token, writer, run) => {
  const [first = '', ...lines] = run.address.settled(run.textOf(step.file.stepsIn(step))).split('\n')
  const written = step.file.text.slice(token.begin, endOf(step))
  const text = [first, ...dedent(lines)].join('\n')
  const parameters = textParameters(token.args, run)
  writer.write(run.standIns.tag({ written, name: 'highlight', parameters, text, isBlock: true }))
}

const link: Perform = (_, { name, args }, writer, run) => {
  const path = run.page.tokens.restore(run.address.settled(filledIn(args, run)))
  writer.write(run.address.ofTag(name, path))
}

/** A plugin's tag, or one that the user has a handler for. */
function asMacro(written: string, run: Run): string {
  const [match] = written.matchAll(liquidTag)
  if (!match?.groups) return written
  const tag = tagOf(match.groups, written)
  const parameters = tag.parameters && textParameters(match.groups.rest ?? '', run)
  return run.standIns.tag({ ...tag, parameters }, tag.role === 'start' && !/^(?:els|when)/.test(tag.name))
}

/** The handler gets the body once, and decides what the tag means. */
const handOver: Perform = (step, token, writer, run) => {
  const [item] = token.name === 'for' ? token.args.split(/\s/) : []
  const unknown = new Unknown(`a value that your handler for {% ${token.name} %} sets`)
  forget(namesSetBy([token]), unknown, run)
  writer.write(asMacro(token.getText(), run))
  run.scope.push(item === undefined ? {} : { [item]: unknown, forloop: unknown })
  run.render(step.file.parseTokens([...(step.body ?? [])]), writer)
  run.scope.pop()
}

/** With no end it cannot be told what the tag was to hold, so the text after it stays. */
const unclosed: Perform = ({ file }, token, writer, run) => {
  if (file.isInCode(token)) {
    writer.write(token.getText())
    return
  }
  const { name } = token
  run.warn(
    'malformed-markup',
    `{% ${name} %} is never closed, so all that follows it is shown`,
    `end it with {% end${name} %}`,
  )
}

const tags: Record<string, Perform> = {
  ...Object.fromEntries(logicTags.map((name) => [name, runLogic])),
  comment,
  '#': comment,
  raw,
  capture,
  highlight,
  link,
  post_url: link,
  include: writeInclude,
  include_cached: writeInclude,
  include_relative: writeInclude,
}

function performerOf({ body }: Step, token: TagToken, { page }: Run): Perform {
  const perform = lookUp(tags, token.name)
  const isHandled = (perform === runLogic || perform === capture) && page.gate.hasOwnHandler(token.name)
  if (!perform || isHandled) return handOver
  return startsBlock(token) && !body ? unclosed : perform
}

/** As in `{{ site.title` or `{% if a`: braces that were meant as Liquid, and lack their end. */
const unfinished = /^\{[{%]-?[ \t]*[a-z]/i

export function perform(step: Step, writer: TextWriter, run: Run): void {
  const { file, token } = step
  if (TypeGuards.isTagToken(token)) {
    performerOf(step, token, run)(step, token, writer, run)
    return
  }
  if (!TypeGuards.isHTMLToken(token)) {
    writeOutput(step, token.content, writer, run)
    return
  }
  if (file.strays.has(token) && unfinished.test(file.text.slice(token.begin, token.end + 80)) && !file.isInCode(token))
    run.warn('malformed-markup', `${token.getText()} is never closed, so it is shown as text`, 'end the tag')
  writeText(step, token.begin + token.trimLeft, token.getContent(), writer, run)
  // The words of a heading stay apart before `{%- include badge.html %}`, so that its anchor does not change.
  const isBeforeValue = /^ +\{(?:\{|%-\s*include)/.test(file.text.slice(token.end - token.trimRight, token.end + 20))
  if (token.trimRight > 0 && isBeforeValue && /^\s*(?:#+ |<h\d)/.test(writer.lineSoFar)) writer.write(' ')
}
