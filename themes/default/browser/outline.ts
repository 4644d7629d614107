import { all, create } from './dom.js'

/** Marks the section that is being read, and names it on the button that narrow screens have. */
export function followScrollInOutline(): void {
  const outline = document.querySelector<HTMLElement>('#ff-outline')
  if (!outline) return
  const name = outline.querySelector('button')?.appendChild(create('span'))
  const list = outline.querySelector<HTMLElement>('[popover]')
  const entries = all<HTMLAnchorElement>('a', outline).map((link) => ({
    link,
    heading: document.getElementById(decodeURIComponent(link.hash.slice(1))),
  }))
  let current: HTMLElement | undefined
  function update(): void {
    // The last headings of a page never reach the top.
    const isAtEnd = scrollY > 0 && innerHeight + scrollY >= document.documentElement.scrollHeight - 2
    const line = isAtEnd ? innerHeight : 140
    const passed = entries.filter(({ heading }) => heading?.offsetParent && heading.getBoundingClientRect().top < line)
    const asked = isAtEnd
      ? passed.find(
          ({ link, heading }) => link.hash === location.hash && (heading?.getBoundingClientRect().top ?? 0) > 0,
        )
      : undefined
    const link = (asked ?? passed.at(-1))?.link
    if (link === current) return
    current?.removeAttribute('aria-current')
    ;(current = link)?.setAttribute('aria-current', 'location')
    name?.replaceChildren(link?.textContent ?? '')
    if (link && outline) outline.scrollTop = link.offsetTop - outline.clientHeight / 2
  }
  addEventListener('scroll', update, { passive: true })
  addEventListener('hashchange', update)
  update()
  list?.addEventListener('click', () => list.matches(':popover-open') && list.hidePopover())
  list?.addEventListener('toggle', () => (list.scrollTop = (current?.offsetTop ?? 0) - list.clientHeight / 2))
}

/** Once the page's title has scrolled away, the header has it. */
export function showTitleInHeader(): void {
  const title = document.querySelector('main h1')
  const brand = document.querySelector('.ff-brand')
  if (!title || !brand || title.textContent === brand.textContent) return
  const link = create('a', { class: 'ff-here', href: '#ff-main', hidden: '' }, title.textContent)
  brand.after(link)
  const observer = new IntersectionObserver((changes) => (link.hidden = changes.at(-1)?.isIntersecting ?? true), {
    rootMargin: '-80px 0px 1000px',
  })
  observer.observe(title)
}
