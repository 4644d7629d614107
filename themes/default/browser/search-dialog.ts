import type { Answer, SearchOptions, SearchResult } from '../../../src/search/engine.js'
import { fillIn } from '../../../src/util/placeholders.js'
import { create, inSite, strings } from './dom.js'
import { marked, markOnArrival } from './marks.js'
import { loadEngine, searchButton } from './search-index.js'

const typingPause = 70
const resultsPerStep = 10
const queryParameter = 'q'

/** Keeps the query in the page's address, so that a search can be shared. */
function putInAddress(query: string): void {
  const url = new URL(location.href)
  if ((url.searchParams.get(queryParameter) ?? '') === query) return
  if (query === '') url.searchParams.delete(queryParameter)
  else url.searchParams.set(queryParameter, query)
  history.replaceState(history.state, '', url)
}

function option({ url, title, path, excerpt }: SearchResult, index: number): HTMLAnchorElement {
  return create(
    'a',
    { href: inSite(url), role: 'option', id: `ff-result-${index}`, tabindex: '-1' },
    create('small', {}, path.join(' › ')),
    create('strong', {}, ...marked(title)),
    create('span', {}, ...marked(excerpt)),
  )
}

/** A combobox in a modal dialog: focus stays in the input while the arrow keys move through the results. */
class SearchDialog {
  private readonly input = create('input', {
    type: 'search',
    role: 'combobox',
    placeholder: strings.search,
    autocomplete: 'off',
    spellcheck: 'false',
    'aria-label': strings.search,
    'aria-autocomplete': 'list',
    'aria-controls': 'ff-results',
    'aria-expanded': 'false',
  })
  private readonly filters = create('div', {
    class: 'ff-filters',
    role: 'radiogroup',
    'aria-label': strings.searchFilter,
    hidden: '',
  })
  private readonly status = create('p', { role: 'status' })
  private readonly list = create('div', { id: 'ff-results', role: 'listbox', 'aria-label': strings.search, hidden: '' })
  private readonly dialog = create('dialog', { id: 'ff-dialog', 'aria-label': strings.search })
  private readonly more = create('button', { type: 'button', class: 'ff-more', hidden: '' }, strings.searchMore)
  private terms: string[] = []
  private only: SearchOptions['only']
  private options: HTMLAnchorElement[] = []
  private selected = 0
  private shown: string | undefined
  private timer = 0

  constructor() {
    const { dialog, input } = this
    const close = create('button', { type: 'button' }, strings.searchClose)
    close.onclick = () => dialog.close()
    const kinds = [
      [undefined, strings.searchAll],
      ['guides', strings.searchGuides],
      ['api', strings.searchApi],
    ] as const
    for (const [only, label] of kinds) {
      const radio = create('input', { type: 'radio', name: 'ff-filter', ...(!only && { checked: '' }) })
      radio.onchange = () => {
        this.only = only
        void this.run()
      }
      this.filters.append(create('label', {}, radio, label))
    }
    dialog.append(
      create('div', { class: 'ff-query' }, input, close),
      create('div', { class: 'ff-status' }, this.filters, this.status),
      this.list,
      this.more,
    )
    this.more.onclick = () => {
      input.focus()
      void this.run(this.options.length)
    }
    // A click on the backdrop has the dialog itself as its target; a link into this page loads nothing.
    dialog.onclick = dialog.onauxclick = ({ target, type }) => {
      const link = (target as Element).closest('a')
      if (link) markOnArrival(link, this.terms)
      if (type === 'click' && (link ?? target === dialog)) {
        putInAddress('')
        dialog.close()
      }
    }
    dialog.onclose = () => dialog.open || putInAddress('')
    input.oninput = () => {
      clearTimeout(this.timer)
      this.timer = window.setTimeout(() => void this.run(), typingPause)
    }
    input.onkeydown = (event) => this.onKey(event)
    document.body.append(dialog)
  }

  open(query?: string): void {
    if (query !== undefined) this.input.value = query
    if (!this.dialog.open) this.dialog.showModal()
    this.input.select()
    void this.run()
  }

  private onKey(event: KeyboardEvent): void {
    if (event.isComposing) return
    if (event.key === 'ArrowDown' && this.selected === this.options.length - 1 && !this.more.hidden) this.more.click()
    else if (event.key === 'ArrowDown' || event.key === 'ArrowUp')
      this.select(this.selected + (event.key === 'ArrowDown' ? 1 : -1))
    else if (event.key === 'Escape') this.dialog.close()
    else if (event.key === 'Enter') void this.follow()
    else return
    event.preventDefault()
  }

  private async follow(): Promise<void> {
    clearTimeout(this.timer)
    if (this.shown !== this.input.value) await this.run()
    this.options[this.selected]?.click()
  }

  private select(index: number): void {
    this.selected = (index + this.options.length) % this.options.length || 0
    this.options.forEach((entry, at) => entry.setAttribute('aria-selected', String(at === this.selected)))
    const current = this.options[this.selected]
    if (current) this.input.setAttribute('aria-activedescendant', current.id)
    else this.input.removeAttribute('aria-activedescendant')
    current?.scrollIntoView({ block: 'nearest' })
  }

  /** `known` results are there already, and stay. */
  private async run(known = 0): Promise<void> {
    const { only, input } = this
    const query = input.value
    try {
      const engine = await loadEngine()
      this.filters.hidden = !(await engine.head()).hasApi
      const answer = await engine.answer(query, { only, limit: known + resultsPerStep })
      if (query !== input.value || only !== this.only) return
      this.show(query, answer)
      this.select(known)
    } catch {
      this.status.textContent = strings.searchFailed
    }
  }

  private show(query: string, { results, total, terms }: Answer): void {
    this.shown = query
    this.terms = terms
    this.options = results.map(option)
    this.list.replaceChildren(...this.options)
    this.list.hidden = total === 0
    this.more.hidden = results.length === total
    this.input.setAttribute('aria-expanded', String(total > 0))
    const message = total > 0 ? strings.searchResults : strings.searchNothing
    this.status.textContent = query.trim() === '' ? '' : fillIn(message, { count: total, query })
    if (this.dialog.open) putInAddress(query.trim())
  }
}

export function setUpSearch(): void {
  const button = searchButton()
  if (!button) return
  let dialog: SearchDialog | undefined
  const open = (query?: string): void => (dialog ??= new SearchDialog()).open(query)
  button.onclick = () => open()
  const shared = new URLSearchParams(location.search).get(queryParameter)
  if (shared) open(shared)
  document.addEventListener('keydown', (event) => {
    const target = event.target as Element
    // The dialog's input keeps the focus for a moment after it closes.
    const isTyping =
      target.closest('input, textarea, select, [contenteditable]') && !target.closest('dialog:not([open])')
    const isCommand = event.ctrlKey || event.metaKey
    if (isCommand ? event.key.toLowerCase() !== 'k' : event.key !== '/' || isTyping) return
    event.preventDefault()
    open()
  })
}
