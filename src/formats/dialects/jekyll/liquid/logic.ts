import { ForTag, IfTag, toValueSync, UnlessTag, type TagToken, type Template } from 'liquidjs'
import { namesSetBy } from './blocks.js'
import { rootOf } from './outputs.js'
import type { Run } from './run.js'
import type { Step } from './template-file.js'
import { Unknown } from './unknown.js'
import type { TextWriter } from './writers.js'

// The tags that LiquidJS runs itself, and what becomes of one that it cannot run.

const conditions = ['if', 'unless', 'case']
const loops = ['for', 'tablerow']
export const logicTags = [...conditions, ...loops, 'assign', 'break', 'continue', 'cycle', 'increment', 'decrement']

/** As in `a in site.data.pears` or `a = site.pears`. */
const listOfSite = /^[\w-]+\s*(?:=|\sin\s)\s*(?<name>site\.(?:data\.)?[\w-]+)/

const rawHint = 'to show it as it is written, put it between {% raw %} and {% endraw %}'

/** Whatever would have been set is not known either. */
export function forget(names: string[], unknown: Unknown, { scope }: Run): void {
  for (const name of names) Reflect.set(scope.bottom(), name, unknown)
}

/** It may be private, so no branch is shown. */
function leaveOut({ body = [] }: Step, token: TagToken, fault: unknown, writer: TextWriter, run: Run): void {
  const { name } = token
  const isUnknown = fault instanceof Unknown
  forget(namesSetBy([token, ...body]), isUnknown ? fault : new Unknown(`a value that a faulty {% ${name} %} sets`), run)
  // That is reported where the value is used.
  if (name === 'assign' && isUnknown) return
  const result = conditions.includes(name) ? 'all its branches are left out' : 'it is left out'
  if (loops.includes(name)) writer.write(run.standIns.placeholder(name))
  if (!isUnknown) {
    run.warn('malformed-markup', `{% ${name} %} is not valid Liquid, so ${result}`, rawHint)
    return
  }
  run.warn(
    'undecided-tag',
    `{% ${name} %} needs ${fault.message}, which Fanfold does not have, so ${result}`,
    'write the result out, or move the values to a file in _data; the macro "children" lists pages',
  )
}

/** A plugin or a theme may have brought the list, so a loop over nothing would hide a loss. */
function checkList({ name: tag, args }: TagToken, { scope }: Run): void {
  const isList = loops.includes(tag) || (tag === 'assign' && /\|\s*(?:sort|where|group_by|map|reverse)/.test(args))
  const name = isList ? listOfSite.exec(args)?.groups?.name : undefined
  if (name !== undefined && !args.includes('default') && scope.getSync(name.split('.')) === undefined)
    throw new Unknown(name)
}

/** Jekyll runs tags in code too. One that asks for a name which nothing defines was more likely meant as a sample. */
function checkSample({ file }: Step, token: TagToken, template: Template, run: Run): void {
  const isCondition = template instanceof IfTag || template instanceof UnlessTag
  const first = isCondition ? template.branches[0]?.value.initial.postfix[0] : undefined
  const root = rootOf(template instanceof ForTag ? template.collection : first)
  if (root === undefined || root in run.scope.globals || run.scope.isLocal(root) || !file.isInCode(token)) return
  run.warn('undecided-tag', `{% ${token.name} %} in code was run, though nothing defines its variable`, rawHint)
}

export function runLogic(step: Step, token: TagToken, writer: TextWriter, run: Run): void {
  const { scope } = run
  const template = step.parsed()
  if (!template) {
    leaveOut(step, token, undefined, writer, run)
    return
  }
  try {
    checkSample(step, token, template, run)
    checkList(token, run)
    scope.isDeciding = conditions.includes(token.name)
    writer.write(toValueSync(template.render(scope, writer)))
  } catch (error) {
    leaveOut(step, token, run.faultIn(error), writer, run)
  }
}
