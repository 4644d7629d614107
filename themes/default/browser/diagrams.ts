import { all, create } from './dom.js'

// Draws diagrams, on the pages for which the build found their library. One that fails keeps its source.

interface Libraries {
  mermaid: {
    initialize: (settings: object) => void
    render: (id: string, source: string) => Promise<{ svg: string }>
  }
  renderPlantUml: (lines: string[], onDrawn: (svg: string) => void, onError: (message: string) => void) => void
}

const libraries = window as unknown as Libraries
const root = document.documentElement
const systemScheme = matchMedia('(prefers-color-scheme: dark)')
let count = 0

async function drawMermaid(source: string): Promise<string> {
  const { scheme } = root.dataset
  const isDark = scheme === 'dark' || (scheme !== 'light' && systemScheme.matches)
  const settings = { startOnLoad: false, securityLevel: 'strict', suppressErrorRendering: true }
  libraries.mermaid.initialize({ ...settings, theme: isDark ? 'dark' : 'neutral' })
  return (await libraries.mermaid.render(`ff-diagram-${count++}`, source)).svg
}

function drawPlantUml(source: string): Promise<string> {
  // Confluence's macro adds these two lines itself.
  const whole = /^\s*@start/m.test(source) ? source : `@startuml\n${source}\n@enduml`
  return new Promise((resolve, reject) =>
    libraries.renderPlantUml(whole.split('\n'), resolve, (message) => reject(new Error(message))),
  )
}

/** A strict policy refuses styles in markup, but takes them from a script. What could run script is left out. */
function nodesOf(svg: string): DocumentFragment {
  const inert = svg.replace(/<[a-z][^<>]*>/gi, (tag) => tag.replace(' style="', ' data-style="'))
  const sheets: string[] = []
  const { content } = Object.assign(create('template'), {
    innerHTML: inert.replace(/<style[^<>]*>([^]*?)<\/style>/g, (_, rules: string) => (sheets.push(rules), '')),
  })
  for (const element of all<SVGElement>('*', content)) {
    if (element.matches('script, iframe, object, embed, set, animate')) element.remove()
    for (const { name, value } of [...element.attributes]) {
      const isSafeAddress = /^(?:https?:|mailto:|data:image\/|[^:]*$)/i.test(value)
      if (name.startsWith('on') || (name.endsWith('href') && !isSafeAddress)) element.removeAttribute(name)
    }
    if (element.dataset.style) element.style.cssText = element.dataset.style
  }
  for (const rules of sheets) {
    const sheet = new CSSStyleSheet()
    sheet.replaceSync(rules.replaceAll('&gt;', '>'))
    document.adoptedStyleSheets.push(sheet)
  }
  return content
}

/** Gives a function that draws them again. */
async function drawAll(
  src: string,
  selector: string,
  className: string,
  draw: typeof drawMermaid,
): Promise<() => Promise<void>> {
  await new Promise((resolve) => document.head.append(Object.assign(create('script', { src }), { onload: resolve })))
  const blocks = all(selector).map((code) => ({
    source: code.textContent,
    shown: code.closest('.ff-code') ?? code.parentElement,
  }))
  async function drawEach(): Promise<void> {
    for (const block of blocks) {
      const svg = await draw(block.source).catch(() => undefined)
      if (svg === undefined) continue
      const drawing = create('div', { class: className, dir: 'ltr' }, nodesOf(svg))
      // The source says in words what the picture shows.
      for (const picture of all('svg[role=img]:not([aria-labelledby])', drawing)) picture.ariaLabel = block.source
      block.shown?.replaceWith(drawing)
      block.shown = drawing
    }
  }
  await drawEach()
  return drawEach
}

async function drawDiagrams(): Promise<void> {
  const { mermaid, plantuml } = root.dataset
  if (plantuml)
    void drawAll(plantuml, 'main pre > :is(.language-plantuml, .language-puml)', 'diagram on-white', drawPlantUml)
  if (!mermaid) return
  const drawAgain = await drawAll(mermaid, 'main pre > .language-mermaid', 'diagram', drawMermaid)
  new MutationObserver(() => void drawAgain()).observe(root, { attributeFilter: ['data-scheme'] })
  systemScheme.onchange = drawAgain
}

document.addEventListener('DOMContentLoaded', () => void drawDiagrams())
