import { limitExceeded } from '../../../model/limits.js'
import { getOrCreate } from '../../../util/collections.js'
import { anyOf } from '../../../util/patterns.js'
import type { BodyContext } from '../context.js'
import { bodilessMacros, plainBodyMacros, richBodyMacros } from '../macro-nodes.js'

/** A macro in the source: its tag or tags, and the macros in its body. */
export interface MacroSpan {
  name: string
  parameters: string
  start: number
  end: number
  body?: { start: number; end: number; isPlain: boolean }
  inner: MacroSpan[]
}

// A tag, as in `{code:title=A}`. An escape or a `{{monospaced}}` run hides one, and `${name}` is a variable.
const tagOrHidden = anyOf(
  {
    escape: /\\[^]/,
    monospaced: /\{\{(?:(?!\{\{)[^\n])*?\}\}/,
    tag: /(?<![$%#])\{(?<written>[a-zA-Z][\w-]*)(?::(?<parameters>(?:[^{}\n]|\$\{[^{}\n]*\})*))?\}/,
  },
  'g',
)

function isAloneOnLine(text: string, start: number, end: number): boolean {
  return (
    /(?:^|\n)[ \t]*$/.test(text.slice(Math.max(0, start - 40), start)) &&
    /^[ \t]*(?:\n|$)/.test(text.slice(end, end + 40))
  )
}

/** Finds the macros in wiki markup. A macro's closing tag is its opening one without parameters. */
export function findMacros(text: string, { limits, report, gate, positionAt }: BodyContext): MacroSpan[] {
  // Macros that are open wait in this flat list, with what was found since, until they are closed or the text ends.
  const found: MacroSpan[] = []
  const open = new Map<string, number[]>()
  const openOrder: number[] = []
  const depths = new Map<MacroSpan, number>()
  const isProse = new Set<MacroSpan>()
  const unclosable = new Set<string>()

  function close(index: number, tag: MacroSpan): void {
    while ((openOrder.at(-1) ?? -1) >= index) open.get(found[openOrder.pop() ?? 0]?.name ?? '')?.pop()
    const [opener, ...inner] = found.splice(index)
    if (!opener) return
    const span = {
      ...opener,
      end: tag.end,
      body: { start: opener.end, end: tag.start, isPlain: false },
      inner: inner.filter((macro) => !isProse.has(macro)),
    }
    const depth = 1 + inner.reduce((deepest, macro) => Math.max(deepest, depths.get(macro) ?? 0), 0)
    if (depth > limits.nesting)
      throw limitExceeded('nesting', limits, 'macros are nested too deeply', positionAt(span.start).start)
    depths.set(span, depth)
    found.push(span)
  }

  const scanner = new RegExp(tagOrHidden)
  for (let match; (match = scanner.exec(text));) {
    const { written, parameters } = match.groups ?? {}
    if (written === undefined) continue
    const name = written.toLowerCase()
    const tag: MacroSpan = {
      name,
      parameters: parameters ?? '',
      start: match.index,
      end: match.index + match[0].length,
      inner: [],
    }
    const opener = parameters === undefined ? open.get(name)?.at(-1) : undefined
    if (opener !== undefined) close(opener, tag)
    else if (plainBodyMacros.has(name)) {
      const closer = new RegExp(`\\{${name}\\}`, 'gi')
      closer.lastIndex = tag.end
      const end = unclosable.has(name) ? undefined : closer.exec(text)?.index
      if (end === undefined) unclosable.add(name)
      if (end === undefined && !isAloneOnLine(text, tag.start, tag.end)) continue
      if (end === undefined)
        report('malformed-markup', `this {${name}} is never closed`, {
          at: positionAt(tag.start).start,
          hint: `end it with {${name}}`,
        })
      scanner.lastIndex = end === undefined ? text.length : closer.lastIndex
      found.push({ ...tag, end: scanner.lastIndex, body: { start: tag.end, end: end ?? text.length, isPlain: true } })
    } else {
      // An unknown name in braces is prose, unless it has the look of a macro.
      const isMacro =
        richBodyMacros.has(name) ||
        bodilessMacros.has(name) ||
        gate.hasOwnHandler(name) ||
        isAloneOnLine(text, tag.start, tag.end) ||
        /^\w+=/.test(tag.parameters)
      if (!isMacro && (parameters === undefined || /^\s/.test(parameters))) continue
      if (!isMacro) isProse.add(tag)
      if (!bodilessMacros.has(name)) {
        getOrCreate(open, name, () => []).push(found.length)
        openOrder.push(found.length)
      }
      found.push(tag)
    }
  }
  return found.filter((macro) => !isProse.has(macro))
}

/** `a|b=c`: a part without a name is the default parameter. */
export function parametersOf({ name, parameters }: MacroSpan): Record<string, string> {
  const entries = parameters.split(/(?<!\\)\|/).map((part): [string, string] => {
    const [, key, value = part] = /^\s*([\w-]+)\s*=([^]*)$/.exec(part) ?? []
    return [key ?? '', value.replaceAll('\\|', '|').trim()]
  })
  const result = Object.fromEntries(entries.filter(([, value]) => value !== ''))
  const key = /include$/.test(name) ? '' : 'page'
  const [, space, title] = /^([A-Z~][\w~]*):(\S.*)$/.exec(result[key] ?? '') ?? []
  return space === undefined || title === undefined ? result : { ...result, spaceKey: space, [key]: title }
}
