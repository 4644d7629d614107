import { readFileSync } from 'node:fs'
import { noticeOfSet } from '../icons/sets.js'
import type { Site } from '../link/site.js'
import { supportFolder, type Output } from '../model/output.js'
import { packageFile } from '../util/package.js'

/** The notices of the theme's font and of the icons that pages show. A script carries its own. */
export function licenceFile({ pages, headerLinks }: Site): Output {
  function content(): string {
    const sets = new Set([
      ...pages.all.flatMap(({ summary }) => summary.iconSets ?? []),
      ...headerLinks.flatMap(({ icon }) => icon?.set ?? []),
    ])
    const font = `The font Inter\n\n${readFileSync(packageFile('dist/browser/font-licence.txt'), 'utf8')}`
    return [...[...sets].sort().map(noticeOfSet), font].join('\n')
  }
  return { path: `${supportFolder}/licences.txt`, content }
}
