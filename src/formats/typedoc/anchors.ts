import { hasPage, isKind, literalOf, membersOf, partsOf } from './json/reflections.js'
import type { Reflection } from './json/shape.js'
import type { AddressStyle } from './routes.js'

/** TypeDoc drops these from an anchor. */
const punctuation = /[\u2000-\u206f\u2e00-\u2e7f!-,./:-@[-^`{-~]/g

/**
 * The anchors within one page. A second use of a name gets a number, so signatures and type parameters take their turns
 * as they do in TypeDoc, though they have no headings here.
 */
export function anchorsOn(page: Reflection, style: AddressStyle): Map<Reflection, string> {
  const anchors = new Map<Reflection, string>()
  const taken = new Set<string>()
  function give(reflection: Reflection, name: string): void {
    const wanted = name.trim().replace(punctuation, '').replace(/\s/g, '-').replace(/--+/, '-').toLowerCase() || '_'
    let anchor = wanted
    for (let copy = 1; taken.has(anchor); copy++) anchor = `${wanted}-${copy}`
    taken.add(anchor)
    anchors.set(reflection, anchor)
  }
  function visit(owner: Reflection, prefix: string): void {
    for (const part of partsOf(owner)) {
      const isLiteral = part.variant === 'declaration' && part.name === '__type'
      if (isLiteral && owner === page && part === literalOf(page.type)) visit(part, prefix)
      if (isLiteral || hasPage(part) || isKind(part, 'parameter')) continue
      // The Markdown plugin has no anchors for the signatures of a method.
      const isPassed = style !== 'html' && isKind(owner, 'method')
      if (!isPassed) give(part, prefix + part.name)
      visit(part, isPassed || isKind(part, 'method') ? prefix : `${prefix}${part.name}.`)
    }
  }
  visit(page, '')
  for (const member of membersOf(page)) if (!anchors.has(member) && !hasPage(member)) give(member, member.name)
  return anchors
}
