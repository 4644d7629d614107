import { readFileSync, statSync } from 'node:fs'
import { html } from '../util/html.js'
import { extensionOf } from '../util/paths.js'
import { anyOf } from '../util/patterns.js'
import { decodeText } from './decode.js'
import { readStart } from './read.js'

// A file that a reader opens from the site runs any script in it with the site's rights.

/** Hosts serve these as pages, or run them. */
const pageExtensions = /^\.([sxp]?html?|xht|mht(ml)?|hta|svgz|php\d?)$/
/** Hosts serve these, such as `.png`, under a type that browsers do not take for a document. */
const inertExtensions = /^\.(?:png|jpe?g|gif|webp|avif|ico|pdf|zip|gz|jar|docx?|xlsx?|pptx?|mp[34]|webm|txt|css|json)$/
const largestRead = 50_000_000

/** Whatever could run script, as `<script>` or `onload=` does, or could hide it from this test. */
const activeMarkup = anyOf(
  {
    activeElement: /<(?:[^\s<>:]+:)?(?:script|foreignObject|iframe|embed|object|handler|html|head|body)\b/,
    eventHandler: /[\s"'/]on[a-z]+\s*=/,
    otherLanguage: /<!(?:ENTITY|ATTLIST|DOCTYPE\s+html)|xml-stylesheet|w3\.org\/(?:1999\/xhtml|1998\/Math)/,
    otherEncoding: /<\?xml[^>]*encoding\s*=\s*["'](?!utf-(?:8|16)|iso-8859|windows-125|us-ascii)/,
  },
  'i',
)

function isActive(markup: string): boolean {
  const plain = markup.replace(/&#(x?)([\da-f]+);?/gi, (_, hex: string, digits: string) =>
    String.fromCharCode(parseInt(digits, hex ? 16 : 10)),
  )
  return (
    activeMarkup.test(plain) ||
    /script:|data:(?!image\/(png|jpe?g|gif|webp)|font\/)/i.test(plain.replace(/[\t\n\r]/g, ''))
  )
}

/** How a file must be published so that it runs nothing: as plain text, as a picture, or (undefined) as it is. */
export function safeFormOf(name: string, disk: string): 'text' | 'picture' | undefined {
  const extension = extensionOf(name)
  if (inertExtensions.test(extension)) return undefined
  if (pageExtensions.test(extension)) return 'text'
  const start = readStart(disk, 4096).trimStart()
  if (extension !== '.svg' && start !== '' && !start.startsWith('<')) return undefined
  if (statSync(disk).size > largestRead) return 'text'
  if (!isActive(decodeText(readFileSync(disk)))) return undefined
  return extension === '.svg' ? 'picture' : 'text'
}

/** An SVG that shows another as an image, in which browsers run no script. The drawing itself is not changed. */
export function asPicture(disk: string): string {
  const bytes = readFileSync(disk)
  const root = /<(?:\w+:)?svg\s(?:[^"'>]|"[^"]*"|'[^']*')*/.exec(decodeText(bytes))?.[0] ?? ''
  const size = [...root.matchAll(/\s(width|height|viewBox)\s*=\s*["']([\w\s.,%+-]*)["']/g)]
  const values = new Map(size.map(([, name = '', value = '']) => [name, value]))
  const [, , width, height] =
    values
      .get('viewBox')
      ?.trim()
      .split(/[\s,]+/) ?? []
  if (values.has('viewBox')) values.set('viewBox', `0 0 ${width ?? ''} ${height ?? ''}`)
  const attributes = [...values].map(([name, value]) => html` ${name}="${value}"`)
  return html`<svg xmlns="http://www.w3.org/2000/svg"${attributes}><image width="100%" height="100%" href="data:image/svg+xml;base64,${bytes.toString('base64')}"/></svg>\n`
    .markup
}
