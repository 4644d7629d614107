import { anyOf, inOrder } from '../../../src/util/patterns.js'
import { all, create, strings } from './dom.js'

/** As in `$ `, `(venv) me@host:~$ `, `PS C:\\> ` or Python's `>>> `. A `#` alone is more often a comment than root's prompt. */
const prompt = inOrder({
  environment: /^(?:\([\w.-]+\) ?)?/,
  sign: anyOf({
    withUser: /[\w.-]+@[^\s$#]* ?\$|[\w.-]+@[^\s$#]*#/,
    inBrackets: /\[[\w.-]+@[^\]]*\][$#]/,
    plain: /[$❯]|>>>/,
    ofWindows: /(?:PS(?: [^>]*)?|[A-Z]:\\[^>]*)>/,
  }),
  end: /(?: |$)/,
})
/** The classes of the blocks that may be a session, as `language-console` is. */
const shells = /^language-(?:console|shell|sh|bash|zsh|fish|term|powershell|ps1|pwsh|cmd|bat|py|text|txt|plain)|^$/

/** As in `<<EOF`. */
const hereDocument = /(?<!<)<<-? ?['"]?([A-Za-z_]\w*)/
const quotedOrComment = /\\.|'[^']*'|"(?:\\.|[^"\\])*"| #.*/g

/** Whether the shell would ask for another line. */
function isUnfinished(command: string[]): boolean {
  const text = command.join('\n')
  const end = hereDocument.exec(text)?.[1]
  if (end !== undefined) return !command.slice(1).some((line) => line.trim() === end)
  const bare = text.replace(quotedOrComment, '')
  const count = (pattern: RegExp): number => bare.match(pattern)?.length ?? 0
  const hasOpenBlock = count(/[{(]|(?:^|;)\s*(?:do|then)\b/gm) > count(/[})]|(?:^|;)\s*(?:done|fi|elif)\b/gm)
  return hasOpenBlock || /['"]|(?:\\| `|&&|\|)\s*$/.test(bare)
}

/** Of a session at a prompt, only the commands. Any other text is given back as it is. */
function commandsIn(text: string): string {
  const lines = text.split('\n')
  if (!prompt.test(lines.find((line) => !/^\s*(#|$)/.test(line)) ?? '')) return text
  const commands: string[][] = []
  let isPython = false
  for (const line of lines) {
    const last = commands.at(-1)
    if (last && isPython && /^\.\.\.(?: |$)/.test(line)) last.push(line.slice('... '.length))
    else if (last && !isPython && isUnfinished(last)) last.push(line.replace(/^>{1,2} /, ''))
    else if (prompt.test(line)) {
      isPython = line.startsWith('>>>')
      commands.push([line.replace(prompt, '')])
    }
  }
  return commands.flat().join('\n')
}

function copyButton(className: string, label: string, textOf: () => string | Promise<string>): HTMLButtonElement {
  const button = create('button', { class: className, 'aria-live': 'polite' }, label)
  button.onclick = async () => {
    await navigator.clipboard.writeText(await textOf())
    button.textContent = strings.copied
    setTimeout(() => (button.textContent = label), 1500)
  }
  return button
}

function codeOf(pre: HTMLElement): string {
  // What a diff removes is not what the reader wants to paste.
  const lines = all('.line:not(.removed)', pre)
  const text = lines.length > 0 ? lines.map((line) => line.textContent).join('') : pre.textContent
  return shells.test(pre.firstElementChild?.className ?? '') ? commandsIn(text) : text
}

function addPageCopyButton(): void {
  const copy = document.querySelector<HTMLLinkElement>('link[type="text/markdown"]')
  const main = document.querySelector('.ff-layout:not(.ff-landing) main')
  // A page that is opened from disk cannot read a file.
  if (!copy || !main || location.protocol === 'file:') return
  const button = copyButton('ff-copy-page', strings.copyMarkdown, async () => {
    const response = await fetch(copy.href)
    if (!response.ok) throw new Error(`${copy.href} could not be loaded`)
    return response.text()
  })
  main.parentElement?.prepend(create('aside', { class: 'ff-tools', 'aria-label': strings.copyMarkdown }, button))
}

export function addCopyButtons(): void {
  if (!('clipboard' in navigator)) return
  for (const pre of all('main pre')) {
    const frame = create('div', { class: 'ff-code' })
    pre.replaceWith(frame)
    frame.append(
      pre,
      copyButton('ff-copy', strings.copy, () => codeOf(pre)),
    )
  }
  addPageCopyButton()
}
