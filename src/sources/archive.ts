import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { diagnostic, diagnosticOf, type Diagnostic } from '../model/diagnostic.js'
import { encodingHint } from './decode.js'
import { Scratch } from './scratch.js'
import type { Extracted, ZipOptions } from './zip.js'

export interface Unpacking extends ZipOptions {
  scratch: Scratch
  diagnostics: Diagnostic[]
}

/** The folder that an archive was unpacked into and the files that stay packed; or undefined, with an error reported on `name`. */
export async function unpackArchive(
  archive: string,
  name: string,
  { scratch, diagnostics, ...options }: Unpacking,
): Promise<{ folder: string; members: Extracted['members'] } | undefined> {
  const { size, mtimeMs } = statSync(archive)
  try {
    const { folder, garbled, members } = await scratch.once(
      JSON.stringify([archive, size, mtimeMs, options]),
      async (target) => ({
        folder: target,
        ...(await (await import('./zip.js')).extractZip(archive, target, options)),
      }),
    )
    if (garbled.length > 0) {
      const message = `the names in the archive are not UTF-8, and seem garbled, as in ${garbled[0]}`
      diagnostics.push(diagnostic('garbled-text', name, message, { hint: encodingHint }))
    }
    return { folder, members }
  } catch (error) {
    diagnostics.push(diagnosticOf(error, name))
    return undefined
  }
}

/** People zip a folder as often as its content. */
export function unwrapped(folder: string): string {
  const [only, second] = readdirSync(folder, { withFileTypes: true }).filter(
    ({ name }) => !/^(\.|__MACOSX$)/.test(name),
  )
  return only?.isDirectory() && !second ? unwrapped(join(folder, only.name)) : folder
}
