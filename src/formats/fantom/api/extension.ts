import type { FindApiRules, SharedApi } from '../../../api/extension.js'
import type { LinkInput, SiteExtension } from '../../../link/extension.js'
import type { GeneratedPage } from '../../../link/generated.js'
import type { StoredDocument } from '../../../link/page.js'
import { versionsOf, type Collection } from '../../../sources/collection.js'
import { decodeLeniently, joinPath } from '../../../util/paths.js'
import { isExternal } from '../../../util/urls.js'
import { changesBetween } from './changes.js'
import { apiFiles } from './json.js'
import { ApiLinks } from './links.js'
import { resolveMention } from './mentions.js'
import { ApiModel } from './model.js'
import { attachPages, isPagePublished, positionApiPages } from './pages.js'
import { nameInScheme } from './schemes.js'
import { answerApiQuery } from './views.js'

/** A site of one pod is named after it, and a site of several after their project. */
function titleFromPods(api: ApiModel, [collection]: Collection[]): string | undefined {
  const pods = collection ? api.podsIn(collection).filter(({ types }) => types.size > 0) : []
  const about = pods.length === 1 ? pods[0]?.about : undefined
  return about?.meta['pod.dis'] ?? about?.name ?? pods.map((pod) => pod.about?.meta['proj.name']).find(Boolean)
}

/** A site that holds only one pod opens on that pod's page, which also stays at its own address. */
function homePages(api: ApiModel, { collections, documents }: LinkInput): GeneratedPage[] {
  return [...api.byCollection.keys()].flatMap((collection): GeneratedPage[] => {
    const [pod, second] = api.podsIn(collection)
    const versions = versionsOf(collection, collections)
    if (!pod || second || pod.home === '' || versions[0]?.mount !== '') return []
    const isForeign = (other: StoredDocument): boolean =>
      other.collection === collection
        ? other.summary.pages.some((page) => page.pod !== pod.name)
        : !versions.includes(other.collection) && other.summary.pages.length > 0
    const route = joinPath(pod.home, 'index')
    const front = documents.find((own) => own.collection === collection && own.summary.pages[0]?.route === route)
    const [page] = front?.summary.pages ?? []
    if (!front || !page || documents.some(isForeign)) return []
    const meta = { title: page.title, description: page.description, pod: pod.name }
    const query = { kind: 'content', route: joinPath(collection.mount, route) } as const
    return [{ collection, route: joinPath(collection.mount, 'index'), meta, query, outline: front.body(0).outline }]
  })
}

function extendWithPods(api: ApiModel, input: LinkInput, { history, symbols }: SharedApi): SiteExtension {
  const { settings, collections } = input
  return {
    isPublished: (page, collection) => isPagePublished(page, collection, api),
    siteTitle: (home) => (home ? undefined : titleFromPods(api, collections)),
    generatedPages: () => homePages(api, input),
    linker({ pages, assets }) {
      attachPages(api, pages)
      const links = new ApiLinks(api, pages, assets, settings.fantom?.links)
      const apis = { api, history, links }
      return {
        references: { type: { resolve: ({ name }, from) => links.type(name, from), describe: ({ name }) => name } },
        resolveUrl(url, from, isGuess) {
          const name = isExternal(url) ? nameInScheme(url) : url
          const found = name === undefined ? undefined : links.resolve(decodeLeniently(name), from)
          // Ruby, Rust and C++ write their names like Fantom's.
          const isProse = isGuess && api.byCollection.size === 0 && found?.failure && !settings.fantom
          return isProse ? { asText: { before: '[', after: ']' } } : found
        },
        resolveMention: (mention, from) => resolveMention(mention, from, api, links),
        explainUrl: (url, from) => links.explain(decodeLeniently(url), from),
        arrange: (positions) => positionApiPages(positions, api, pages, settings.languages),
        queries: { api: (query, context) => answerApiQuery(query, { ...context, ...apis, symbols: symbols() }) },
        files: apiFiles(apis),
      }
    },
  }
}

export const rulesOfPods: FindApiRules = (input) => {
  const api = new ApiModel(input.documents)
  return {
    comparable: {
      holds: (collection) => api.byCollection.has(collection),
      changesBetween: (older, newer) => changesBetween(api, older, newer),
    },
    isCheckedOnRequest: (collection) => api.byCollection.has(collection),
    extend: (shared) => extendWithPods(api, input, shared),
  }
}
