import type { PageMeta } from '../model/page.js'

/** As in `Changelog`, `What's new` or `Version Notes 2.3`. */
const logTitle = /change ?log|what.s new|\b(?:release|version) (?:notes|history|plan)/i
/** As in `Announcing Oven 3.0` or `Oven 0.4 released`. */
const announcement = /\b(?:announc|releas|available|is here|welcome)/i
const versionNumber = /\d\.\d/

/** Release notes and announcements mention everything, and seldom are the answer. */
export function isNews({ title, route, symbol }: PageMeta, sections: { title: string }[]): boolean {
  if (symbol !== undefined) return false
  const versions = sections.filter((section) => /^\W*v?\d+\.\d+\.\d+(?!\S*\.\s)/.test(section.title))
  return (
    logTitle.test(title) ||
    (versionNumber.test(title) && announcement.test(title)) ||
    versions.length > sections.length / 5 + 3 ||
    /(^|\/)(blog|news)\/(?!index$)/.test(route)
  )
}
