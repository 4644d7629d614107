import { existsSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import type { Settings } from '../config/settings.js'
import { diagnostic, type Diagnostic } from '../model/diagnostic.js'
import type { Document } from '../model/document.js'
import type { ExtraSymbol, SiteInfo } from '../model/plugin.js'
import { toSlashes } from '../sources/boundary.js'
import { isRecord } from '../util/collections.js'
import { digest } from '../util/hash.js'
import { isUnsafeUrl } from '../util/urls.js'
import { checkedPath, pluginFailure } from './failure.js'
import { generatedFormat } from './formats.js'
import { checkedContent } from './page-content.js'

/** Asks plugins for their pages, files and symbols, and puts the first two on disk, where the rest of the build expects its input. */
export class PluginOutput {
  /** Their `file` is from the project's root. */
  readonly diagnostics: Diagnostic[] = []
  /** What is said of a generated page or file is said of the config, which brought it. */
  private readonly origin: string

  constructor(
    private readonly settings: Settings,
    private readonly folder: string,
  ) {
    this.origin = settings.configFile === undefined ? '' : toSlashes(relative(settings.root, settings.configFile))
  }

  async pages(site: SiteInfo): Promise<Document[]> {
    const documents: Document[] = []
    await this.eachItem('pages', site, (item) => {
      const page = checkedContent(item)
      const part = { id: page.route, title: page.title ?? page.route }
      documents.push({
        format: generatedFormat.name,
        file: this.origin,
        disk: this.stored(JSON.stringify(page)),
        part,
        data: null,
      })
    })
    return documents
  }

  /** Disk paths, by path in the site. */
  async files(site: SiteInfo): Promise<Map<string, string>> {
    const files = new Map<string, string>()
    const taken = new Set<string>()
    await this.eachItem('files', site, (item) => {
      const { path: given, content } = isRecord(item) ? item : {}
      const path = checkedPath(given, 'path')
      if (typeof content !== 'string' && !(content instanceof Uint8Array))
        throw new TypeError(`the "content" of ${path} must be a string or bytes`)
      if (taken.has(path.toLowerCase())) throw new Error(`there are two files named ${path}`)
      taken.add(path.toLowerCase())
      files.set(path, this.stored(content))
    })
    return files
  }

  async symbols(site: SiteInfo): Promise<Required<ExtraSymbol>[]> {
    const symbols: Required<ExtraSymbol>[] = []
    await this.eachItem('symbols', site, (item) => {
      const { name, url, role = 'std:label' } = isRecord(item) ? item : {}
      if (typeof name !== 'string' || name === '' || typeof url !== 'string')
        throw new TypeError('each symbol must have a "name" and a "url"')
      if (isUnsafeUrl(url)) throw new TypeError(`the "url" of ${name} could run script`)
      if (typeof role !== 'string' || !/^\w+:[\w:-]+$/.test(role))
        throw new TypeError(`the "role" of ${name} must be like "c:function"`)
      symbols.push({ name, url, role })
    })
    return symbols
  }

  private async eachItem(
    hook: 'pages' | 'files' | 'symbols',
    site: SiteInfo,
    use: (item: unknown) => void,
  ): Promise<void> {
    for (const plugin of this.settings.plugins) {
      try {
        const items: unknown = plugin[hook] ? await plugin[hook]({ ...site, pages: [...site.pages] }) : []
        if (!Array.isArray(items)) throw new TypeError('it must return a list')
        items.forEach(use)
      } catch (error) {
        this.diagnostics.push(diagnostic('plugin-failed', this.origin, pluginFailure(plugin, hook, error).message))
      }
    }
  }

  /** Named by its content, so that a preview that generates it again and again keeps one copy. */
  private stored(content: string | Uint8Array): string {
    const disk = join(this.folder, digest(content))
    if (!existsSync(disk)) writeFileSync(disk, content)
    return disk
  }
}
