import { encodePath } from '../../../../util/paths.js'
import { isExternal } from '../../../../util/urls.js'
import { textAt } from '../../values.js'

// Jekyll's templates put the site's address before a path, and Fanfold makes every link relative. So a noncharacter marks
// that address wherever it goes, and the two are taken out of the finished text together.

const siteMark = '\uFDD7'
/** Before a post's name, by which the link step finds the post. */
const nameMark = '\uFDD8'

export const withoutMarks = (text: string): string => text.replace(/[\uFDD7\uFDD8]/g, '')

const pathIn = (written: string): string => encodePath(written.trim().replace(/^["'/]+|["']$/g, ''))

export class SiteAddress {
  readonly url: string
  readonly baseurl: string
  private readonly prefix: RegExp

  constructor(config: unknown) {
    this.url = siteMark + (textAt(config, 'url') ?? '')
    this.baseurl = siteMark + (textAt(config, 'baseurl') ?? '')
    const either = [this.url, this.baseurl]
      .sort((a, b) => b.length - a.length)
      .map((text) => text.replace(/[^\w\uFDD7]/g, (character) => `[${character.replace(/[\\\]^]/, '\\$&')}]`))
    this.prefix = new RegExp(`(?:(?:${either.join('|')})/*)+${nameMark}?`, 'g')
  }

  /** For the filters `relative_url` and `absolute_url`. */
  of(path: string): string {
    return isExternal(path) ? path : `${this.baseurl}/${path.replace(/^\//, '')}`
  }

  /** For the tags `link` and `post_url`. */
  ofTag(name: string, written: string): string {
    return name === 'link' ? this.of(pathIn(written)) : nameMark + pathIn(written)
  }

  /** The text with paths from the top of the source. The site's own address stays where no path follows it. */
  settled(text: string): string {
    const settle = (prefix: string, offset: number): string => {
      if (prefix.endsWith(nameMark)) return ''
      if (prefix.endsWith('/')) return '/'
      const next = text.slice(offset + prefix.length, offset + prefix.length + 20)
      // An empty address may stand before any link.
      if (withoutMarks(prefix) === '' && /^(?:#|[a-z]+:\S)/.test(next)) return ''
      return isExternal(withoutMarks(prefix)) && !/^\w/.test(next) ? prefix : '/'
    }
    return withoutMarks(text.replace(this.prefix, settle))
  }
}
