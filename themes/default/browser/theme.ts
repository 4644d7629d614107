import { addHeadingLinks, fetchNextAhead, showCurrentSection } from './content.js'
import { addCopyButtons } from './copy.js'
import { setUpImages } from './images.js'
import { setUpMarks } from './marks.js'
import { offerMatches } from './not-found.js'
import { followScrollInOutline, showTitleInHeader } from './outline.js'
import { applyScheme, setUpSchemeChoice } from './scheme.js'
import { watchScrollers } from './scrollers.js'
import { setUpSearch } from './search-dialog.js'
import { setUpSidebar } from './sidebar.js'
import { setUpSlotFilter } from './slot-filter.js'
import { setUpTabs } from './tabs.js'

applyScheme()
document.documentElement.classList.add('ff-js')

document.addEventListener('DOMContentLoaded', () => {
  setUpSchemeChoice()
  setUpSearch()
  setUpSlotFilter()
  addHeadingLinks()
  addCopyButtons()
  setUpTabs()
  setUpSidebar()
  watchScrollers()
  followScrollInOutline()
  showTitleInHeader()
  setUpImages()
  showCurrentSection()
  setUpMarks()
  // The page is whole without them.
  offerMatches().catch(() => undefined)
})
addEventListener('load', fetchNextAhead)
