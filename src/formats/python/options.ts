import * as v from 'valibot'
import type { Place, Report } from '../../model/diagnostic.js'
import { isRecord, lookUp, wordSet } from '../../util/collections.js'
import { didYouMean } from '../../util/suggest.js'
import { asFlag } from '../dialects/values.js'
import { docstringStyles } from './docstring/model.js'

// The options have the names and the defaults that mkdocstrings gave them.

const flag = (byDefault: boolean) => v.optional(v.boolean(), byDefault)
const names = v.array(v.string())
const order = v.picklist(['alphabetical', 'source', '__all__'])

/** Python's syntax for a pattern differs in the names of its groups, and in its flags. */
export function patternOf(filter: string): RegExp {
  const source = filter.replace(/^!/, '').replaceAll('(?P<', '(?<')
  return new RegExp(source.replace(/^\(\?i\)/, ''), source.startsWith('(?i)') ? 'i' : '')
}

function isPattern(filter: string): boolean {
  try {
    return patternOf(filter) instanceof RegExp
  } catch {
    return false
  }
}

const sections =
  'attributes classes description examples functions modules other_parameters parameters raises receives returns type_aliases type_parameters warns yields'

const checks = {
  members: v.optional(v.union([v.boolean(), names])),
  filters: v.optional(v.union([v.literal('public'), v.array(v.pipe(v.string(), v.check(isPattern)))]), ['!^_[^_]']),
  inherited_members: v.optional(v.union([v.boolean(), names]), false),
  members_order: v.optional(v.union([order, v.array(order)]), 'alphabetical'),
  group_by_category: flag(true),
  show_submodules: flag(false),
  show_if_no_docstring: flag(false),
  summary: v.optional(v.union([v.boolean(), v.record(v.string(), v.boolean())]), false),
  backlinks: v.optional(v.union([v.boolean(), v.picklist(['flat', 'tree'])]), false),
  heading: v.optional(v.string()),
  heading_level: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(6)), 2),
  show_root_heading: flag(false),
  show_root_full_path: flag(true),
  show_root_members_full_path: flag(false),
  show_object_full_path: flag(false),
  show_category_heading: flag(false),
  parameter_headings: flag(false),
  skip_local_inventory: flag(false),
  docstring_style: v.optional(v.picklist([...docstringStyles, 'auto']), 'auto'),
  docstring_section_style: v.optional(v.picklist(['table', 'list', 'spacy']), 'table'),
  docstring_options: v.optional(v.record(v.string(), v.unknown())),
  merge_init_into_class: flag(false),
  show_bases: flag(true),
  show_inheritance_diagram: flag(false),
  show_labels: flag(true),
  show_source: flag(true),
  show_signature: flag(true),
  // Off by default there, since its signatures are in headings.
  show_signature_annotations: flag(true),
  show_overloads: flag(true),
  overloads_only: flag(false),
  show_attribute_values: flag(true),
  unwrap_annotated: flag(false),
  annotations_path: v.optional(v.picklist(['brief', 'source', 'full']), 'brief'),
  line_length: v.optional(v.number(), 72),
  extensions: v.optional(v.array(v.unknown()), []),
}

const schema = v.object(checks)

export type Options = v.InferOutput<typeof schema> & {
  /** The sections of docstrings that are not shown, as in `other_parameters`. */
  hiddenSections: Set<string>
}

/** These choose a look, or a way to load code. Here there is one of each. */
const needless = wordSet(`allow_inspection extra find_stubs_package force_inspection
  inheritance_diagram_direction modernize_annotations preload_modules relative_crossrefs scoped_crossrefs separate_signature
  show_root_toc_entry show_signature_type_parameters show_symbol_type_heading show_symbol_type_toc signature_crossrefs
  toc_label type_parameter_headings`)

const sectionOptions = sections.split(' ').map((section) => `show_docstring_${section}`)

/** A heading may be the word "On". No other option is a free text. */
export const withFlags = (options: Record<string, unknown>): Record<string, unknown> =>
  Object.fromEntries(Object.entries(options).map(([key, value]) => [key, key === 'heading' ? value : asFlag(value)]))

/** What has no meaning is reported, and left out. */
export function optionsFrom(written: Record<string, unknown>, report: Report, at?: Place): Options {
  const given = withFlags(written)
  const entries = Object.entries(given).filter(([key, value]) => {
    const check = lookUp<v.GenericSchema>(checks, key)
    if (value === null || needless.has(key) || sectionOptions.includes(key)) return false
    if (check && v.is(check, value)) return true
    const hint = check ? undefined : didYouMean(key, [...Object.keys(checks), ...needless, ...sectionOptions])
    report(
      'unknown-option',
      `the option ${key} ${check ? `cannot be ${JSON.stringify(value)}` : 'is not known'}, so it is ignored`,
      { at, hint },
    )
    return false
  })
  const hidden = sectionOptions.filter((key) => given[key] === false).map((key) => key.replace('show_docstring_', ''))
  const filters = given.filters === null ? { filters: [] } : undefined
  return { ...v.parse(schema, { ...Object.fromEntries(entries), ...filters }), hiddenSections: new Set(hidden) }
}

/** The extensions of griffe that a config names, without their options. */
export const extensionNames = (extensions: unknown[]): string[] =>
  extensions.flatMap((entry) => (isRecord(entry) ? Object.keys(entry) : String(entry)))

/** Those whose work is done here. */
export const builtInExtensions = wordSet(
  'dataclasses griffe_inherited_docstrings griffe_typingdoc griffe_warnings_deprecated griffe_sphinx unpack_typeddict',
)

export const hasExtension = ({ extensions }: Options, name: string): boolean =>
  extensionNames(extensions).includes(name)

/** Whether an option changes anything here. */
export function isUsedOption(key: string, value: unknown): boolean {
  const check = lookUp<v.GenericSchema>(checks, key)
  return (
    sectionOptions.includes(key) || (key === 'filters' && value === null) || (check !== undefined && v.is(check, value))
  )
}
