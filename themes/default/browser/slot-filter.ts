import { all, create, strings } from './dom.js'

/** A page with no table of its members gets a filter once it has this many. */
const fewestUnlisted = 12

/** On a reference page, a box that narrows the summaries, the members and the outline to matching names. */
export function setUpSlotFilter(): void {
  const slots = all('main .slot')
  const summary = document.querySelector('main > .slot-summary, main > .summaries')
  const first = summary ?? (slots.length >= fewestUnlisted ? document.querySelector('main :is(.slots, .slot)') : null)
  if (!first) return
  // Slots are what Fantom calls members, and only its tables stand under a heading.
  const label =
    summary?.previousElementSibling?.matches('h2') && summary.matches('table')
      ? strings.filterSlots
      : strings.filterMembers
  const input = create('input', { type: 'search', class: 'slot-filter', placeholder: label, 'aria-label': label })
  first.before(input)
  input.oninput = () => {
    const wanted = input.value.trim().toLowerCase()
    const matches = (name: string | null | undefined): boolean => name?.toLowerCase().includes(wanted) ?? false
    for (const row of all('main .slot-summary tr')) row.hidden = !matches(row.firstElementChild?.textContent)
    // A member that matches is shown whole, and inside its owners.
    const found = slots.filter((slot) => matches(slot.firstElementChild?.firstChild?.textContent))
    for (const slot of slots) slot.hidden = !found.some((one) => one.contains(slot) || slot.contains(one))
    for (const group of all('main :is(.slots, .summaries)'))
      group.hidden = !group.querySelector(':is(.slot, tr):not([hidden])')
    for (const link of all<HTMLAnchorElement>('#ff-outline li > a')) {
      const heading = document.getElementById(decodeURIComponent(link.hash.slice(1)))
      if (link.parentElement) link.parentElement.hidden = Boolean(heading?.closest('.slot[hidden]'))
    }
  }
  // A link to a slot must not lead to one that is hidden.
  addEventListener('hashchange', () => {
    const target = document.querySelector(':target')
    if (!target?.closest('[hidden]')) return
    input.value = ''
    input.dispatchEvent(new Event('input'))
    target.scrollIntoView()
  })
}
