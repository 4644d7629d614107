import type { Assets } from '../../../link/assets.js'
import type { PageTable } from '../../../link/page-table.js'
import type { SitePage } from '../../../link/page.js'
import { atAnchor, unresolved, type Resolution } from '../../../link/resolution.js'
import { encodeSegment, joinPath } from '../../../util/paths.js'
import { inOrder } from '../../../util/patterns.js'
import { didYouMean } from '../../../util/suggest.js'
import { corePods, isTypeParameter } from './core-pods.js'
import { isPublished } from './facts.js'
import { XetoLibraries } from './libraries.js'
import { scopeOf, type ApiModel, type PodEntry, type Scope, type TypeEntry } from './model.js'
import { pageOfPod } from './pages.js'

/** As in `sys::Str.split`, `Str.split()` or `docLang::Closures#syntax`. Xeto writes `fan.` before a pod's name. */
const docLink = inOrder({
  pod: /^(?:(?:fan\.)?(?<podName>[\w.-]+)::)?/,
  typeOrChapter: /(?<name>[\w$-]+)?/,
  slot: /(?:\.(?<member>[\w$]+)(?:\(\))?)?/,
  fragment: /(?:#(?<fragment>.*))?$/,
})

const specsHint = 'of a Xeto library only the Markdown chapters are read, not the specs in its .xeto files'

/** Resolves Fantom's names: `pod::Type.slot`, `pod::Chapter#anchor`, and their shorter forms inside a pod. */
export class ApiLinks {
  private readonly libraries: XetoLibraries

  constructor(
    private readonly api: ApiModel,
    private readonly pages: PageTable,
    private readonly assets: Assets,
    private readonly addresses: Record<string, string> = {},
  ) {
    this.libraries = new XetoLibraries(pages)
  }

  /** Undefined where the text may yet be a path. */
  resolve(text: string, from: SitePage): Resolution | undefined {
    const { podName, name, member, fragment = '' } = docLink.exec(text)?.groups ?? {}
    if (name === undefined) return undefined
    if (podName !== undefined) {
      const pod = this.api.pod(podName, from.collection)
      const chapter = (): Resolution | undefined => this.inLibrary(podName, name, fragment, from)
      if (pod) return this.inPod(pod, name, member, fragment, from) ?? chapter() ?? this.missing(pod, name)
      return chapter() ?? this.outside(podName, name, member, fragment) ?? this.unknownPod(podName, from)
    }
    const scope = this.scopeAt(from)
    if (!scope) return undefined
    const here = this.typeAt(from)
    const own = here && member === undefined && fragment === '' ? this.slotOf(here, name) : undefined
    if (own) return { ...own, title: name }
    const local =
      this.inPod(scope.pod, name, member, fragment, from) ??
      (member === undefined ? this.inLibrary(scope.pod.name, name, fragment, from) : undefined)
    const known = local ? undefined : this.api.knownName(name, scope)
    return known === undefined || isTypeParameter(name) ? local : this.resolve(known + text.slice(name.length), from)
  }

  /** A type in a signature. One that has no page is just text, and no fault of the author's. */
  type(name: string, from: SitePage): Resolution {
    const scope = this.scopeAt(from)
    const [podName = '', typeName] = (scope ? this.api.qualify(name, scope) : name).split('::')
    if (typeName === undefined || (podName === 'sys' && isTypeParameter(typeName))) return {}
    const pod = this.api.pod(podName, from.collection)
    if (!pod) return this.outside(podName, typeName) ?? {}
    return { page: typeName === 'index' ? pageOfPod(pod, 'index', this.pages) : pod.types.get(typeName)?.page }
  }

  /** Why a name without a pod leads nowhere. */
  explain(text: string, from: SitePage): Resolution | undefined {
    const { podName, name, member } = docLink.exec(text)?.groups ?? {}
    const scope = this.scopeAt(from)
    if (
      !scope ||
      podName !== undefined ||
      name === undefined ||
      /^(png|jpe?g|gif|svg|pdf|md|html)$/i.test(member ?? '')
    )
      return undefined
    return this.missing(scope.pod, name, [...(this.typeAt(from)?.slots.keys() ?? [])])
  }

  typeAt({ summary: { symbol }, collection }: SitePage): TypeEntry | undefined {
    return symbol === undefined ? undefined : this.api.type(symbol, collection)
  }

  /** The page on another site for a pod that is not in this one. */
  outside(pod: string, name: string, member?: string, fragment = ''): Resolution | undefined {
    const matches = (pattern: string): boolean => pattern.endsWith('*') && pod.startsWith(pattern.slice(0, -1))
    const entries = Object.entries(this.addresses)
    const template =
      entries.find(([pattern]) => pattern === pod)?.[1] ??
      (corePods.has(pod) ? 'https://fantom.org/doc/{pod}/{name}' : entries.find(([pattern]) => matches(pattern))?.[1])
    if (template === undefined || !/^\w[\w.-]*$/.test(pod)) return undefined
    const isHome = name === 'index' || name === 'pod-doc'
    const full = template.includes('{name}') ? template : `${template.replace(/\/$/, '')}/{name}.html`
    const anchor = member ?? fragment
    return {
      external:
        full.replaceAll('{pod}', pod).replaceAll('{name}', isHome ? 'index' : name) +
        (anchor && `#${encodeSegment(anchor)}`),
      title: isHome ? pod : [name, member].filter(Boolean).join('.'),
    }
  }

  private inLibrary(library: string, name: string, fragment: string, from: SitePage): Resolution | undefined {
    const page = this.libraries.chapter(library, name, from.collection)
    return page && { ...atAnchor(page, fragment, from), title: page.summary.title }
  }

  private scopeAt(from: SitePage): Scope | undefined {
    const here = this.typeAt(from)
    const pod = from.summary.pod === undefined ? undefined : this.api.pod(from.summary.pod, from.collection)
    return here
      ? scopeOf(here)
      : pod && { pod, usings: pod.about?.depends.map((depend) => depend.replace(/ .*/, '')) ?? [] }
  }

  private slotOf(entry: TypeEntry, name: string): Resolution | undefined {
    const own = entry.slots.get(name)
    const members = own ? [{ owner: entry, slot: own }] : this.api.inherited(entry, name)
    if (members.length === 0) return undefined
    const page = members.find(({ owner, slot }) => owner.page && isPublished(slot))?.owner.page
    if (page) return { page, anchor: name }
    return {
      ...unresolved(`${entry.qname}.${name} is not published: it is marked @NoDoc`, undefined, 'unresolved-anchor'),
      page: entry.page,
    }
  }

  private inPod(
    pod: PodEntry,
    name: string,
    member: string | undefined,
    fragment: string,
    from: SitePage,
  ): Resolution | undefined {
    const entry = pod.types.get(name)
    if (entry && !entry.page)
      return unresolved(`${entry.qname} is not published: it is internal, a test, or marked @NoDoc`)
    if (entry?.page && member === undefined) return atAnchor(entry.page, fragment, from)
    if (entry && member !== undefined) {
      const found = this.slotOf(entry, member)
      if (found) return { ...found, title: `${name}.${member}` }
      return unresolved(`${entry.qname} has no slot "${member}"`, () =>
        didYouMean(member, entry.slots.keys(), `${entry.qname}.`),
      )
    }
    const fileName = member === undefined ? name : `${name}.${member}`
    const page =
      pageOfPod(pod, fileName.replace(/\.html$/, ''), this.pages) ??
      (/^pod(-doc)?$/.test(name) ? pageOfPod(pod, 'index', this.pages) : undefined)
    if (page) return { ...atAnchor(page, fragment, from), title: page.summary.title }
    return this.assets.publishRenamed(pod.collection, joinPath(pod.home, fileName))
  }

  private missing(pod: PodEntry, name: string, slots: string[] = []): Resolution {
    const names = (): string[] => [...slots, ...this.pages.namesIn(joinPath(pod.collection.mount, pod.home))]
    return unresolved(
      `the pod ${pod.name} has no type${slots.length > 0 ? ', slot' : ''} or chapter "${name}"`,
      () => didYouMean(name, names()) ?? (this.libraries.hasSpecs(pod.name, pod.collection) ? specsHint : undefined),
    )
  }

  private unknownPod(name: string, from: SitePage): Resolution {
    if (this.libraries.hasSpecs(name, from.collection)) {
      return unresolved(`links to the specs of the library ${name} are shown as text`, () => specsHint, 'unknown-pod')
    }
    const hint = (): string =>
      didYouMean(
        name,
        this.api.podsIn(from.collection).map((pod) => pod.name),
      ) ?? `add it as a source, or link out to it: fantom: { links: { '${name}': 'https://…/{pod}/{name}.html' } }`
    return unresolved(`the pod ${name} is not in this site, so links to it are shown as text`, hint, 'unknown-pod')
  }
}
