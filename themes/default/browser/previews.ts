// Shows the signature and summary of a symbol while a link to it has the pointer or the focus.
import { previewFolder } from '../../../src/model/output.js'
import { create, inSite } from './dom.js'

/** In milliseconds. The pointer may only be passing, or on its way into the box. */
const delay = 250

const known: Record<string, [signature: string, summary: string] | undefined> = {}
const asked = new Set<string>()
const box = create('div', { id: 'ff-preview', role: 'tooltip', popover: 'manual' })
let current: HTMLElement | undefined
let timer: ReturnType<typeof setTimeout> | undefined

function show(): void {
  const id = current?.dataset.preview ?? ''
  const [[file = ''], texts] = [id.split('.'), known[id]]
  if (current && !asked.has(file))
    document.head.append(create('script', { src: inSite(`${previewFolder}/${file}.js`) }))
  asked.add(file)
  if (!current || !texts) return
  box.replaceChildren(create('code', {}, texts[0]), ...(texts[1] === '' ? [] : [create('p', {}, texts[1])]))
  document.querySelector('main')?.append(box)
  box.showPopover()
  current.setAttribute('aria-describedby', box.id)
  const { top, bottom, left } = current.getBoundingClientRect()
  const fitsBelow = bottom + box.offsetHeight + 8 < innerHeight
  box.style.top = `${fitsBelow ? bottom + 6 : top - box.offsetHeight - 6}px`
  box.style.left = `${Math.max(8, Math.min(left, document.documentElement.clientWidth - box.offsetWidth - 8))}px`
}

function moveTo(link?: HTMLElement): void {
  current?.removeAttribute('aria-describedby')
  box.remove()
  current = link
  show()
}

const linkAt = ({ target }: Event): HTMLElement | undefined =>
  (target instanceof Element && target.closest<HTMLElement>('a[data-preview]')) || undefined

Object.assign(window, {
  fanfoldPreviews(previews: typeof known) {
    Object.assign(known, previews)
    show()
  },
})
addEventListener('pointerover', (event) => {
  clearTimeout(timer)
  const link = linkAt(event)
  if (event.pointerType !== 'touch' && link !== current && !box.contains(event.target as Node))
    timer = setTimeout(() => moveTo(link), delay)
})
addEventListener('focusin', (event) => moveTo(linkAt(event)))
addEventListener('focusout', () => box.matches(':hover') || moveTo())
addEventListener('keydown', ({ key }) => key === 'Escape' && moveTo())
addEventListener('scroll', () => (current?.matches(':focus') ? show() : moveTo()), { passive: true })
