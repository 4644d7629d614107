import { decodeHTML } from 'entities'
import { decodeLeniently } from '../util/paths.js'
import type { Mention } from './edition.js'

/** As in `<![CDATA[a]]>` or `<pre>a</pre>`, within which a line break would be text. */
const verbatim = /<!\[CDATA\[[^]*?\]\]>|<(?<name>pre|ac:parameter)[\s>][^]*?<\/\k<name>>/
/** As in `</p>`, with a tag straight after it. */
const blockEnd = /<\/(?:p|h[1-6]|li|[uo]l|tr|table|blockquote|ac:task|ac:layout-cell)>(?=<)/
const breakable = new RegExp(`(${verbatim.source})|${blockEnd.source}`, 'g')

/** The wiki keeps a page on one line. With a line for each block, a diff shows what changed. */
export function inLines(body: string): string {
  return `${body.replace(breakable, (found, kept: string | undefined) => kept ?? `${found}\n`)}\n`
}

/** What a body names that lies outside it. */
export interface Named {
  mentions: Mention[]
  /** Of pages and attachments. */
  titles: string[]
  ids: string[]
}

/** As in `ri:content-title="Frost"`. */
const resource = /\bri:(?<attribute>account-id|userkey|username|content-title|filename|content-id)="(?<value>[^"]*)"/g

export function namedIn(body: string): Named {
  const named: Named = { mentions: [], titles: [], ids: [] }
  for (const { groups: { attribute = '', value = '' } = {} } of body.matchAll(resource)) {
    // A copy, because a slice would keep the whole body in memory.
    const text = Buffer.from(decodeHTML(value)).toString()
    if (attribute === 'content-id') named.ids.push(text)
    else if (attribute === 'content-title' || attribute === 'filename') named.titles.push(text)
    else named.mentions.push({ attribute, id: text })
  }
  for (const [, id] of body.matchAll(/(?:pageId=|\/pages\/)(\d+)/g)) named.ids.push(String(BigInt(id ?? 0)))
  for (const [, title = ''] of body.matchAll(/\/display\/[^/"]+\/([^/"?#<\s]+)/g))
    named.titles.push(decodeLeniently(decodeHTML(title).replaceAll('+', ' ')))
  return named
}
