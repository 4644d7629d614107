import { supportFolder } from '../../../src/model/output.js'
import type { BranchItem } from '../../../src/model/theme.js'
import { fillIn } from '../../../src/util/placeholders.js'
import { all, create, inSite, strings } from './dom.js'
import { loadData } from './load.js'
import { keyOf, loadState, saveState, type SidebarState } from './sidebar-state.js'

async function loadBranch(name: string): Promise<HTMLLIElement[]> {
  const items = (await loadData(inSite(`${supportFolder}/nav/${name}.js`))) as BranchItem[]
  return items.map(({ label, badge, path, url, branch }) => {
    const href = path === undefined ? url : inSite(path)
    const link = href === undefined ? create('span', {}, label) : create('a', { href }, label)
    if (badge) link.prepend(create('span', { class: `badge badge-${badge.colour}` }, badge.text), ' ')
    return create('li', branch === undefined ? {} : { 'data-branch': branch }, link)
  })
}

/** Adds what a page does not carry, and keeps the branches and the position from page to page. */
class Sidebar {
  private readonly state: SidebarState = loadState()

  constructor(private readonly element: HTMLElement) {}

  async start(): Promise<void> {
    const { element } = this
    let clicked: HTMLElement | null | undefined
    element.addEventListener('click', ({ target }) => {
      clicked = (target as Element).closest('a')?.closest<HTMLElement>('li:not([data-rest])')
      if (!clicked) return
      // What closed now would move the link from under the reader's hand.
      for (const list of all('li > ul:not([hidden])', element)) this.state.open[keyOf(list.parentElement)] = true
      this.save(clicked)
    })
    element.addEventListener('toggle', () => this.scroll())
    addEventListener('pagehide', () => clicked ?? this.save())
    const restored = this.setUp(all('li', element))
    this.scroll()
    await restored
    this.scroll()
  }

  private async setUp(items: HTMLElement[]): Promise<void> {
    const steps = items.map(async (item) => {
      if (item.matches('[data-branch], :has(> ul)')) await this.addToggle(item)
      if (item.dataset.rest === undefined) return
      const key = keyOf(item.parentElement?.closest('li'))
      item.onclick = (event) => {
        event.preventDefault()
        this.state.whole[key] = true
        void this.showAll(item).then((first) => first?.querySelector('a')?.focus())
      }
      if (this.state.whole[key]) await this.showAll(item)
    })
    await Promise.allSettled(steps)
  }

  private async addToggle(item: HTMLElement): Promise<void> {
    let list = item.querySelector('ul')
    const label = item.firstElementChild
    const toggle = create('button', { 'aria-label': fillIn(strings.expand, { title: label?.textContent ?? '' }) })
    const setOpen = async (isOpen: boolean): Promise<void> => {
      toggle.ariaExpanded = String(isOpen)
      if (list) list.hidden = !isOpen
      if (list ?? !isOpen) return
      list = item.appendChild(create('ul'))
      const children = await loadBranch(item.dataset.branch ?? '')
      for (const child of children) list.append(child)
      await this.setUp(children)
    }
    toggle.onclick = () => setOpen((this.state.open[keyOf(item)] = toggle.ariaExpanded !== 'true'))
    label?.after(toggle)
    const isOnTrail = list !== null && item.querySelector('[aria-current]') !== null
    await setOpen(isOnTrail || (this.state.open[keyOf(item)] ?? list !== null))
  }

  /** Replaces a window on a long list with all of it, keeping the items that are there. Gives the first that follows them. */
  private async showAll(rest: HTMLElement): Promise<HTMLElement | undefined> {
    const list = rest.parentElement
    const targetOf = (item: Element): string =>
      item.querySelector<HTMLAnchorElement>(':scope > a')?.href ?? item.firstElementChild?.textContent ?? ''
    const items = await loadBranch(rest.dataset.rest ?? '')
    rest.remove()
    const present = new Map([...(list?.children ?? [])].map((item) => [targetOf(item), item]))
    const next = items.findLastIndex((item) => present.has(targetOf(item))) + 1
    list?.replaceChildren()
    for (const item of items) list?.append(present.get(targetOf(item)) ?? item)
    await this.setUp(items.filter((item) => item.isConnected))
    return items[next] ?? items[0]
  }

  private offsetOf(item: Element): number {
    return item.getBoundingClientRect().top - this.element.getBoundingClientRect().top
  }

  private save(item = all('li', this.element).find((one) => this.offsetOf(one) > 0)): void {
    if (item) this.state.position = [keyOf(item), this.offsetOf(item)]
    saveState(this.state)
  }

  /** To where it was, as long as that shows the current page. */
  private scroll(): void {
    const { element } = this
    const [key, offset = 0] = this.state.position ?? []
    const kept = all('li', element).find((item) => keyOf(item) === key)
    if (kept) element.scrollTop += this.offsetOf(kept) - offset
    const current = element.querySelector('[aria-current]')
    const top = current ? this.offsetOf(current) : 0
    if (top < 0 || top > element.clientHeight - 24) element.scrollTop += top - element.clientHeight / 2
  }
}

export function setUpSidebar(): void {
  const sidebar = document.querySelector<HTMLElement>('#ff-sidebar')
  if (sidebar) void new Sidebar(sidebar).start()
}
