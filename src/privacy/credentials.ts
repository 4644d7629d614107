import type { Report } from '../model/diagnostic.js'
import type { Macro } from '../model/nodes.js'
import { wordSet } from '../util/collections.js'
import type { Gate } from './gate.js'

/** A name holds a credential if it ends in one of these words, or in two that make one, as `dbPassword` and `api_key` do. */
const credentialWords = wordSet(`password passwd passphrase passcode pass pwd token secret credential credentials auth
  authorization bearer cookie jwt pat apikey accesskey secretkey privatekey authkey licensekey`)

/** As in `true`: a setting about a credential, such as `showPassword`. */
const switchValue = /^(?:true|false|yes|no|on|off|none|basic)$/i
/** As in `Authorization: Bearer a1` or `X-Api-Key=a1`, among a request's headers. */
const secretHeader = /authorization|cookie|token|secret|api-?key/i
/** As in `https://example.org/a` or `jdbc:mysql://host/a`. */
const address = /^[a-z][\w+.:-]*:\/\/\S+$/i
/** As in the `ann:secret@` of an address. */
const login = /(?<=:\/\/)[^/?#@:]*:[^/?#@]*@/
/** As in `&password=secret` or `;pwd=secret`. */
const setting = /(?<=[?&;])(?<name>[\w.-]+)=[^&;#]+[&;]?/g
/** Hosts put these into the addresses that they give out for sharing, which then work only with them. */
const sharingNames = wordSet('token pwd auth')

function isCredentialName(name: string): boolean {
  const words = name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z]+/)
    .filter(Boolean)
  const last = words.at(-1) ?? ''
  return credentialWords.has(last) || credentialWords.has(words.slice(-2).join('')) || /(?:password|token)$/.test(last)
}

function withoutCredentials(url: string, isShown: boolean): string {
  const isSecret = (name: string): boolean => isCredentialName(name) && !(isShown && sharingNames.has(name))
  const rest = url.replace(login, '').replace(setting, (whole, name: string) => (isSecret(name) ? '' : whole))
  return rest === url ? url : rest.replace(/[?&;](?=#|$)/, '')
}

/** The parameter's value without its credentials. Undefined if it is nothing else. */
function publicPartOf(name: string, value: string, isShown: boolean): string | undefined {
  const trimmed = value.trim()
  if (trimmed === '' || switchValue.test(trimmed)) return value
  if (isCredentialName(name) || (/header/i.test(name) && /[:=]/.test(value) && secretHeader.test(value)))
    return undefined
  const url = address.test(trimmed) ? withoutCredentials(trimmed, isShown) : trimmed
  return url === trimmed ? value : url
}

/** Drops the passwords and tokens with which a macro fetched its content. `isShown` is set for one whose address becomes a link. */
export function dropCredentials(macro: Macro, isShown: boolean, gate: Gate, report: Report): void {
  const entries = Object.entries(macro.parameters)
  const left = entries.map(([name, value]) => [name, publicPartOf(name, value, isShown)] as const)
  const changed = left.filter(([name, value]) => value !== macro.parameters[name]).map(([name]) => name)
  if (changed.length === 0) return
  gate.note({ position: macro.position })
  if (gate.hasOwnHandler(macro.name)) return
  macro.parameters = Object.fromEntries(left.flatMap(([name, value]) => (value === undefined ? [] : [[name, value]])))
  const which = changed.find((name) => /^\D/.test(name))
  const holder = which === undefined ? 'a parameter' : `the parameter "${which}"`
  report('dropped-credential', `${holder} of the macro "${macro.name}" holds a credential, which is left out`, {
    at: macro.position?.start,
    hint: 'take it out of the page, and change it if others could read the page',
  })
}
