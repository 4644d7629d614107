import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import type { OldSite } from '../../formats/dialects/moving-in/old-site.js'
import { recordAt, textAt } from '../../formats/dialects/values.js'
import { isMarkdownFile } from '../../formats/markdown/format.js'
import { looksLikeSpec } from '../../formats/openapi/discover.js'
import { isDataFile, isNamedLikeSpec } from '../../formats/openapi/document.js'
import { isRemote } from '../../formats/openapi/files/load.js'
import { tryGit } from '../../sources/git.js'
import { groupBy } from '../../util/collections.js'
import { joinPath, nameOf, withoutExtension } from '../../util/paths.js'
import { anyOf } from '../../util/patterns.js'
import type { Draft } from '../draft.js'

/** A spec that no plugin of the old site publishes. Its path starts from the project. */
export interface FoundSpec {
  path: string
  name?: string
  /** The file that lists it. Without one, it is a guess. */
  origin?: string
}

/** The `apis` of Redocly's config, beside the site's or at the top of the project. */
function listedByRedocly(site: OldSite): FoundSpec[] {
  const names = ['redocly.yaml', 'redocly.yml', '.redocly.yaml']
  const origin = site.file(...names, ...names.map((name) => join(site.project, name)))
  if (origin === undefined) return []
  const apis = recordAt(site.script(join(site.project, origin)), 'apis', 'apiDefinitions')
  return Object.entries(apis).flatMap(([name, api]) => {
    const root = typeof api === 'string' ? api : textAt(api, 'root')
    if (root === undefined) return []
    const path = site.file(join(site.project, origin, '..', root))
    if (path !== undefined) return { path, name, origin }
    site.miss(
      `the ${isRemote(root) ? 'remote' : 'missing'} spec ${root}, which ${origin} names; save it in the project, and add it to "sources"`,
    )
    return []
  })
}

/** Where projects keep a spec, as in `api` or `docs`. */
const specFolder = /^(?:apis?|openapi|swagger|specs?|specification|docs?|public|static)$/i
/** A spec in a folder such as `examples/` is someone else's, or a sample. */
const notOwn = /(?:^|\/)(?:node_modules|vendor|_*tests?_*|fixtures?|examples?|samples?)\//i

/** The start of a tag that publishes the spec which it names, as in `{% openapi`, `<redoc` or `[OAD(`. */
const specTag = anyOf(
  { named: /(?:\{%|\{\{[<%]|<|!!|::)\s*(?:swagger|redoc|openapi)/, neoteroi: /\[OAD\(/, gitbook: /^\[OpenAPI / },
  'i',
)

function namedByTags(paths: string[], pages: string[], site: OldSite): string[] {
  const lines =
    paths.length > 0
      ? pages.flatMap((page) =>
          site
            .text(site.project, page)
            .split('\n')
            .filter((line) => specTag.test(line)),
        )
      : []
  return paths.filter((path) => lines.some((line) => line.includes(nameOf(path))))
}

/** The specs in the sources and in the usual folders. Any name will do in a project that has nothing else. */
function lying({ sources }: Draft, site: OldSite): FoundSpec[] {
  const { project } = site
  const under = (folder: string): string[] => site.filesIn(join(project, folder)).map((file) => joinPath(folder, file))
  const beside = [...new Set([project, site.folder])].flatMap((folder) =>
    readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = site.path(folder, entry.name)
      if (entry.isDirectory()) return specFolder.test(entry.name) ? under(path) : []
      return entry.isFile() ? path : []
    }),
  )
  const inSources = sources.flatMap(({ path }) =>
    path === undefined || site.file(join(project, path)) ? [] : under(path),
  )
  const named = [...new Set([...beside, ...inSources])].filter(
    (path) => (sources.length === 0 ? isDataFile(path) : isNamedLikeSpec(path)) && !notOwn.test(path),
  )
  const ignored =
    tryGit(['check-ignore', '-z', '--stdin'], { cwd: project, input: named.join('\0') })?.split('\0') ?? []
  const specs = named.filter((path) => !ignored.includes(path) && looksLikeSpec(join(project, path)))
  const tagged = namedByTags(specs, inSources.filter(isMarkdownFile), site).map(withoutExtension)
  // Of a spec that is there as both, the JSON was generated.
  return [...groupBy(specs, withoutExtension)].flatMap(([stem, twins]) =>
    tagged.includes(stem)
      ? []
      : twins
          .toSorted((a, b) => Number(a.endsWith('.json')) - Number(b.endsWith('.json')))
          .slice(0, 1)
          .map((path) => ({ path })),
  )
}

/** A project that lists its specs is taken at its word. */
export function findSpecs(config: Draft, site: OldSite): FoundSpec[] {
  if (site.specs.length > 0) return []
  const listed = listedByRedocly(site)
  return listed.length > 0 ? listed : lying(config, site)
}
