import { disableTypes, imageSize, types } from 'image-size'
import { readRange } from '../sources/read.js'

export interface Size {
  width: number
  height: number
}

const shownByBrowsers = ['png', 'jpg', 'gif', 'webp', 'svg', 'heif', 'bmp']
disableTypes(types.filter((type) => !shownByBrowsers.includes(type)))

/** A photo's size can follow its thumbnail and colour profile. */
const lengthsToRead = [4096, 512_000]
/** A drawing with no size of its own fills the text's width. */
const textWidth = 768

function sizeIn(start: Buffer): Size {
  const { width, height, type, orientation = 1 } = imageSize(start)
  const isStretched = type === 'svg' && !/<svg[^>]*\s(?:width|height)=["'][\d.]+[a-z]*["']/.test(start.toString())
  if (isStretched) return { width: textWidth, height: Math.round((textWidth * height) / width) }
  return orientation > 4 ? { width: height, height: width } : { width, height }
}

/** Undefined for a file that is no picture, which is then shown as well as a browser can. */
export function sizeOfImage(disk: string): Size | undefined {
  for (const length of lengthsToRead) {
    try {
      const size = sizeIn(readRange(disk, 0, length))
      if (size.width > 0 && size.height > 0) return size
    } catch {
      // It may be further on.
    }
  }
  return undefined
}

/** The width and height that an image's attributes lack, in the picture's proportions. */
export function missingDimensions(attributes: string, { width, height }: Size): Partial<Size> {
  const stated = new Map(Array.from(attributes.matchAll(/ ([\w-]+)="([^"]*)"/g), ([, name, value]) => [name, value]))
  if (/width|height/.test(stated.get('style') ?? '')) return {}
  const [ownWidth, ownHeight] = ['width', 'height'].map((name) => stated.get(name)?.replace(/px$/, ''))
  const scaled = (length: string, ratio: number): number | undefined => Math.round(Number(length) * ratio) || undefined
  if (ownWidth !== undefined) return ownHeight === undefined ? { height: scaled(ownWidth, height / width) } : {}
  return ownHeight === undefined ? { width, height } : { width: scaled(ownHeight, width / height) }
}
