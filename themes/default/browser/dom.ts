import type { Strings } from '../../../src/model/strings.js'

declare const fanfoldStrings: Strings

/** The site's strings, which the build puts in front of this script. */
export const strings = fanfoldStrings

export function create<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const element = document.createElement(name)
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value)
  element.append(...children)
  return element
}

export function all<Found extends Element = HTMLElement>(selector: string, within: ParentNode = document): Found[] {
  return [...within.querySelectorAll<Found>(selector)]
}

/** An address from the top of the site, made relative to this page. */
export function inSite(path: string): string {
  return (document.documentElement.dataset.root ?? '') + path
}

/** Storage throws where the reader has turned it off; a preference is then just not kept. */
export function remembered(
  key: string,
  value?: string,
  storage: 'localStorage' | 'sessionStorage' = 'localStorage',
): string | null {
  try {
    if (value !== undefined) window[storage].setItem(`fanfold-${key}`, value)
    return window[storage].getItem(`fanfold-${key}`)
  } catch {
    return null
  }
}
