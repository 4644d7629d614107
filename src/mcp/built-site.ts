import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Element, Root } from 'hast'
import { raw } from 'hast-util-raw'
import { readInventory, type InventoryEntry } from '../api/inventory.js'
import { eachElement } from '../compile/hast.js'
import { accessTo, realPath } from '../sources/boundary.js'
import { decodeLeniently, joinPath } from '../util/paths.js'

export interface BuiltPage {
  /** From the top of the site, escaped as in a link. */
  url: string
  anchor: string
  main: Element
}

const mostRedirects = 5

/** Stands for the top of the site, so that addresses can be worked out as a browser does. */
const top = 'http://site.invalid/'

/** A link's address from the top of the site. One that leads elsewhere stays as it is. */
export function fromTop(href: string, pageUrl: string): string {
  const base = top + pageUrl
  const whole = URL.canParse(href, base) ? new URL(href, base).href : href
  return whole.startsWith(top) ? whole.slice(top.length) : href
}

export function findElement(parent: Root | Element, test: (element: Element) => boolean): Element | undefined {
  let found: Element | undefined
  eachElement(parent, (element) => {
    if (!found && test(element)) found = element
    return !found
  })
  return found
}

function canonicalOf(tree: Root): string | undefined {
  const link = findElement(
    tree,
    ({ tagName, properties }) => tagName === 'link' && String(properties.rel) === 'canonical',
  )
  return link?.properties.href?.toString()
}

/** A site on disk. Its files are read when they are asked for, so the answers follow a new build. */
export class BuiltSite {
  constructor(readonly folder: string) {}

  /** By its address from the top of the site, or on the web. Redirects within the site are followed. */
  page(address: string, redirects = 0): BuiltPage | undefined {
    const own = this.withinSite(address)
    if (own === undefined) return undefined
    const { pathname, hash } = own
    const found = this.fileFor(pathname.slice(1))
    if (!found) return undefined
    const main = findElement(found.tree, ({ tagName }) => tagName === 'main')
    if (main) return { url: found.url, anchor: decodeLeniently(hash.slice(1)), main }
    const target = canonicalOf(found.tree)
    if (target === undefined || redirects >= mostRedirects) return undefined
    return this.page(fromTop(target.includes('#') ? target : target + hash, found.url), redirects + 1)
  }

  /** None if the site has no API reference. */
  symbols(): InventoryEntry[] {
    const bytes = this.read('objects.inv')
    return bytes ? readInventory(bytes) : []
  }

  /** The front page knows where the site is published, if its config says. */
  private withinSite(address: string): URL | undefined {
    if (!URL.canParse(address, top)) return undefined
    const url = new URL(address, top)
    if (url.href.startsWith(top)) return url
    const front = this.fileFor('')
    const published = front && canonicalOf(front.tree)?.replace(/index(?:\.html)?$/, '')
    const href = `${url.href}/` === published ? published : url.href
    return published && href.startsWith(published) ? new URL(top + href.slice(published.length)) : undefined
  }

  /** As a static host finds it, whatever the style of the site's addresses. The address of a Markdown copy leads to its page. */
  private fileFor(url: string): { url: string; tree: Root } | undefined {
    const stem = url.replace(/\.md$|\.html$|\/$/, '')
    const folder = stem === '' ? '' : `${stem}/`
    const candidates = [
      [`${stem}.html`, url.endsWith('.html') ? url : `${stem}.html`],
      [`${folder}index.html`, folder],
    ]
    for (const [file = '', own = ''] of url.endsWith('/') ? candidates.toReversed() : candidates) {
      const bytes = this.read(decodeLeniently(file))
      if (bytes)
        return { url: own, tree: raw({ type: 'root', children: [{ type: 'raw', value: bytes.toString() }] }) as Root }
    }
    return undefined
  }

  private read(path: string): Buffer | undefined {
    const disk = join(this.folder, joinPath(path))
    return accessTo(disk, [realPath(this.folder)]) === 'allowed' ? readFileSync(disk) : undefined
  }
}
