import type { Config } from '../../../config/config.js'

type Rgb = number[]

function fromHsl(hue: number, saturation: number, lightness: number): Rgb {
  const reach = saturation * Math.min(lightness, 1 - lightness)
  return [0, 8, 4].map((start) => {
    const turn = (start + hue / 30) % 12
    return 255 * (lightness - reach * Math.max(-1, Math.min(turn - 3, 9 - turn, 1)))
  })
}

/** As in `#36c`, `#3366cc`, `rgb(51, 102, 204)` or `hsl(220 60% 50%)`. */
function parseColour(written: string): Rgb | undefined {
  const [, hex] = /^#([\da-f]{3}|[\da-f]{6})$/i.exec(written) ?? []
  if (hex)
    return (hex.match(hex.length === 3 ? /./g : /../g) ?? []).map((part) => Number.parseInt(part.padEnd(2, part), 16))
  const [first, second, third] = written.match(/[\d.]+/g)?.map(Number) ?? []
  if (first === undefined || second === undefined || third === undefined || written.includes('var(')) return undefined
  if (written.startsWith('rgb')) return [first, second, third]
  return written.startsWith('hsl') ? fromHsl(first, second / 100, third / 100) : undefined
}

const hexOf = (colour: Rgb): string =>
  `#${colour.map((part) => Math.round(part).toString(16).padStart(2, '0')).join('')}`

/** The colour in hex, if it is written in a way that is understood. */
export function plainColour(written: string | undefined): string | undefined {
  const colour = parseColour(written ?? '')
  return colour && hexOf(colour)
}

/** As WCAG defines it. */
function luminanceOf(colour: Rgb): number {
  const [red = 0, green = 0, blue = 0] = colour.map((part) => {
    const share = part / 255
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4
  })
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue
}

// With these, text in the accent has a contrast of 4.5 on the theme's backgrounds, the tinted ones included.
const mostLuminanceOnLight = 0.135
const leastLuminanceOnDark = 0.3

function mixedUntil(colour: Rgb, towards: number, isReadable: (luminance: number) => boolean): string {
  let mixed = colour
  while (!isReadable(luminanceOf(mixed))) mixed = mixed.map((part) => part + (towards - part) * 0.02)
  return hexOf(mixed)
}

/** The old site's main colour, made darker and lighter until links in it can be read. In a grey they would look like text. */
export function accentOf(written: string | undefined): Config['colors'] {
  const colour = parseColour(written ?? '')
  if (!colour || Math.max(...colour) - Math.min(...colour) < 40) return undefined
  const light = mixedUntil(colour, 0, (luminance) => luminance <= mostLuminanceOnLight)
  return { accent: { light, dark: mixedUntil(colour, 255, (luminance) => luminance >= leastLuminanceOnDark) } }
}
