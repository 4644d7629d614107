import type { RootContent } from 'mdast'
import type { Strings } from '../model/strings.js'
import { box, element, text } from '../tree/builders.js'
import { codeOf } from './nodes.js'
import type { Entry } from './symbol.js'

// Parameters, results and the like, in the two styles that authors can choose from.

const nameOf = ({ name }: Entry): RootContent[] => (name === undefined ? [] : [box('code', 'name', [text(name)])])
const typeOf = ({ type }: Entry): RootContent[] => (type ? [codeOf(type)] : [])

function defaultOf({ default: value, isRequired }: Entry, strings: Strings, label = ''): RootContent[] {
  if (value) return [element('small', {}, [text(label), codeOf(value)])]
  return isRequired ? [element('small', {}, [text(strings.required)])] : []
}

export function entryList(entries: Entry[], strings: Strings): RootContent {
  const items = entries.flatMap((entry) => {
    const parts = [...nameOf(entry), ...typeOf(entry), ...defaultOf(entry, strings, `${strings.default} `)]
    const term = element(
      'dt',
      { id: entry.symbol?.anchor },
      parts.flatMap((part) => [part, text(' ')]),
    )
    return [term, element('dd', {}, entry.description)]
  })
  return box('dl', 'entries', items)
}

/** A column that would be empty is left out. Results and errors have no names, and read better as a list. */
export function entryTable(entries: Entry[], strings: Strings): RootContent {
  if (entries.every(({ name }) => name === undefined)) return entryList(entries, strings)
  const all: [string, (entry: Entry) => RootContent[]][] = [
    [strings.name, nameOf],
    [strings.type, typeOf],
    [strings.default, (entry) => defaultOf(entry, strings)],
  ]
  const columns = all.filter(([, cellOf]) => entries.some((entry) => cellOf(entry).length > 0))
  columns.push([strings.description, ({ description }) => description])
  const head = element(
    'tr',
    {},
    columns.map(([title]) => element('th', {}, [text(title)])),
  )
  const rows = entries.map((entry) =>
    element(
      'tr',
      { id: entry.symbol?.anchor },
      columns.map(([, cellOf]) => element('td', {}, cellOf(entry))),
    ),
  )
  return box('table', 'entry-table', [box('thead', 'unsearched', [head]), element('tbody', {}, rows)])
}
