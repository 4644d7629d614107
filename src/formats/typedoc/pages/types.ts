import type { Piece } from '../../../api/symbol.js'
import type { Api } from '../api.js'
import { isKind, literalOf } from '../json/reflections.js'
import type { MappedType, Reflection, Type } from '../json/shape.js'
import { chained, enclosed, keyword, plain } from './layout.js'
import { callOf, keywords, objectOf, type PrintType } from './signatures.js'

/** From the loosest to the tightest. A type needs parentheses where a tighter one is expected. */
const bindings = ['conditional', 'union', 'intersection', 'operator', 'postfix'] as const
type Binding = (typeof bindings)[number]

/** The signature of a literal that is written with an arrow. */
function arrowOf(type: Type): Reflection | undefined {
  const { signatures = [], children = [], indexSignatures = [] } = literalOf(type) ?? {}
  return signatures.length === 1 && children.length + indexSignatures.length === 0 ? signatures[0] : undefined
}

function bindingOf(type: Type): Binding {
  switch (type.type) {
    case 'conditional':
    case 'union':
    case 'intersection':
      return type.type
    case 'inferred':
      return type.constraint ? 'conditional' : 'operator'
    case 'typeOperator':
    case 'query':
      return 'operator'
    case 'unknown':
      // The compiler's own text for a type that TypeDoc did not take apart.
      return /[|&]|=>| extends /.test(type.name) ? 'conditional' : 'postfix'
    default:
      return arrowOf(type) ? 'conditional' : 'postfix'
  }
}

function literalText(value: Extract<Type, { type: 'literal' }>['value']): string {
  return typeof value === 'object' && value ? `${value.negative ? '-' : ''}${value.value}n` : JSON.stringify(value)
}

const inTemplate = (text: string): string =>
  JSON.stringify(text)
    .slice(1, -1)
    .replaceAll('\\"', '"')
    .replace(/`|\$\{/g, '\\$&')

/** TypeDoc drops the dots of a named rest. They are certain only after an optional element, where nothing else may stand. */
function withRest(elements: Type[]): Type[] {
  const isOptional = (element: Type | undefined): boolean => element?.type === 'namedTupleMember' && element.isOptional
  return elements.map((element, index) =>
    element.type === 'namedTupleMember' && !element.isOptional && isOptional(elements[index - 1])
      ? { type: 'rest', elementType: element }
      : element,
  )
}

function mapped(type: MappedType, print: PrintType): Piece[] {
  const { parameter, parameterType, nameType, templateType, readonlyModifier, optionalModifier } = type
  const signed = (modifier: string | undefined, word: string): string[] =>
    modifier === undefined ? [] : [modifier.replace('+', '') + word]
  const member = [
    ...keywords(signed(readonlyModifier, 'readonly')),
    plain(`[${parameter} `),
    ...keywords(['in']),
    ...print(parameterType),
    ...(nameType ? [plain(' '), ...keywords(['as']), ...print(nameType)] : []),
    plain(`]${signed(optionalModifier, '?').join('')}`),
    ...(templateType ? [plain(': '), ...print(templateType)] : []),
  ]
  return enclosed('{ ', [member], ';', ' }')
}

/** Prints types as TypeScript writes them, with a link for each name. */
export function typePrinter(api: Api): PrintType {
  const spaced = (word: string): Piece[] => [plain(' '), ...keywords([word])]
  const within = (binding: Binding, type: Type): Piece[] =>
    bindings.indexOf(bindingOf(type)) < bindings.indexOf(binding)
      ? [plain('('), ...print(type), plain(')')]
      : print(type)

  function print(type: Type): Piece[] {
    switch (type.type) {
      case 'intrinsic':
        return [keyword(type.name)]
      case 'unknown':
        return [plain(type.name)]
      case 'literal':
        return [['value', literalText(type.value)]]
      case 'reference': {
        const { name, typeArguments = [] } = type
        const target = api.targetOf(type)
        const given = typeArguments.length > 0 ? enclosed('<', typeArguments.map(print), ',', '>') : []
        return [target ? ['type', name, target] : plain(name), ...given]
      }
      case 'array':
        return [...within('postfix', type.elementType), plain('[]')]
      case 'optional':
        return [...within('postfix', type.elementType), plain('?')]
      case 'rest':
        return [plain('...'), ...print(type.elementType)]
      case 'tuple':
        return enclosed('[', withRest(type.elements ?? []).map(print), ',', ']')
      case 'namedTupleMember':
        return [plain(`${type.name}${type.isOptional ? '?' : ''}: `), ...print(type.element)]
      case 'indexedAccess':
        return [...within('postfix', type.objectType), plain('['), ...print(type.indexType), plain(']')]
      case 'union':
      case 'intersection': {
        const [first = [keyword('never')], ...rest] = type.types.map((part) => within(type.type, part))
        const sign = type.type === 'union' ? '|' : '&'
        return chained(
          first,
          rest.map((part) => [sign, part]),
        )
      }
      case 'conditional': {
        const test = [...within('union', type.checkType), ...spaced('extends'), ...within('union', type.extendsType)]
        return chained(test, [
          ['?', print(type.trueType)],
          [':', print(type.falseType)],
        ])
      }
      case 'inferred':
        return [
          ...keywords(['infer']),
          plain(type.name),
          ...(type.constraint ? [...spaced('extends'), ...within('union', type.constraint)] : []),
        ]
      case 'predicate':
        return [
          ...keywords(type.asserts ? ['asserts'] : []),
          plain(type.name),
          ...(type.targetType ? [...spaced('is'), ...print(type.targetType)] : []),
        ]
      case 'query':
        return [...keywords(['typeof']), ...print(type.queryType)]
      case 'typeOperator':
        return [...keywords([type.operator]), ...within('operator', type.target)]
      case 'templateLiteral':
        return [
          ['value', `\`${inTemplate(type.head)}`],
          ...type.tail.flatMap(([part, text]): Piece[] => [
            plain('${'),
            ...print(part),
            plain('}'),
            ['value', inTemplate(text)],
          ]),
          ['value', '`'],
        ]
      case 'mapped':
        return mapped(type, print)
      case 'reflection': {
        const signature = arrowOf(type)
        if (!signature) return objectOf(type.declaration, print)
        const words = [signature.flags.isAbstract ? 'abstract' : [], isKind(signature, 'new') ? 'new' : []].flat()
        return callOf(keywords(words), signature, ' => ', print)
      }
    }
  }
  return print
}
