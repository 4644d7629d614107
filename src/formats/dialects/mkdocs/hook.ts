import type { BuiltIn } from '../../../macros/context.js'
import { box, text as textNode } from '../../../tree/builders.js'
import { joinPath } from '../../../util/paths.js'
import type { DialectPage } from '../dialect.js'
import { wordsOf } from '../../../macros/components.js'
import { withAppended } from '../syntax/appending.js'
import { textsAt, valueAt } from '../values.js'

// Many sites copy the hook with which Material's own docs mark versions and defaults. Its tags look like comments.

/** As in `<!-- md:version 2.1 -->`. */
const hookTag = /<!-- md:(?<name>\w+)(?<rest>.*?) ?-->/g

/** A `setting` or an `option` is a name that can be linked to. Any other tag is a badge. */
export function readHookTags(text: string, { tokens, code, config }: DialectPage): string {
  if (valueAt(config.values, 'hooks') === undefined) return text
  const definitions: string[] = []
  const read = code.replaceOutside(text, hookTag, ({ name = '', rest = '' }, written) => {
    const words = rest.trim()
    if (name !== 'setting' && name !== 'option') {
      const start = tokens.add({ written: `<!-- md:${name} `, name: 'md', role: 'start', parameters: { name } })
      return start + words + tokens.add({ written: ' -->', name: 'md', role: 'end' })
    }
    const id = name === 'option' ? `+${words}` : words
    if (name === 'setting') definitions.push(`[${id}]: <#${id}>`)
    return tokens.nodes(written, () => [
      { type: 'anchor', id },
      { type: 'inlineCode', value: words.split(/[.:*]/).at(-1) ?? words },
    ])
  })
  return withAppended(read, definitions, code)
}

/** As in `{{ version }}`. */
const hookVariable = /(?<![$\\{])\{\{ *(?<name>[A-Za-z_]\w*) *\}\}/g

/** A name in braces is a variable if one of the site's hooks, which cannot be run here, seems to fill it in. */
export function readHookVariables(text: string, { tokens, code, config, findFile, isDocstring }: DialectPage): string {
  const hooks = isDocstring || !text.includes('{{') ? [] : textsAt(config.values, 'hooks')
  const programs = hooks.map((path) => findFile([`/${joinPath(config.folder ?? '.', path)}`])?.text ?? '').join('\n')
  if (!programs.includes('{{')) return text
  return code.replaceOutside(text, hookVariable, ({ name = '' }, written) =>
    // A hook may put the end of a name together.
    [name, ...Array.from(name.matchAll(/_/g), ({ index }) => `${name.slice(0, index)}_{`)].some((sign) =>
      programs.includes(sign),
    )
      ? tokens.add({ written, name: 'variable', parameters: { '': name }, isBlock: false })
      : written,
  )
}

export const hookBadge: BuiltIn = (macro) => {
  const badge = box('span', 'badge badge-grey', [textNode(`${macro.parameters.name ?? ''} `), ...wordsOf(macro)])
  return macro.inline ? badge : box('p', 'labels', [badge])
}
