import { element, text } from '../tree/builders.js'
import { asLine, placeholder, type BuiltIn } from './context.js'
import { parameter } from './parameters.js'

/** For the frames that `confluence.embedHosts` allows, which load with their page and so must not start to play. */
function stillPlayerOf({ hostname, pathname, searchParams, href }: URL): string {
  const watched = /(^|\.)youtube\.com$/.test(hostname) ? searchParams.get('v') : null
  const video = hostname === 'youtu.be' ? pathname.slice(1) : watched
  if (video) return `https://www.youtube.com/embed/${encodeURIComponent(video)}`
  return hostname === 'vimeo.com' && /^\/\d+$/.test(pathname) ? `https://player.vimeo.com/video${pathname}` : href
}

export const embed: BuiltIn = (macro, { source }) => {
  const address = parameter(macro, 'src', 'url', '')
  if (address === undefined) return placeholder(macro)
  const title = parameter(macro, 'title', 'name', ...(macro.name === 'frame' ? [''] : [])) ?? address
  const url = /^https?:\/\//.test(address) && URL.canParse(address) ? new URL(address) : undefined
  if (!url || !source.embedHosts?.includes(url.hostname))
    return asLine(macro, { type: 'frame', url: address, children: [text(title)] })
  const sandbox = ['allow-scripts', 'allow-same-origin', 'allow-popups', 'allow-presentation']
  return element('iframe', {
    src: stillPlayerOf(url),
    title,
    className: ['embed'],
    loading: 'lazy',
    sandbox,
    allowFullScreen: true,
  })
}

/** It is sanitised with the page's other raw HTML. */
export const rawHtml: BuiltIn = (macro) =>
  macro.text === undefined ? macro.children : { type: 'html', value: macro.text }
