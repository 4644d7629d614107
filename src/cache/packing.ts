import type { CompiledDocument, PageBody } from '../model/compiled.js'
import { digest } from '../util/hash.js'
import { readExtent, type Extent, type Location } from './pack-file.js'

/** A compiled document as bytes, which cross threads and reach the disk with no more work. */
export interface PackedDocument {
  /** JSON. */
  summary: string
  /** The bodies of its pages, then its highlighted code. */
  bytes: Uint8Array<ArrayBuffer>
  /** Where each of those lies in `bytes`. */
  parts: Extent[]
}

// A body is six texts behind their lengths, so that each reader decodes only what it needs.
const headSize = 6 * 4

function textsOf({ html, terms, markdown, sections, fragments, ...rest }: PageBody): string[] {
  return [html, terms, markdown, sections, JSON.stringify(rest), JSON.stringify(fragments)]
}

export function pack({ summary, bodies, highlighted }: CompiledDocument): PackedDocument {
  const bodyTexts = bodies.map(textsOf)
  const code = JSON.stringify(highlighted)
  let size = Buffer.byteLength(code) + bodies.length * headSize
  for (const texts of bodyTexts) for (const text of texts) size += Buffer.byteLength(text)
  const bytes = Buffer.allocUnsafeSlow(size)
  const parts: Extent[] = []
  let start = 0
  function endPart(end: number): void {
    parts.push([start, end - start, digest(bytes.subarray(start, end))])
    start = end
  }
  for (const texts of bodyTexts) {
    let end = start + headSize
    for (const [index, text] of texts.entries()) {
      end += bytes.write(text, end)
      bytes.writeUInt32LE(end - start, start + index * 4)
    }
    endPart(end)
  }
  endPart(start + bytes.write(code, start))
  return { summary: JSON.stringify(summary), bytes, parts }
}

type Rest = Pick<PageBody, 'heading' | 'outline' | 'frontMatter' | 'opening'>

export class PackedBody implements PageBody {
  private parsedRest: Rest | undefined
  private parsedFragments: PageBody['fragments'] | undefined

  constructor(private readonly bytes: Buffer) {}

  get html(): string {
    return this.text(0)
  }
  get terms(): string {
    return this.text(1)
  }
  get markdown(): string {
    return this.text(2)
  }
  get sections(): string {
    return this.text(3)
  }
  get opening(): string | undefined {
    return this.rest().opening
  }
  get heading(): string {
    return this.rest().heading
  }
  get fragments(): PageBody['fragments'] {
    return (this.parsedFragments ??= JSON.parse(this.text(5)) as PageBody['fragments'])
  }
  get outline(): PageBody['outline'] {
    return this.rest().outline
  }

  get frontMatter(): PageBody['frontMatter'] {
    return this.rest().frontMatter
  }

  private rest(): Rest {
    return (this.parsedRest ??= JSON.parse(this.text(4)) as Rest)
  }

  private text(index: number): string {
    const start = index === 0 ? headSize : this.bytes.readUInt32LE(index * 4 - 4)
    return this.bytes.toString('utf8', start, this.bytes.readUInt32LE(index * 4))
  }
}

/** The search terms of a stored body. */
export function termsAt(location: Location): string {
  return new PackedBody(readExtent(location)).terms
}
