import { parse } from 'shell-quote'
import type { FoundMention } from '../../../compile/reader.js'
import { wordSet } from '../../../util/collections.js'
import { inOrder } from '../../../util/patterns.js'

/** `curl` where a command can start, and the rest of its line with what backslashes and quotes join to it. */
const command = inOrder(
  {
    name: /curl /,
    atStart: /(?<=(?:^[ \t]*(?:[$%>] +)?|\$\(|[|;&] *|\bsudo )curl )/,
    rest: /(?:\\[^]|'[^']*'|"(?:\\[^]|[^"\\])*"|[^\n\\'"])*/,
  },
  'gm',
)

const sendsData = wordSet(
  '-d -F --data --data-ascii --data-binary --data-raw --data-urlencode --form --form-string --json',
)
const takesValue = wordSet(
  '-A -b -c -C -D -e -E -H -K -m -o -r -T -u -U -w -x -X --cacert --cert --connect-timeout --cookie --cookie-jar ' +
    '--header --key --max-time --oauth2-bearer --output --proxy --referer --request --resolve --retry --upload-file ' +
    '--url --url-query --user --user-agent --write-out',
)
const hasValue = (option: string): boolean => takesValue.has(option) || sendsData.has(option)

/** With a scheme; or a host or a variable and then a path, as in `$API/pears`. */
const likeAddress = /^(?:https?:\/\/|(?:[${][^/]+|localhost[:\d]*|[\w-]+\.[\w.:-]+)\/)/

/** The words of the first command, with variables as they were written. */
function wordsOf(text: string): string[] {
  // A placeholder such as `<id>` is no redirection.
  const line = text.replace(/\\\n/g, ' ').replace(/<([\w-]+)>/g, '{$1}')
  const words: string[] = []
  try {
    for (const entry of parse(line, (name) => `$${name}`)) {
      if (typeof entry === 'string') words.push(entry)
      else if ('pattern' in entry) words.push(entry.pattern)
      else break
    }
  } catch {
    // No shell would run it.
  }
  return words
}

/** Each option with its value, and each other word under the name `--url`. */
function optionsIn(words: string[]): [name: string, value: string][] {
  const options: [string, string][] = []
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? ''
    const add = (name: string, attached: string): number =>
      options.push([name, attached || (hasValue(name) ? (words[++index] ?? '') : '')])
    if (word.startsWith('--')) add(word.replace(/=.*/s, ''), word.replace(/^[^=]*=?/, ''))
    else if (!word.startsWith('-')) add('--url', word)
    // Short options run together up to one that has a value, as in `-sXPOST`.
    else
      for (let at = 1; at < word.length; at++) {
        const name = `-${word.charAt(at)}`
        add(name, hasValue(name) ? word.slice(at + 1) : '')
        if (hasValue(name)) break
      }
  }
  return options
}

function methodOf(options: [string, string][]): string {
  const valueOf = (...names: string[]): string | undefined => options.findLast(([name]) => names.includes(name))?.[1]
  const stated = valueOf('-X', '--request')
  if (stated !== undefined) return stated.toUpperCase()
  if (valueOf('-I', '--head') !== undefined) return 'HEAD'
  if (valueOf('-T', '--upload-file') !== undefined) return 'PUT'
  return valueOf('-G', '--get') === undefined && options.some(([name]) => sendsData.has(name)) ? 'POST' : 'GET'
}

/** The requests that the curl commands of a block make, each at the line of its address. */
export function curlRequestsIn(code: string): FoundMention[] {
  let [start, counted] = [0, 0]
  return [...code.matchAll(command)].flatMap(({ 0: text, index }) => {
    start += code.slice(counted, index).split('\n').length - 1
    counted = index
    const options = optionsIn(wordsOf(text).slice(1))
    const addresses = options.filter(([name, value]) => name === '--url' && likeAddress.test(value))
    return addresses.map(([, whole]) => {
      const address = whole.replace(/[?#].*/s, '')
      const spelt = address.split(/\$\w*|\{[^{}]*\}/).reduce((a, b) => (b.length > a.length ? b : a))
      const line =
        start +
        Math.max(
          0,
          text.split('\n').findIndex((one) => one.includes(spelt)),
        )
      return { name: `${methodOf(options)} ${/^(?:https?:|[${])/.test(address) ? '' : 'https://'}${address}`, line }
    })
  })
}
