import type { CompiledDocument, PageBody } from '../model/compiled.js'
import { digest } from '../util/hash.js'
import { readExtent, type Location } from './pack-file.js'

/** A compiled document as bytes, which cross threads and reach the disk with no more work. */
export interface PackedDocument {
  /** JSON. */
  summary: string
  /** The bodies of its pages, then its highlighted code. */
  parts: { bytes: Uint8Array; digest: string }[]
}

// A body is five texts behind their lengths, so that each reader decodes only what it needs.
const headSize = 5 * 4

function packBody({ html, terms, markdown, sections, ...rest }: PageBody): Buffer {
  const texts = [html, terms, markdown, sections, JSON.stringify(rest)]
  const bytes = Buffer.allocUnsafeSlow(texts.reduce((sum, text) => sum + Buffer.byteLength(text), headSize))
  let end = headSize
  for (const [index, text] of texts.entries()) bytes.writeUInt32LE((end += bytes.write(text, end)), index * 4)
  return bytes
}

export function pack({ summary, bodies, highlighted }: CompiledDocument): PackedDocument {
  const parts = [...bodies.map(packBody), new TextEncoder().encode(JSON.stringify(highlighted))]
  return { summary: JSON.stringify(summary), parts: parts.map((bytes) => ({ bytes, digest: digest(bytes) })) }
}

type Rest = Pick<PageBody, 'heading' | 'fragments' | 'outline' | 'frontMatter' | 'opening'>

export class PackedBody implements PageBody {
  private parsedRest: Rest | undefined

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
    return this.rest().fragments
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
