import type {
  FileReference,
  MentionReference,
  Reference,
  ReferenceKinds,
  RouteReference,
  UrlReference,
} from '../model/reference.js'
import { isOldVersion } from '../sources/collection.js'
import { firstDefined } from '../util/collections.js'
import { joinPath } from '../util/paths.js'
import { isExternal, unopenableScheme } from '../util/urls.js'
import { Assets } from './assets.js'
import { PageTable } from './page-table.js'
import type { SitePage } from './page.js'
import { PathResolver } from './paths.js'
import { atAnchor, unresolved, type LinkFailure, type Resolution } from './resolution.js'
import { keptInLanguage } from './translations.js'

interface ReferenceHandler<Kind> {
  resolve: (reference: Kind, from: SitePage) => Resolution
  /** What its author wrote, for messages. */
  describe: (reference: Kind) => string
}

type ReferenceHandlers = { [Kind in keyof ReferenceKinds]?: ReferenceHandler<ReferenceKinds[Kind]> }

export interface ResolverRules {
  references?: ReferenceHandlers
  /** Takes an address for a name of its own, before it is tried as a path. Undefined passes it on. */
  resolveUrl?: (url: string, from: SitePage, isGuess?: boolean) => Resolution | undefined
  /** A better reason why an address leads nowhere than that there is no such path. */
  explainUrl?: (url: string, from: SitePage) => Resolution | undefined
  /** What code in a guide names; or a failure, if the name is surely the API's and is not in it. Undefined passes it on. */
  resolveMention?: (mention: MentionReference, from: SitePage) => Resolution | undefined
  /** What the author of a guide should know about the target of a link or mention. */
  remarkOn?: (target: Resolution, from: SitePage) => LinkFailure | undefined
}

const isChecked = ({ summary, collection }: SitePage): boolean =>
  summary.mentions === 'checked' && collection.source.checkMentions !== false && !isOldVersion(collection)

/** Finds what a reference leads to, whatever its kind. */
export class Resolver {
  private readonly handlers: ReferenceHandlers = {
    url: { resolve: (reference, from) => this.url(reference, from), describe: ({ url }) => url },
    file: { resolve: (reference, from) => this.file(reference, from), describe: ({ path }) => path },
    route: { resolve: (reference, from) => this.route(reference, from), describe: ({ route }) => route },
    mention: { resolve: (reference, from) => this.mention(reference, from), describe: ({ name }) => name },
  }

  constructor(
    private readonly pages: PageTable,
    private readonly assets: Assets,
    private readonly paths: PathResolver,
    private readonly rules: ResolverRules[],
  ) {
    for (const { references } of rules) Object.assign(this.handlers, references)
  }

  resolve(reference: Reference, from: SitePage): Resolution {
    const found = this.handlerOf(reference.kind)?.resolve(reference, from.original ?? from)
    if (!found) return unresolved(`no format resolves a link of the kind "${reference.kind}"`)
    return keptInLanguage(found, from.language, this.pages)
  }

  describe(reference: Reference): string {
    return this.handlerOf(reference.kind)?.describe(reference) ?? reference.kind
  }

  remarkOn(target: Resolution, from: SitePage): LinkFailure | undefined {
    return isChecked(from) ? firstDefined(this.rules, ({ remarkOn }) => remarkOn?.(target, from)) : undefined
  }

  private handlerOf<Kind extends keyof ReferenceKinds>(kind: Kind): ReferenceHandler<ReferenceKinds[Kind]> | undefined {
    return this.handlers[kind]
  }

  private url({ url, isGuess }: UrlReference, from: SitePage): Resolution {
    const named = firstDefined(this.rules, ({ resolveUrl }) => resolveUrl?.(url, from, isGuess))
    if (named) return named
    const scheme = unopenableScheme(url)
    if (scheme !== undefined) {
      const hint = (): string =>
        "write a path or a full address; or give the scheme a meaning with a plugin's resolveLink"
      return unresolved(`no browser opens a link that starts with ${scheme}:`, hint, 'raw-markup')
    }
    if (isExternal(url)) return { external: url }
    const found = this.paths.resolve(url, from)
    if (!found.failure || found.page) return found
    return firstDefined(this.rules, ({ explainUrl }) => explainUrl?.(url, from)) ?? found
  }

  private mention(reference: MentionReference, from: SitePage): Resolution {
    const found = firstDefined(this.rules, ({ resolveMention }) => resolveMention?.(reference, from))
    return { ...found, failure: isChecked(from) && !reference.isOfThePast ? found?.failure : undefined, asText: {} }
  }

  private file({ path, isOptional }: FileReference, from: SitePage): Resolution {
    const page = this.pages.ofFile(from.collection, path)
    const found = page ? { page } : this.assets.publish(from.collection, path)
    if (!found && isOptional) return {}
    return found ?? unresolved(`the file ${path} does not exist`, undefined, 'missing-file')
  }

  private route({ route, anchor = '' }: RouteReference, from: SitePage): Resolution {
    const page = this.pages.atRoute(joinPath(from.mount, route))
    return page ? atAnchor(page, anchor, from) : unresolved(`there is no page ${route}`)
  }
}
