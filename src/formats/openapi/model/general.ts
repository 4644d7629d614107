import { lookUp } from '../../../util/collections.js'
import { isSet, objectIn, objectsIn, textIn, textsIn, type Bundle, type Json } from '../bundle/bundle.js'
import type { ExternalDocs, Scheme, Server, Tag } from './api.js'
import { entriesIn } from './messages.js'

// What a spec says of its API as a whole.

export function externalDocsIn({ externalDocs }: Json): ExternalDocs | undefined {
  const { url, description } = objectIn(externalDocs)
  const address = textIn(url)
  return address === undefined ? undefined : { url: address, description: textIn(description) }
}

/** Undefined where the object does not name any. */
export function serversIn(owner: Json, bundle: Bundle): Server[] | undefined {
  const { root, isSwagger } = bundle
  if (isSwagger && (owner === root || owner.schemes)) {
    const [host, path = ''] = [textIn(root.host), textIn(root.basePath)]
    const schemes = textsIn(owner.schemes ?? 'https').sort((a, b) => Number(b === 'https') - Number(a === 'https'))
    const urls = host === undefined ? [path] : schemes.map((scheme) => `${scheme}://${host}${path}`)
    return urls.filter(Boolean).map((url) => ({ url, variables: [] }))
  }
  const servers = objectsIn(owner.servers).map((server) => ({
    url: textIn(server.url) ?? '/',
    description: bundle.prose(server) ?? textIn(server.name),
    variables: Object.entries(objectIn(server.variables)).map(([name, value]) => {
      const variable = objectIn(value)
      const values = textsIn(variable.enum)
      return { name, default: textIn(variable.default) ?? values[0] ?? '', values, description: bundle.prose(variable) }
    }),
  }))
  return servers.length > 0 ? servers : undefined
}

const factsIn = (owner: Json, keys: string): [string, string][] =>
  keys.split(' ').flatMap((key) => textsIn(owner[key]).map((value): [string, string] => [key, value]))

const flowOfSwagger = { application: 'clientCredentials', accessCode: 'authorizationCode' }

export function schemesIn(bundle: Bundle): Scheme[] {
  const { securityDefinitions, components } = bundle.root
  return Object.entries(objectIn(objectIn(components).securitySchemes ?? securityDefinitions)).map(([name, value]) => {
    const stated = bundle.follow(value)
    const [type = '', flow] = [textIn(stated.type), textIn(stated.flow)]
    const flows =
      flow === undefined ? entriesIn(stated.flows) : [[lookUp(flowOfSwagger, flow) ?? flow, stated] as const]
    return {
      name,
      type: type === 'basic' ? 'http' : type,
      scheme: type === 'basic' ? type : textIn(stated.scheme)?.toLowerCase(),
      place: textIn(stated.in),
      key: textIn(stated.name),
      description: bundle.prose(stated),
      isDeprecated: isSet(stated.deprecated),
      facts: factsIn(stated, 'bearerFormat openIdConnectUrl oauth2MetadataUrl'),
      flows: flows.map(([kind, one]) => {
        const scopes = objectIn(objectIn(one).scopes)
        return {
          name: kind,
          facts: factsIn(objectIn(one), 'authorizationUrl deviceAuthorizationUrl tokenUrl refreshUrl'),
          scopes: Object.keys(scopes).map((scope) => [scope, bundle.prose(scopes, scope)]),
        }
      }),
    }
  })
}

/** In the order of `x-tagGroups`, and then of their own list. */
export function tagsIn(bundle: Bundle): Tag[] {
  const stated = new Map(objectsIn(bundle.root.tags).map((tag) => [textIn(tag.name) ?? '', tag]))
  const groups = new Map<string, string | undefined>()
  for (const group of objectsIn(bundle.root['x-tagGroups']))
    for (const name of textsIn(group.tags)) if (!groups.has(name)) groups.set(name, textIn(group.name))
  return [...new Set([...groups.keys(), ...stated.keys()])].filter(Boolean).map((name) => {
    const tag = stated.get(name) ?? {}
    return {
      name,
      title: textIn(tag['x-displayName'] ?? tag.summary) ?? name,
      description: bundle.prose(tag),
      externalDocs: externalDocsIn(tag),
      parent: textIn(tag.parent),
      group: groups.get(name),
      isLabel: isSet(tag['x-traitTag']) || (tag.kind !== undefined && tag.kind !== 'nav'),
    }
  })
}
