import { ContentError, type Report } from '../model/diagnostic.js'
import { detectEncoding, iconv } from '../util/encodings.js'

export const encodingHint = "name its code page in the source's encoding, as in encoding: 'shift_jis'"

export function reportDamagedBytes(line: number, hint: string, report: Report): void {
  report('garbled-text', 'the file is not valid UTF-8; its damaged bytes are shown as \uFFFD', {
    at: { line },
    hint,
  })
}

function reportGuess(encoding: string, text: string, report: Report): void {
  const detail = { hint: `save it as UTF-8, or ${encodingHint}` }
  const countOf = (pattern: RegExp): number => text.match(pattern)?.join('').length ?? 0
  if (encoding === 'utf-8')
    reportDamagedBytes(text.slice(0, text.indexOf('\uFFFD')).split('\n').length, detail.hint, report)
  // Western languages scatter their accents; other scripts come out as whole words of them.
  else if (countOf(/[^\s -~]{4,}/g) * 2 > countOf(/[^\s -~]/g))
    report('garbled-text', 'the file is not UTF-8; it was read as Windows-1252, which seems wrong', detail)
  else report('guessed-encoding', 'the file is not valid UTF-8; it was read as Windows-1252', detail)
}

/** A file's text in any common encoding, without its byte-order mark and with every line ending as \n. */
export function decodeText(bytes: Buffer, report?: Report, stated?: string): string {
  const { name, guessed } = detectEncoding(bytes, stated)
  const text = name === 'utf-8' ? bytes.toString() : iconv().decode(bytes, name)
  if (report && text.slice(0, 1000).split('\0').length > 4) {
    throw new ContentError('unreadable-page', 'this is a binary file, not text', {
      hint: 'save it as plain text, or give it the extension of its real format',
    })
  }
  if (guessed && report) reportGuess(name, text, report)
  return text
    .replace(/^\uFEFF+/, '')
    .replace(/\r\n?/g, '\n')
    .replaceAll('\0', '\uFFFD')
}
