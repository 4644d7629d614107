import type { Strings } from '../../../src/model/strings.js'
import type { NavItem, NavList, Template } from '../../../src/model/theme.js'
import { html, type Html } from '../../../src/util/html.js'
import { fillIn } from '../../../src/util/placeholders.js'
import { headerLinks } from './header.js'
import { languageAttributes } from './language.js'

function item({ label, badge, href, current, children, branch }: NavItem, strings: Strings): Html {
  const link =
    href === undefined
      ? html`<span>${label}</span>`
      : html`<a href="${href}"${current && html` aria-current="page"`}>${badge && html`<span class="badge badge-${badge.colour}">${badge.text}</span> `}${label}</a>`
  return html`<li${branch && html` data-branch="${branch}"`}>${link}${children && list(children, strings)}</li>`
}

const written = new WeakMap<NavItem, Html>()

function remembered(entry: NavItem, strings: Strings): Html {
  if (entry.children ?? entry.current) return item(entry, strings)
  const markup = written.get(entry) ?? item(entry, strings)
  written.set(entry, markup)
  return markup
}

function list({ items, rest }: NavList, strings: Strings): Html {
  const more =
    rest &&
    html`<li data-rest="${rest.branch}"><a href="${rest.href}">${fillIn(strings.showAll, { count: rest.total })}</a></li>`
  return html`<ul>${items.map((entry) => remembered(entry, strings))}${more}</ul>`
}

// As a popover it opens on a phone without JavaScript; wider screens show it always.
export const sidebar: Template = (view) => {
  const { site, sidebar } = view
  if (sidebar.items.length === 0) return html``
  const links = site.links.length > 0 && html`<div class="ff-links">${headerLinks(site)}</div>`
  return html`<nav id="ff-sidebar" popover${languageAttributes(site, view)} aria-label="${site.strings.navigation}">${links}${list(sidebar, site.strings)}</nav>`
}
