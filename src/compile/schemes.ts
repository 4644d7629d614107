import type { Element } from 'hast'
import { classesOf } from './hast.js'

// Pictures that are for the light or the dark colour scheme only.

/** As in `a.png#only-dark`, or GitHub's `a.png#gh-dark-mode-only`. */
const schemeFragment = /#(?:only-(?<after>light|dark)|(?:gh-)?(?<before>light|dark)-mode-only)$/

const classesByScheme = {
  light: ['light-only', 'light-mode-only', 'dark:hidden', 'dark:sl-hidden'],
  dark: ['dark-only', 'dark-mode-only', 'dark:block', 'light:sl-hidden'],
}

function showOnlyIn(scheme: string, element: Element): void {
  element.properties.className = [...classesOf(element), `only-${scheme}`]
}

/** Gives an image our class for the scheme that its address or another theme's class names. */
export function markScheme(image: Element): void {
  const { src } = image.properties
  const { 0: fragment, groups } = (src?.includes('#') && schemeFragment.exec(src)) || { 0: '', groups: undefined }
  if (fragment) image.properties.src = src?.slice(0, -fragment.length)
  const classes = classesOf(image)
  const [byClass] =
    Object.entries(classesByScheme).find(([, names]) => names.some((name) => classes.includes(name))) ?? []
  const scheme = groups?.after ?? groups?.before ?? byClass
  if (scheme !== undefined) showOnlyIn(scheme, image)
}

/** A `<picture>` would follow the system's scheme and not the reader's choice, so it becomes two images. */
export function splitByScheme(picture: Element): void {
  const parts = picture.children.filter((node) => node.type === 'element')
  const image = parts.find(({ tagName }) => tagName === 'img')
  const sources = parts.filter(({ tagName }) => tagName === 'source')
  const isFor = (scheme: string, { properties }: Element): boolean =>
    String(properties.media).replaceAll(' ', '') === `(prefers-color-scheme:${scheme})`
  if (!image || sources.length === 0 || !sources.every((one) => isFor('light', one) || isFor('dark', one))) return
  picture.tagName = 'span'
  picture.children = ['light', 'dark'].map((scheme) => {
    const srcSet = sources.find((source) => isFor(scheme, source))?.properties.srcSet
    const own = srcSet === undefined ? {} : { src: srcSet.trim().split(/\s/)[0], srcSet: undefined }
    const copy = { ...image, properties: { ...image.properties, ...own } }
    showOnlyIn(scheme, copy)
    return copy
  })
}
