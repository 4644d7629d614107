/** Markup that is safe to write as it is. */
export interface Html {
  readonly markup: string
}

export type HtmlValue = Html | string | number | false | null | undefined | readonly HtmlValue[]

const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' }

const entityOf = (character: string): string => entities[character] ?? character

// Most texts need no escaping, and a test is several times quicker than a replacement that finds nothing.
export function escapeHtml(text: string): string {
  return /[&<>"']/.test(text) ? text.replace(/[&<>"']/g, entityOf) : text
}

/** For text between tags, where quotes are harmless. */
export function escapeText(text: string): string {
  return /[&<]/.test(text) ? text.replace(/[&<]/g, entityOf) : text
}

/** Marks text as markup, so that `html` does not escape it. */
export function unsafeHtml(markup: string): Html {
  return { markup }
}

function write(value: HtmlValue): string {
  if (typeof value === 'string') return escapeHtml(value)
  if (typeof value === 'number') return String(value)
  if (!value) return ''
  if ('markup' in value) return value.markup
  if (!('map' in value))
    throw new TypeError(
      'html`…` takes text, numbers, html`…` and lists of those, and no function, promise or other object',
    )
  return value.map(write).join('')
}

/** A template that escapes every value in it. Arrays are joined; false, null and undefined write nothing. */
export function html(parts: TemplateStringsArray, ...values: HtmlValue[]): Html {
  let markup = parts[0] ?? ''
  for (let index = 0; index < values.length; index++) markup += write(values[index]) + (parts[index + 1] ?? '')
  return { markup }
}

/** Attributes with a leading space each. True gives a bare name; false and undefined give nothing. */
export function attributes(values: Record<string, string | number | boolean | undefined>): Html {
  let markup = ''
  for (const [name, value] of Object.entries(values)) {
    if (value === true) markup += ` ${name}`
    else if (value !== false && value !== undefined) markup += ` ${name}="${escapeHtml(String(value))}"`
  }
  return { markup }
}
