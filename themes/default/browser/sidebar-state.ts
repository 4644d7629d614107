import { inSite, remembered } from './dom.js'

/** How the reader left the sidebar. Items are known by the labels that lead to them. */
export interface SidebarState {
  /** Whether each branch that the reader has had a hand in is open. */
  open: Record<string, boolean>
  /** The long lists that are shown whole. */
  whole: Record<string, boolean>
  /** An item, and how far from the sidebar's top it was. */
  position?: [key: string, offset: number]
}

export function keyOf(item: Element | null | undefined): string {
  return item ? `${keyOf(item.parentElement?.closest('li'))}\n${item.firstElementChild?.textContent ?? ''}` : ''
}

const storageKey = (): string => `sidebar-${new URL(inSite('.'), location.href).pathname}`

export function loadState(): SidebarState {
  return {
    open: {},
    whole: {},
    ...(JSON.parse(remembered(storageKey(), undefined, 'sessionStorage') ?? '{}') as object),
  }
}

export function saveState(state: SidebarState): void {
  remembered(storageKey(), JSON.stringify(state), 'sessionStorage')
}
