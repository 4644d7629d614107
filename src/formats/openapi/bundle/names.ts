import { groupBy, wordSet } from '../../../util/collections.js'
import { withoutExtension } from '../../../util/paths.js'
import { keysOf, type Spot } from './spots.js'

/** Keys and folders that say what a part is, and not which. */
const plainWords =
  wordSet(`.. components schemas definitions $defs models properties items schema content paths responses
  parameters examples allOf oneOf anyOf application/json index _index`)

/** The words that could name a part, the most telling last. */
function wordsOf(spot: Spot): string[] {
  const all = [...withoutExtension(spot.file).split('/'), ...keysOf(spot)]
  const telling = all.filter((word) => !plainWords.has(word) && !/^\d{1,2}$/.test(word))
  return (telling.length > 0 ? telling : ['part']).map((word) => word.replace(/[^\p{L}\p{N}._-]+/gu, '_'))
}

/** Names the parts that have none in the spec's own tables: by their key or file, and by their folders where that is not enough. */
export function namesFor<Part extends { spot: Spot }>(parts: Part[], taken: Set<string>): Map<Part, string> {
  const names = new Map<Part, string>()
  let waiting = parts.map((part) => ({ part, words: wordsOf(part.spot) }))
  for (let length = 1; waiting.length > 0; length++) {
    const rivals = groupBy(waiting, ({ words }) => words.slice(-length).join('_'))
    waiting = [...rivals].flatMap(([name, same]) =>
      same.filter(({ part, words }) => {
        const isFree = same.length === 1 && !taken.has(name.toLowerCase())
        if (!isFree && words.length > length) return true
        let unique = name
        for (let number = 2; taken.has(unique.toLowerCase()); number++) unique = `${name}_${number}`
        taken.add(unique.toLowerCase())
        names.set(part, unique)
        return false
      }),
    )
  }
  return names
}
