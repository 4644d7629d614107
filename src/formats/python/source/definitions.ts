import type { Node } from 'web-tree-sitter'
import { lookUp } from '../../../util/collections.js'
import { annotationOf, argumentsOf, deprecationOf, headOf, keywordsAmong, sourceOf } from './expressions.js'
import { lineOf, partsOf } from './grammar.js'
import type { Definition, Docstring, Parameter, SourceFile } from './model.js'
import { docstringOf } from './strings.js'

const labelOfDecorator = {
  property: 'property',
  cached_property: 'cached property',
  abstractproperty: 'property',
  classmethod: 'classmethod',
  staticmethod: 'staticmethod',
  abstractmethod: 'abstractmethod',
  final: 'final',
  dataclass: 'dataclass',
  contextmanager: 'contextmanager',
  asynccontextmanager: 'contextmanager',
}

export const isProperty = ({ labels }: Definition): boolean => labels.some((label) => label.endsWith('property'))

/** The docstring that a statement is, if it is one. */
export const docstringIn = (statement: Node | undefined): Docstring | undefined =>
  statement?.type === 'expression_statement' ? docstringOf(statement.firstNamedChild) : undefined

function parametersOf(list: Node | null): Parameter[] {
  const parameters: Parameter[] = []
  let kind: Parameter['kind'] = 'either'
  for (const node of partsOf(list)) {
    if (node.type === 'positional_separator') for (const earlier of parameters) earlier.kind = 'positional'
    else if (node.type === 'keyword_separator') kind = 'keyword'
    else {
      const written = (node.type.endsWith('parameter') ? node.firstNamedChild : node)?.text ?? ''
      const name = written.replace(/^[*\s]+/, '')
      const stars = (['**', '*'] as const).find((one) => written.startsWith(one))
      const value = node.childForFieldName('value')
      parameters.push({
        name,
        kind: stars ?? kind,
        value: value ? sourceOf(value) : undefined,
        ...annotationOf(node.childForFieldName('type')),
      })
      if (stars) kind = 'keyword'
    }
  }
  return parameters
}

/** A class without its members, or a function. */
export function definitionOf(node: Node, decorators: Node[], { text: source, file }: SourceFile): Definition {
  const field = (name: string): Node | null => node.childForFieldName(name)
  const decorator = (name: string): Node | undefined => decorators.find((one) => headOf(one) === name)
  const [deprecated, dataclass] = [decorator('deprecated'), decorator('dataclass')]
  const common = {
    name: field('name')?.text ?? '',
    file,
    line: lineOf(node),
    labels: decorators.flatMap((one) => lookUp(labelOfDecorator, headOf(one)) ?? []),
    typeParameters: typeParametersOf(field('type_parameters'), source),
    docstring: docstringIn(field('body')?.namedChildren.find(({ isExtra }) => !isExtra)),
    deprecation: deprecated && deprecationOf(deprecated),
  }
  if (node.type === 'class_definition') {
    const given = partsOf(field('superclasses'))
    const bases = given.filter(({ type }) => type !== 'keyword_argument').map((base) => annotationOf(base).type ?? '')
    return {
      ...common,
      kind: 'class',
      bases,
      keywords: keywordsAmong([...given, ...(dataclass ? argumentsOf(dataclass) : [])]),
    }
  }
  const { type, bareType } = annotationOf(field('return_type'))
  if (node.firstChild?.type === 'async') common.labels.push('async')
  const made: Definition = {
    ...common,
    kind: 'function',
    type,
    bareType,
    isOverload: decorator('overload') !== undefined,
  }
  return isProperty(made) ? { ...made, kind: 'attribute' } : { ...made, parameters: parametersOf(field('parameters')) }
}

/** From the file itself, since their defaults are hidden from the parser. */
export function typeParametersOf(node: Node | null | undefined, source: string): string | undefined {
  const written = node && source.slice(node.startIndex, node.endIndex)
  return written
    ?.replace(/#.*/g, '')
    .replace(/\s+/g, ' ')
    .replace(/^\[ /, '[')
    .replace(/,? \]$/, ']')
}

/** The attribute that an assignment makes of one of its targets. */
export function attributeOf(name: string, assignment: Node, value: Node | null, file: string): Definition {
  const annotation = annotationOf(assignment.childForFieldName('type'))
  const common = { name, file, line: lineOf(assignment), labels: [] }
  if (/(?:^|\.)TypeAlias$/.test(annotation.type ?? '')) {
    const { type, ...docs } = annotationOf(value)
    return { ...common, ...docs, kind: 'typeAlias', value: type }
  }
  const keywords =
    value?.type === 'call' && /^[fF]ield$/.test(headOf(value)) ? keywordsAmong(argumentsOf(value)) : undefined
  return { ...common, ...annotation, kind: 'attribute', value: value ? sourceOf(value) : undefined, keywords }
}
