import { convert, type ConvertOptions } from '../pipeline/convert.js'
import { withScratch } from '../sources/scratch.js'
import { printDiagnostics, printLeftOut } from './diagnostics.js'
import { plural, printable } from './terminal.js'

export async function convertCommand(flags: ConvertOptions & { all?: boolean }): Promise<void> {
  const { diagnostics, leftOut, written } = await withScratch(async (scratch) => {
    const result = await convert(flags, scratch)
    printDiagnostics(result.diagnostics, result.quotables, flags)
    return result
  })
  printLeftOut(leftOut)
  if (diagnostics.some(({ severity }) => severity === 'error')) process.exitCode = 1
  if (written)
    console.log(
      `Wrote ${plural(written.pages, 'page')} and ${plural(written.files, 'other file')} into ${printable(flags.out)}.`,
    )
  else console.log('Nothing was written; --keep-going converts the pages that can be read.')
}
