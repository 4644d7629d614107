import { calloutNames } from '../../../macros/callout.js'
import { parameter } from '../../../macros/parameters.js'
import { textLink } from '../../../tree/builders.js'
import { lookUp } from '../../../util/collections.js'
import type { Dialect, DialectPage } from '../dialect.js'
import { embedAt, highlight, sharedMacros } from '../macros.js'
import { indentDefinitions } from '../syntax/definitions.js'
import { endHtmlBlocks } from '../syntax/html-blocks.js'
import { listChildren } from '../tree.js'
import { recordAt, textAt, valueAt } from '../values.js'
import { applyAttributes, tokeniseAttributes, type CalloutOf } from './kramdown.js'
import { jekyllPages } from './pages.js'

/** The start of Liquid, or of an include that may bring some, as in `--8<--`. */
const signOfLiquid = /\{[{%]|--8<--|@include:/

const readKramdown = (text: string, page: DialectPage): string =>
  tokeniseAttributes(endHtmlBlocks(text, page.code), page)

async function withLiquid(): Promise<Dialect> {
  const { runLiquid } = await import('./liquid/index.js')
  return { ...jekyll, rewrite: (text, page) => readKramdown(runLiquid(text, page), page) }
}

const kindOfColour = { blue: 'info', green: 'tip', yellow: 'warning', red: 'danger' }

/** The callouts that Just the Docs' config defines, and the classes that other themes have for them. */
function calloutsIn({ config }: DialectPage): CalloutOf {
  return (name) => {
    const kind = name.replace(/^(notice--|prompt-|alert-)/, '').replace(/^notice$|^primary$/, 'note')
    const defined = valueAt(recordAt(config.values, 'callouts'), name)
    if (defined === undefined) return calloutNames.includes(kind) ? { kind, label: kind, title: '' } : undefined
    const byColour = lookUp(kindOfColour, textAt(defined, 'color')) ?? 'note'
    // One with no title is called by its class, since its colour alone does not make it a warning.
    return { kind: calloutNames.includes(name) ? name : byColour, label: name, title: textAt(defined, 'title') ?? '' }
  }
}

export const jekyll: Dialect = {
  ...jekyllPages,
  // Another dialect has includes of its own.
  withTemplates: (text, { dialect }) =>
    signOfLiquid.test(text) || [dialect].flat().length > 1 ? withLiquid() : undefined,
  rewrite: readKramdown,
  rewritePart: indentDefinitions,
  transform: (tree, page) => applyAttributes(tree, calloutsIn(page), page.omit),
  finish(tree, { frontMatter }) {
    if (frontMatter.has_children === true && frontMatter.has_toc !== false) listChildren(tree)
    const target = textAt(frontMatter, 'redirect_to')
    if (target) tree.children.push({ type: 'paragraph', children: [textLink(target, target)] })
  },
  macros: {
    ...sharedMacros,
    highlight,
    gist: embedAt((macro) => `https://gist.github.com/${parameter(macro, '') ?? ''}`),
  },
}
