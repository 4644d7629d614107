import { readFileSync } from 'node:fs'
import { basename, dirname, extname, resolve } from 'node:path'
import { locateFile } from '../config/files.js'
import { UsageError } from '../model/diagnostic.js'
import { supportFolder } from '../model/output.js'
import { realPath } from '../sources/boundary.js'
import { getOrCreate } from '../util/collections.js'
import { messageOf } from '../util/errors.js'
import { statsOfFile } from '../util/file-stats.js'
import { digest } from '../util/hash.js'
import { decodeLeniently } from '../util/paths.js'
import { isExternal } from '../util/urls.js'

export interface ThemeFile {
  path: string
  content: () => Buffer
}

/** The hash in the name lets hosts cache the file for ever. */
export function themeFile(name: string, bytes: Buffer): ThemeFile {
  const extension = extname(name)
  const stem = basename(name, extension).replace(/[^\w-]/g, '-')
  return { path: `${supportFolder}/assets/${stem}.${digest(bytes).slice(0, 10)}${extension}`, content: () => bytes }
}

/** As in `url(fonts/a.woff2?v=2)`, `url('a b.png')` or `@import "more.css"`. */
const reference = /(?<before>url\(\s*["']?|@import\s*["'])(?<address>[^"'()?#\n]*[^"'()?#\s])/gi

/** Reads the files of a theme, and remembers them. */
export class ThemeReader {
  /** The fonts, images and other sheets that style sheets refer to. */
  readonly referred = new Map<string, ThemeFile>()

  constructor(private readonly root: string) {}

  file(file: string | URL, preamble = ''): ThemeFile {
    const disk = locateFile(file, this.root)
    return themeFile(disk, Buffer.concat([Buffer.from(preamble), this.bytesOf(disk, String(file))]))
  }

  /** A style sheet, with the files that lie beside it published too. `importers` are the sheets that led to it. */
  styleSheet(file: string | URL, importers: string[] = []): ThemeFile {
    const disk = locateFile(file, this.root)
    // As Latin-1, every byte that is not part of an address comes back as it was.
    const sheet = this.bytesOf(disk, String(file)).toString('latin1')
    const linked = sheet.replace(reference, (whole, before: string, written: string) => {
      const address = decodeLeniently(Buffer.from(written, 'latin1').toString())
      const target = before.startsWith('@') ? locateFile(address, dirname(disk)) : resolve(dirname(disk), address)
      // Two levels up from where the sheet is published is the top of the site, with the public folder's files.
      const isBeside = !isExternal(address) && !/^(\/|\.\.\/\.\.\/)/.test(address) && statsOfFile(realPath(target))
      if (!isBeside || target === disk || importers.includes(target)) return whole
      const { path } = getOrCreate(this.referred, target, () =>
        extname(target) === '.css' ? this.styleSheet(target, [...importers, disk]) : this.file(target),
      )
      return before + basename(path)
    })
    return themeFile(disk, Buffer.from(linked, 'latin1'))
  }

  private bytesOf(disk: string, name: string): Buffer {
    try {
      return readFileSync(disk)
    } catch (error) {
      throw new UsageError(
        `the theme's file ${name} cannot be read: ${messageOf(error)}`,
        "a path starts from the config's folder; a package names its own files as new URL('./a.css', import.meta.url)",
      )
    }
  }
}
