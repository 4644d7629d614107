import { buildIn, folderWith, under } from './project.js'

function withSymbols(site) {
  /** The section of a symbol, or the whole content where the page is about it. */
  const sectionOf = (path, name) => site.page(path)(`[id="${name}"]`).parent()
  const tidy = (text) => text.replace(/\s+/g, ' ').replace(/\( /g, '(').replace(/,? \)/g, ')').trim()
  return {
    ...site,
    messages: site.problems.map(({ message }) => message),
    symbols: (path) => site.values(path, 'main .slot > :first-child', 'id'),
    signatures(path, name) {
      const own = sectionOf(path, name)
        .children('.signature, .declaration, details')
        .find('.signature')
        .addBack('.signature')
      return own.toArray().map((element) => tidy(site.page(path)(element).text()))
    },
    /** Each entry of its lists, as in `height int required: In metres.` */
    entries(path, name) {
      const $ = site.page(path)
      const terms = $(`[id="${name}"]`).parent().children('.entries').children('dt')
      return terms.toArray().map((term) => tidy(`${$(term).text().trim()}: ${$(term).next().text()}`))
    },
    doc: (path, name) => tidy(sectionOf(path, name).text()),
  }
}

/** Builds the package `orchard` from these files, as its own input. */
export async function buildPackage(files) {
  return withSymbols(await buildIn(folderWith(under('orchard', files)), { input: 'orchard', keepGoing: true }))
}

/** Builds a project whose pages are in `docs`. */
export async function buildProject(files, source = {}, config = {}) {
  const sources = [{ path: 'docs', ...source }]
  return withSymbols(await buildIn(folderWith(files), { config: { sources, ...config }, keepGoing: true }))
}

/** The site of one function with this docstring. Its page is `index.html`, and its name `orchard.prune`. */
export function buildDocstring(docstring, parameters = 'tree, height=2') {
  const body = docstring.replace(/^(?=.)/gm, '    ')
  return buildPackage({
    '__init__.py': `class Tree:\n    def graft(self): ...\n\ndef prune(${parameters}):\n    r"""\n${body}\n    """\n`,
  })
}
