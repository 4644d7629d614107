import { decodeHTML } from 'entities'
import type { PhrasingContent, RootContent } from 'mdast'
import { element, text as textNode } from '../../../tree/builders.js'
import { anyOf } from '../../../util/patterns.js'
import { emoticonNamed } from '../emoticons.js'
import { wrapText } from '../flow.js'
import { linkAround } from '../links.js'
import type { MaskedText, Stretch } from './masked-text.js'
import { wikiImage, wikiLink } from './targets.js'

const effects: Record<string, (children: PhrasingContent[]) => PhrasingContent> = {
  '*': (children) => ({ type: 'strong', children }),
  _: (children) => ({ type: 'emphasis', children }),
  '-': (children) => ({ type: 'delete', children }),
  '+': (children) => element('u', {}, children),
  '^': (children) => element('sup', {}, children),
  '~': (children) => element('sub', {}, children),
  '??': (children) => element('cite', {}, children),
}

// All that means something in a line, as in `*bold*` or `[Page]`.
// No pattern can run past the next opener of its own kind, which keeps the scan linear.
const token = anyOf(
  {
    lineBreak: /(?<newline>\n|\\\\(?=\s|$)[ \t]*\n?)/u,
    escape: /\\(?<escaped>[^\p{L}\p{N}\s\uFFFC])/u,
    monospaced: /\{\{(?<code>(?:(?!\{\{)[^\n\uFFFC])+?\}*)\}\}/u,
    link: /\[(?<link>(?:\\[^\n[]|[^[\]\n\\])+)\]/u,
    picture: /!(?=(?<image>[^!\n\uFFFC]+)!)/u,
    address: /(?<![\p{L}\p{N}])(?<url>(?:https?|ftp):\/\/[^\s<>|\]\uFFFC]*[^\s<>|\]\uFFFC.,;:!?)*_'"])/u,
    entity: /(?<entity>&#?\w{2,8};)/u,
    emoticon: /(?<!\S)(?<emoticon>\((?:[/!?+\-*xiyn]|on|off|flag|flagoff|\*[rgby])\)|[:;]-?[)(PD])(?![^\s.,])/u,
    forcedMark: /\{(?<forced>[*_\-+^~]|\?\?)\}/u,
    mark: /(?<mark>[*_\-+^~]|\?\?)/u,
    macro: /(?<macro>\uFFFC)/u,
  },
  'gu',
)

const isWordy = (character: string | undefined): boolean => character !== undefined && /[\p{L}\p{N}]/u.test(character)
const isBlank = (character: string | undefined): boolean => character === undefined || /\s/.test(character)
const unescape = (text: string): string =>
  decodeHTML(text.replace(/\\([^\p{L}\p{N}\s\\])/gu, '$1').replace(/&(?!#?\w{2,8};)/g, '&amp;'))

/** Where each effect that is still open began, in the output and in the text. Effects end with their line. */
type Openers = Map<string, { index: number; offset: number }>

export function readInline(masked: MaskedText, { start, end }: Stretch, isInLink = false): RootContent[] {
  const source = masked.text.slice(start, end)
  const output: RootContent[] = []
  const openers: Openers = new Map()

  function effect(mark: string, from: number, to: number, isForced: boolean): RootContent[] {
    const [before, after] = [source[from - 1], source[to]]
    const opener = openers.get(mark)
    // Sub- and superscripts may stand inside a word, but then hold no space.
    const isInWord = mark === '^' || mark === '~'
    const canClose =
      isForced ||
      (!isBlank(before) && before !== mark && (isInWord || (!isWordy(after) && after !== mark && after !== '>')))
    const make = effects[mark]
    if (
      make &&
      opener &&
      canClose &&
      from > opener.offset &&
      !(isInWord && !isForced && /\s/.test(source.slice(opener.offset, from)))
    ) {
      for (const [other, { index }] of openers) if (index >= opener.index) openers.delete(other)
      return wrapText(output.splice(opener.index).slice(1), make)
    }
    const canOpen =
      isForced ||
      (!isBlank(after) && after !== mark && before !== mark && after !== '>' && (isInWord || !isWordy(before)))
    if (canOpen) openers.set(mark, { index: output.length, offset: to })
    else if (isInWord) openers.delete(mark)
    return [textNode(source.slice(from, to))]
  }

  function link(inside: string, from: number): RootContent[] | undefined {
    // The label may be an image, whose options follow a bar of their own.
    const [, label, target = '', tip] = /^(?:((?:![^!|]*\|[^!]*!|\\.|[^|])*)\|)?([^|]*)(?:\|(.*))?$/.exec(inside) ?? []
    const isWord = isWordy(source[from - 1]) && label === undefined
    if (isInLink || isWord || !/[\p{L}\p{N}]/u.test(target) || target.includes('\uFFFC')) return undefined
    const content = label?.trim()
      ? readInline(masked, { start: start + from + 1, end: start + from + 1 + label.length }, true)
      : undefined
    return wikiLink(unescape(target).trim(), content, tip, masked.context)
  }

  /** Undefined where the match is only text after all. */
  function nodesOf(groups: Record<string, string | undefined>, from: number, to: number): RootContent[] | undefined {
    const { newline, escaped, code, link: inside, image, url, entity, emoticon, forced, mark } = groups
    if (newline !== undefined) {
      openers.clear()
      const isLong = from - source.lastIndexOf('\n', from - 1) > 70
      return [newline === '\n' && (masked.isWrapped || isLong) ? textNode(' ') : { type: 'break' }]
    }
    if (escaped !== undefined) return [textNode(escaped)]
    if (code !== undefined) return [{ type: 'inlineCode', value: unescape(code) }]
    if (inside !== undefined) return link(inside, from)
    if (image !== undefined) return wikiImage(image)
    if (url !== undefined) return isInLink ? [textNode(url)] : linkAround(url, [])
    if (entity !== undefined) return [textNode(decodeHTML(entity))]
    if (emoticon !== undefined) {
      // (i) and (x) are common in prose, so they are pictures only at the start of a line or a cell.
      const isAmbiguous = /^\([xiyn]\)$/.test(emoticon) && source.slice(Math.max(0, from - 2), from).trim() !== ''
      return isAmbiguous ? undefined : [textNode(emoticonNamed(emoticon) ?? emoticon)]
    }
    const sign = forced ?? mark
    return sign === undefined ? masked.macros.get(start + from) : effect(sign, from, to, forced !== undefined)
  }

  const scanner = new RegExp(token)
  let done = 0
  for (let match; (match = scanner.exec(source));) {
    if (match.index > done) output.push(textNode(source.slice(done, match.index)))
    const nodes = nodesOf(match.groups ?? {}, match.index, scanner.lastIndex)
    if (!nodes) scanner.lastIndex = match.index + 1
    else if (match.groups?.image !== undefined) scanner.lastIndex += match.groups.image.length + 1
    done = nodes ? scanner.lastIndex : match.index
    for (const node of nodes ?? [])
      output.push(node.type === 'text' ? node : { position: masked.positionAt(start + match.index), ...node })
  }
  if (done < source.length) output.push(textNode(source.slice(done)))
  return output
}
