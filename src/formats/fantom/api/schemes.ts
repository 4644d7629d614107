import { inOrder } from '../../../util/patterns.js'

/** As in `pod:afIoc`, `pod:afIoc/api/Scope.build`, `fandoc:/afIoc/doc/notes.fandoc#v3` or `pod:afIoc?v=3`. */
const eggboxLink = inOrder({
  scheme: /^(?:pod|fandoc):\/?/,
  pod: /(?<pod>\w[\w-]*)/,
  section: /(?:\/(?<section>api|doc|src))?/,
  path: /(?:\/(?<rest>[^?#]*))?/,
  query: /(?:\?[^#]*)?/,
  fragment: /(?<fragment>#.*)?$/,
})

/** The Fantom name that a link in one of Eggbox's schemes means. */
export function nameInScheme(url: string): string | undefined {
  const { pod, section, rest = '', fragment = '' } = eggboxLink.exec(url)?.groups ?? {}
  if (pod === undefined) return undefined
  const name = rest
    .replace(/\/$/, '')
    .replace(/\.(?:fan|f(?:an)?doc|md)$/, '')
    .replace('/', '.')
  return `${pod}::${name === '' || (section === 'doc' && name === 'pod') ? 'index' : name}${fragment}`
}
