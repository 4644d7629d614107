import { all, create, strings } from './dom.js'

function enlarge({ currentSrc, alt }: HTMLImageElement): void {
  const close = create('button', { autofocus: '' }, strings.searchClose)
  const picture = create(
    'div',
    { tabindex: '0', role: 'group', 'aria-label': alt },
    create('img', { src: currentSrc, alt }),
  )
  const dialog = create('dialog', { class: 'ff-enlarged', 'aria-label': alt }, close, picture)
  dialog.onclick = () => dialog.close()
  dialog.onclose = () => dialog.remove()
  document.body.append(dialog)
  dialog.showModal()
}

function offerIfShrunk(image: HTMLImageElement): void {
  const isDrawing = /\.svg(\?|$)/i.test(image.currentSrc)
  const isShrunk =
    image.clientWidth > 64 && (isDrawing ? image.clientWidth > 300 : image.naturalWidth > image.clientWidth * 1.05)
  if (!isShrunk || image.onclick) return
  image.alt ||= strings.enlarge
  image.title ||= strings.enlarge
  image.role = 'button'
  image.tabIndex = 0
  image.onclick = () => enlarge(image)
  image.onkeydown = (event) => {
    if (event.key !== 'Enter' && event.key !== ' ') return
    event.preventDefault()
    enlarge(image)
  }
}

/** An image that is shown smaller than it is opens at its full size, unless it is a link. */
export function setUpImages(): void {
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) offerIfShrunk(target as HTMLImageElement)
  })
  for (const image of all<HTMLImageElement>('main img:not(:is(a, button, summary) img, [usemap])')) {
    image.addEventListener('load', () => offerIfShrunk(image))
    observer.observe(image)
  }
}
