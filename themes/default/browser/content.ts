import { fillIn } from '../../../src/util/placeholders.js'
import { all, create, strings } from './dom.js'

export function addHeadingLinks(): void {
  for (const heading of all('main :is(h2, h3, h4, h5, h6)[id]:not(.sr-only)')) {
    const label = fillIn(strings.linkToSection, { title: heading.textContent })
    heading.append(create('a', { class: 'ff-anchor', href: `#${encodeURIComponent(heading.id)}`, 'aria-label': label }))
  }
}

export function addCopyButtons(): void {
  if (!('clipboard' in navigator)) return
  for (const pre of all('main pre')) {
    const button = create('button', { class: 'ff-copy', 'aria-live': 'polite' }, strings.copy)
    button.onclick = async () => {
      // What a diff removes is not what the reader wants to paste.
      const lines = all('.line:not(.removed)', pre)
      await navigator.clipboard.writeText(
        lines.length > 0 ? lines.map((line) => line.textContent).join('') : pre.textContent,
      )
      button.textContent = strings.copied
      setTimeout(() => (button.textContent = strings.copy), 1500)
    }
    const frame = create('div', { class: 'ff-code' })
    pre.replaceWith(frame)
    frame.append(pre, button)
  }
}
