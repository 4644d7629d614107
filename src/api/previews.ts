import type { SitePage } from '../link/page.js'
import type { Resolution } from '../link/resolution.js'
import { previewFolder, type MadeOutput } from '../model/output.js'
import { groupBy } from '../util/collections.js'
import { digest } from '../util/hash.js'

const mostInFile = 200

/** The signatures and summaries that links to symbols show. They are in a few shared files, so no page grows by them. */
export class Previews {
  private readonly ids = new Map<SitePage, Map<string, string>>()
  private readonly all: { id: string; texts: [signature: string, summary: string] }[] = []

  constructor(pages: SitePage[]) {
    const found = pages.flatMap((page) =>
      (page.summary.symbols ?? [])
        .filter(({ signature, summary }) => signature ?? summary)
        .map((symbol) => ({ page, symbol })),
    )
    // The start of an id names its file.
    const digits = Math.max(1, Math.ceil(Math.log(found.length / mostInFile) / Math.log(16)))
    for (const [page, symbols] of groupBy(found, (one) => one.page)) {
      const ids = new Map<string, string>()
      for (const { symbol } of symbols) {
        const { anchor = '', signature = symbol.name, summary = '' } = symbol
        const hash = digest(`${page.route}#${anchor}`)
        const id = `${found.length > mostInFile ? hash.slice(-digits) : '0'}.${hash.slice(0, 8)}`
        if (!ids.has(anchor)) this.all.push({ id, texts: [signature, summary] })
        ids.set(anchor, id)
      }
      this.ids.set(page, ids)
    }
  }

  get isEmpty(): boolean {
    return this.all.length === 0
  }

  idOf({ page, anchor = '' }: Resolution): string | undefined {
    return page && this.ids.get(page.original ?? page)?.get(anchor)
  }

  files(): MadeOutput[] {
    return [...groupBy(this.all, ({ id }) => id.slice(0, id.indexOf('.')))].map(([name, previews]) => ({
      path: `${previewFolder}/${name}.js`,
      content: () =>
        `fanfoldPreviews(${JSON.stringify(Object.fromEntries(previews.map(({ id, texts }) => [id, texts])))})\n`,
    }))
  }
}
