import { tryGit, type GitOptions } from '../sources/git.js'
import { wordSet } from '../util/collections.js'
import { nameOf, withoutExtension } from '../util/paths.js'
import { PublishError } from './plan.js'

/** As in `README.md` or `.gitignore`, which a new repository has. */
const paperwork = /^(?:\.git\w+|readme(?:\.md)?|licen[cs]e(?:\.\w+)?)$/i

/** As in `CHANGELOG.md`, which the libraries in a site bring along. */
const libraryPapers = /^(?:licen[cs]e|change(?:log|s)|notice)\b/i
const pageSource = /\.(?:mdx?|markdown|rst|adoc|textile|fandoc|fan)$/

const projectFiles =
  wordSet(`package.json pom.xml build.gradle build.fan Cargo.toml go.mod pyproject.toml Gemfile Makefile
  mkdocs.yml book.toml hugo.toml conf.py antora.yml .gitlab-ci.yml .gitmodules entities.xml fanfold-mirror.json fanfold-baseline.json`)

function sourceAmong(paths: string[]): string | undefined {
  const all = new Set(paths)
  const isBuilt = (stem: string): boolean => all.has(`${stem}.html`) || all.has(`${stem}/index.html`)
  const isPageSource = (path: string): boolean =>
    pageSource.test(path) &&
    !paperwork.test(path) &&
    !libraryPapers.test(nameOf(path)) &&
    !isBuilt(withoutExtension(path))
  // Deep in a site, such a name is more likely a library's or a download's.
  const isProjectFile = (path: string): boolean => projectFiles.has(nameOf(path)) && path.split('/').length <= 2
  return paths.find(
    (path) =>
      /(^|\/)site\.config\.m?[jt]s$|^\.github\/workflows\//.test(path) || isProjectFile(path) || isPageSource(path),
  )
}

/** A first publish replaces all that the branch holds, so that must be an old site and nothing else. */
export function checkReplaceable(tip: string, paths: string[], where: string, options: GitOptions): void {
  const refuse = (reason: string): never => {
    throw new PublishError(
      `${where} ${reason}, so it is not replaced`,
      'name another with --branch; or, if nothing on it is needed, delete it on the remote first',
    )
  }
  if (tryGit(['merge-base', 'HEAD', tip], options) !== undefined)
    refuse('shares its history with what you have checked out')
  // A shallow clone has no history to compare, and another repository shares none.
  const source = sourceAmong(paths)
  if (source !== undefined) refuse(`holds sources, such as ${source}`)
  const other = paths.find((path) => !paperwork.test(path))
  if (other !== undefined && !paths.includes('index.html'))
    refuse(`holds something other than a site, such as ${other}`)
}
