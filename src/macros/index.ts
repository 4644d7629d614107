import { callout, calloutNames } from './callout.js'
import { code, diagram, noformat } from './code.js'
import { button, cards, figure, fileTree, grid, keepingWords, step, steps } from './components.js'
import { posts, toc, tocZone } from './contents.js'
import { macroTable } from './context.js'
import { embed, rawHtml } from './embeds.js'
import { anchor, colour, status } from './inline.js'
import { body, center, column, div, expand, float, panel, quote, section, tab, tablePart, tabs } from './layout.js'

/** The macros that belong to no one format. A format adds its own, and those in the config win over both. */
export const coreMacros = macroTable({
  [['callout', ...calloutNames].join(' ')]: callout,
  'code pygmentize code-block paste-code-macro': code,
  noformat,
  'plantuml uml plantumlrender mermaid mermaid-macro graphviz flowchart digraph': diagram,
  cards: keepingWords(cards),
  grid: keepingWords(grid),
  'ui-button auibutton': button,
  'steps ui-steps': keepingWords(steps),
  'ui-step': step,
  'file-tree': keepingWords(fileTree),
  figure,
  panel,
  'expand details ui-expand': expand,
  'tabs code-group deck ui-tabs auitabs localtabgroup tabs-group': tabs,
  'tab card ui-tab auitabspage localtab tab-pane': tab,
  section,
  column,
  float,
  div,
  'span raw v-pre': body,
  center,
  quote,
  'table thead tbody tr th td': tablePart,
  'status badge': status,
  anchor,
  color: colour,
  posts,
  toc,
  'toc-zone': tocZone,
  'frame iframe widget': embed,
  html: rawHtml,
})
