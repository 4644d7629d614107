import { fillIn } from '../../../src/util/placeholders.js'
import { all, create, strings } from './dom.js'

// Until it is clicked, a frame is only a link, so its host learns nothing of the reader.

function play(link: HTMLElement, title: string): void {
  const frame = create('iframe', {
    class: 'embed',
    src: link.dataset.player ?? '',
    title,
    sandbox: 'allow-scripts allow-same-origin allow-popups allow-presentation allow-forms',
    allow: 'autoplay; fullscreen; picture-in-picture; encrypted-media',
    referrerpolicy: 'strict-origin-when-cross-origin',
  })
  link.replaceWith(frame)
  frame.focus()
}

document.addEventListener('DOMContentLoaded', () => {
  for (const link of all<HTMLAnchorElement>('main a.frame[data-player]')) {
    const title = link.textContent
    link.append(create('small', {}, fillIn(strings.loadFrame, { host: link.hostname.replace(/^www\./, '') })))
    link.onclick = (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return
      event.preventDefault()
      play(link, title)
    }
  }
})
