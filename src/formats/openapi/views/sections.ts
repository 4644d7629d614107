import { getOrCreate, groupBy } from '../../../util/collections.js'
import { titleFromName } from '../../../util/names.js'
import type { Api, Operation, Tag } from '../model/api.js'

/** A page that lists operations: a tag's, or one that is made for those without. */
export interface Section extends Tag {
  order: number
  /** All that it lists. */
  operations: Operation[]
  /** Those of them that are under it in the sidebar. */
  own: Operation[]
  /** Set where the site's own word is its title. */
  isOfWebhooks?: boolean
}

/** So many fit in the sidebar as they are. */
const mostLoose = 20

/** As `pets` is of `/api/v1/pets/{id}`. */
function subjectOf({ path }: Operation): string {
  return path.split('/').find((name) => !/^(?:|api|rest|v?\d[\w.]*|\{.*\})$/i.test(name)) ?? 'other'
}

export function sectionsOf({ tags, operations }: Api): Section[] {
  const sections = new Map<string, Section>()
  const sectionOf = (name: string, stated?: Partial<Section>): Section =>
    getOrCreate(sections, name, () => ({
      name,
      title: name,
      isLabel: false,
      ...stated,
      order: sections.size,
      operations: [],
      own: [],
    }))
  for (const tag of tags) sectionOf(tag.name, tag)
  const loose: Operation[] = []
  for (const operation of operations) {
    const listing = [...new Set(operation.tags)].map((name) => sectionOf(name))
    for (const section of listing) section.operations.push(operation)
    ;(listing.find(({ isLabel }) => !isLabel)?.own ?? loose).push(operation)
  }
  const [webhooks, others] = [loose.filter(({ isWebhook }) => isWebhook), loose.filter(({ isWebhook }) => !isWebhook)]
  const made = others.length > mostLoose ? [...groupBy(others, subjectOf)] : []
  const add = (section: Section, all: Operation[]): void => {
    section.operations = [...new Set([...section.operations, ...all])]
    section.own = section.own.concat(all)
  }
  for (const [subject, all] of made) add(sectionOf(subject, { title: titleFromName(subject) }), all)
  if (webhooks.length > 0) add(sectionOf('webhooks', { isOfWebhooks: true }), webhooks)
  const parents = new Set(tags.map(({ parent }) => parent))
  return [...sections.values()].filter(
    (one) =>
      one.operations.length > 0 ||
      one.description !== undefined ||
      one.externalDocs !== undefined ||
      parents.has(one.name),
  )
}
