import { languageOf, type Languages } from '../../../config/languages.js'
import type { ExtendSite, LinkInput } from '../../../link/extension.js'
import type { GeneratedPage } from '../../../link/generated.js'
import type { StoredDocument } from '../../../link/page.js'
import { versionsOf, type Collection } from '../../../sources/collection.js'
import { decodeLeniently, joinPath } from '../../../util/paths.js'
import { isExternal } from '../../../util/urls.js'
import { ApiHistory } from './history.js'
import { apiFiles } from './json.js'
import { ApiLinks } from './links.js'
import { ApiModel } from './model.js'
import { attachPages, isPagePublished, positionApiPages } from './pages.js'
import { nameInScheme } from './schemes.js'
import { answerApiQuery, changesOutline } from './views.js'

/** A site of one pod is named after it, and a site of several after their project. */
function titleFromPods(api: ApiModel, [collection]: Collection[]): string | undefined {
  const pods = collection ? api.podsIn(collection).filter(({ types }) => types.size > 0) : []
  const about = pods.length === 1 ? pods[0]?.about : undefined
  return about?.meta['pod.dis'] ?? about?.name ?? pods.map((pod) => pod.about?.meta['proj.name']).find(Boolean)
}

/** Each version of a source with pods lists how the API changed on the way to it. */
function changePages(api: ApiModel, history: ApiHistory, languages: Languages): GeneratedPage[] {
  return [...api.byCollection.keys()].flatMap((collection): GeneratedPage[] => {
    const { past } = history.around(collection)
    if (past.length === 0) return []
    const { strings } = languageOf(collection.source, languages)
    return [
      {
        collection,
        route: joinPath(collection.mount, 'api-changes'),
        meta: { title: strings.apiChanges },
        query: { kind: 'api', about: 'changes' },
        outline: changesOutline(past, strings),
      },
    ]
  })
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

export const extendWithApis: ExtendSite = (input) => {
  const { settings, collections, documents } = input
  const api = new ApiModel(documents)
  const history = new ApiHistory(api, collections)
  return {
    isPublished: (page, collection) => isPagePublished(page, collection, api),
    siteTitle: (home) => (home ? undefined : titleFromPods(api, collections)),
    generatedPages: () => [...homePages(api, input), ...changePages(api, history, settings.languages)],
    linker({ pages, assets }) {
      attachPages(api, pages)
      const links = new ApiLinks(api, pages, assets, settings.fantom?.links)
      const apis = { api, history, links }
      return {
        references: { type: { resolve: ({ name }, from) => links.type(name, from), describe: ({ name }) => name } },
        resolveUrl(url, from) {
          const name = isExternal(url) ? nameInScheme(url) : url
          return name === undefined ? undefined : links.resolve(decodeLeniently(name), from)
        },
        explainUrl: (url, from) => links.explain(decodeLeniently(url), from),
        arrange: (positions) => positionApiPages(positions, api, pages, settings.languages),
        queries: { api: (query, context) => answerApiQuery(query, { ...context, ...apis }) },
        files: apiFiles(apis),
      }
    },
  }
}
