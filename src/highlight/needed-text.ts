import { parse, type AlternativeNode, type CharacterClassNode, type Node } from 'oniguruma-parser/parser'

// Most of a grammar's patterns need a word or a sign that a given line does not have. Looking for that is far quicker
// than running the pattern, and spares most patterns from ever being compiled.

/** Text, in lower case, without which a pattern cannot match. Undefined where nothing is known to be needed. */
export type Needed = string | { all: Needed[] } | { any: Needed[] } | undefined

const mostInClass = 12

/** Other scripts have cases that Oniguruma and JavaScript fold differently. */
function asciiOf(node: Node): string | undefined {
  return node.type === 'Character' && node.value < 128 ? String.fromCharCode(node.value).toLowerCase() : undefined
}

function anyOf(choices: Needed[]): Needed {
  if (choices.includes(undefined)) return undefined
  return choices.length > 1 ? { any: choices } : choices[0]
}

function neededByClass({ kind, negate, body }: CharacterClassNode): Needed {
  return kind === 'union' && !negate && body.length <= mostInClass ? anyOf(body.map(asciiOf)) : undefined
}

function neededBySequence({ body }: AlternativeNode): Needed {
  const all: Needed[] = []
  let run = ''
  for (const node of body) {
    const character = asciiOf(node)
    if (character === undefined) all.push(run, neededBy(node))
    run = character === undefined ? '' : run + character
  }
  const known = [...all, run].filter(Boolean)
  return known.length > 1 ? { all: known } : known[0]
}

function neededBy(node: Node): Needed {
  switch (node.type) {
    case 'Character':
      return asciiOf(node)
    case 'CharacterClass':
      return neededByClass(node)
    case 'Quantifier':
      return node.min > 0 ? neededBy(node.body) : undefined
    case 'LookaroundAssertion':
      return node.negate ? undefined : anyOf(node.body.map(neededBySequence))
    case 'Regex':
    case 'Group':
    case 'CapturingGroup':
      return anyOf(node.body.map(neededBySequence))
    default:
      return undefined
  }
}

export function neededByPattern(source: string): Needed {
  try {
    const lenient = { skipBackrefValidation: true, skipLookbehindValidation: true, skipPropertyNameValidation: true }
    return neededBy(parse(source, { ...lenient, rules: { captureGroup: true } }))
  } catch {
    // The parser knows less syntax than the engine, which then tries the pattern on every line.
    return undefined
  }
}

/** `line` is in lower case. */
export function hasNeeded(line: string, needed: Needed): boolean {
  if (needed === undefined) return true
  if (typeof needed === 'string') return line.includes(needed)
  const wanted = 'any' in needed
  for (const part of wanted ? needed.any : needed.all) if (hasNeeded(line, part) === wanted) return wanted
  return !wanted
}
