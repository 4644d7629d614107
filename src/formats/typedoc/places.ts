import type { ReadContext } from '../../compile/reader.js'
import { getOrCreate } from '../../util/collections.js'
import { joinPath, relativePath } from '../../util/paths.js'
import type { Project, Reflection } from './json/shape.js'

/** Where the JSON's declarations and files are. Paths start from the top of the source. */
export class Places {
  private readonly byName = new Map<string, string>()

  /** `folder` is where TypeDoc was run. `files` are those that it read, if that is known. */
  constructor(
    private readonly project: Project,
    private readonly context: Pick<ReadContext<unknown>, 'file' | 'shown'>,
    private readonly folder: string,
    private readonly files: string[] = [],
  ) {}

  /** A number from `lineIn`. The JSON has no line for a comment, so it is that of the declaration. */
  lineOf({ id, sources }: Pick<Reflection, 'id' | 'sources'>): number | undefined {
    const [source] = sources ?? []
    if (!source) return undefined
    const { packagePath, sourceFileName } = this.project.symbolIdMap?.[id] ?? {}
    const path = packagePath ?? sourceFileName ?? source.fileName
    const file = getOrCreate(this.byName, `${path}\0${source.fileName}`, () => this.fileOf(path, source.fileName))
    return this.context.shown.lineIn(file, source.line)
  }

  /** The first line of the Markdown file that a readme or a document is from, if the JSON names that. */
  startOf({ id }: Reflection): number | undefined {
    const { entries = {}, reflections = {} } = this.project.files ?? {}
    const path = Object.entries(entries).find(([file, name]) => reflections[file] === id && /\.md$/i.test(name))?.[1]
    return path === undefined ? undefined : this.context.shown.lineIn(joinPath(this.folder, path), 1)
  }

  /** The way from the document to a file that a comment links to. */
  wayTo(file: number): string | undefined {
    const path = this.project.files?.entries[file]
    return path === undefined ? undefined : relativePath(this.context.file, joinPath(this.folder, path))
  }

  /** `path` starts from its package, which in a monorepo is not `folder`. `name` starts from a folder that TypeDoc chose. */
  private fileOf(path: string, name: string): string {
    const stated = joinPath(this.folder, path)
    const ending = `/${name.length > path.length ? name : path}`
    return this.files.includes(stated) ? stated : (this.files.find((file) => `/${file}`.endsWith(ending)) ?? stated)
  }
}
