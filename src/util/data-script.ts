// Data that pages load on demand is a script, not JSON, because a page on file:// cannot fetch.

const opening = 'fanfoldData('

// A script that is served without a charset takes the page's, which is UTF-8.
export const dataScriptOf = (json: string): string => `${opening}${json})\n`

export const toDataScript = (value: unknown): string => dataScriptOf(JSON.stringify(value))

export function fromDataScript(script: string): unknown {
  return JSON.parse(script.slice(opening.length, script.lastIndexOf(')')))
}
