import { decodeLeniently } from './paths.js'

// Browsers skip these characters when they read a scheme, so `java\tscript:` runs.
// eslint-disable-next-line no-control-regex
const ignoredByBrowsers = /[\u0000-\u0020]/g

/** Whether the address leaves the site. `pod::Type` is a name, not a scheme. */
export function isExternal(url: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:(?!:)|\/\/)/i.test(url)
}

/** Whether following the address could run script. Only an image may carry its own data. */
export function isUnsafeUrl(url: string, use: 'link' | 'media' = 'link'): boolean {
  const plain = url.slice(0, 2000).replace(ignoredByBrowsers, '')
  if (plain.length < 20 && url.length > 2000) return true
  if (use === 'media' && /^data:(image|audio|video)\//i.test(plain)) return false
  return /^(javascript|vbscript|data):/i.test(plain)
}

/** The decoded path and fragment of an address; its query is dropped. */
export function splitUrl(url: string): { path: string; fragment: string } {
  const hash = url.indexOf('#')
  const query = url.indexOf('?')
  const path = url.slice(0, Math.min(hash < 0 ? Infinity : hash, query < 0 ? Infinity : query))
  return { path: decodeLeniently(path), fragment: hash < 0 ? '' : decodeLeniently(url.slice(hash + 1)) }
}

const openableSchemes = new Set(
  `about bitcoin blob callto chrome data edge facetime feed file ftp geo http https im irc ircs jabber javascript magnet mailto
   maps market matrix message msteams news nntp otpauth sip sips skype sms spotify steam tel urn vbscript view-source vscode
   vscode-insiders webcal whatsapp xmpp zoommtg`.split(/\s+/),
)

/** The address's scheme, if neither a browser nor an app opens it, as with `xref:page`. Apps' own have `//` after them. */
export function unopenableScheme(url: string): string | undefined {
  const scheme = /^([a-z][a-z\d+.-]*):(?!:|\/\/)/i.exec(url)?.[1]?.toLowerCase()
  return scheme === undefined || openableSchemes.has(scheme) || scheme.startsWith('ms-') ? undefined : scheme
}
