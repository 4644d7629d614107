import type { RootContent } from 'mdast'
import type { BodyContext } from '../context.js'
import { Converter } from './converter.js'
import type { Tag } from './dom.js'
import { htmlElements } from './elements.js'
import { cutHiddenTags } from './hidden.js'
import { renderedMacros } from './rendered.js'
import { repairMacros } from './repair.js'
import { storageElements } from './storage.js'

/** One set of rules reads storage format, rendered HTML, and the mixtures of them that faulty exporters write. */
const rules = [storageElements, renderedMacros, htmlElements]

export function readMarkup(body: Tag | undefined, context: BodyContext): RootContent[] {
  if (!body) return []
  repairMacros(body, context)
  cutHiddenTags(body, context, (tag) => new Converter(rules, { ...context, report: () => undefined }).nodes([tag]))
  return new Converter(rules, context).blocks(body)
}
