import { anyOf, inOrder } from '../../../src/util/patterns.js'
import { all, create, strings } from './dom.js'

/** As in `$ `, `(venv) me@host:~$ `, `PS C:\\> ` or Python's `>>> `. A `#` alone is more often a comment than root's prompt. */
const prompt = inOrder({
  environment: /^(?:\([\w.-]+\) ?)?/,
  sign: anyOf({
    withUser: /\[?[\w.-]+@[^$#]*[$#]/,
    plain: /[$❯]|>>>/,
    ofWindows: /(?:PS(?: [^>]*)?|[A-Z]:\\[^>]*)>/,
  }),
  end: /(?: |$)/,
})
const shells = /^language-(?:console|shell|sh|bash|zsh|fish|term|powershell|ps1|pwsh|cmd|bat|py|text|txt|plain)|^$/

/** Of a session at a prompt, only the commands. Any other text is given back as it is. */
function commandsIn(text: string): string {
  const lines = text.split('\n')
  if (!prompt.test(lines.find((line) => !/^\s*(#|$)/.test(line)) ?? '')) return text
  const commands: string[] = []
  let isPython = false
  let goesOn = false
  let endOfDocument: string | undefined
  for (const line of lines) {
    const isTyped = prompt.test(line) && endOfDocument === undefined
    if (isTyped) isPython = line.startsWith('>>>')
    const secondPrompt = isPython ? /^\.\.\.(?: |$)/ : /^>{1,2} /
    if (!isTyped && !goesOn && endOfDocument === undefined && !(isPython && secondPrompt.test(line))) continue
    const command = line.replace(isTyped ? prompt : secondPrompt, '')
    commands.push(command)
    const opened = isPython ? undefined : /(?<!<)<<-? ?['"]?(\w+)/.exec(command)?.[1]
    endOfDocument = command.trim() === endOfDocument ? undefined : (endOfDocument ?? opened)
    const hasOpenQuote = /['"]/.test(
      (goesOn ? commands.join('') : command).replace(/\\.|'[^']*'|"(?:\\.|[^"\\])*"| #.*/g, ''),
    )
    goesOn = !isPython && endOfDocument === undefined && (hasOpenQuote || /(?:\\| `|&&|\|)\s*$/.test(command))
  }
  return commands.join('\n')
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
