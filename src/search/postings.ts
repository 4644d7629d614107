import { compareText } from '../util/collections.js'
import { eachLine, encodeNumber } from './format.js'

/** One term's postings: a chain of blocks, each of which ends in the address of the next. */
interface Chain {
  first: number
  /** Where the next byte goes, and where the block's room ends. */
  at: number
  end: number
  blocks: number
  lastPage: number
}

const addressSize = 4
/** Most terms are rare, so a chain's blocks start small. */
const roomIn = (block: number): number => 8 << Math.min(block, 5)

/** Turns pages' terms into terms' postings. A large site has tens of millions of them, so they are bytes in one buffer. */
export class PostingsBuilder {
  private readonly chains = new Map<string, Chain>()
  private bytes = Buffer.allocUnsafe(1 << 16)
  private length = 0

  /** Pages must be added in the order of their ids. */
  add(page: number, terms: string): void {
    eachLine(terms, (term, entries) => {
      let chain = this.chains.get(term)
      if (!chain) {
        const first = this.newBlock(0)
        chain = { first, at: first, end: first + roomIn(0), blocks: 1, lastPage: 0 }
        // The copy frees the page's whole string, which a slice of it would keep alive.
        this.chains.set(Buffer.from(term).toString(), chain)
      }
      this.append(chain, encodeNumber(page - chain.lastPage))
      this.append(chain, entries)
      chain.lastPage = page
    })
  }

  /** Each term with its postings, in order. */
  *sorted(): Generator<[term: string, postings: string]> {
    for (const [term, { first, at, blocks }] of [...this.chains].sort((a, b) => compareText(a[0], b[0]))) {
      let [postings, start] = ['', first]
      for (let block = 0; block < blocks - 1; block++) {
        postings += this.bytes.toString('latin1', start, start + roomIn(block))
        start = this.bytes.readUInt32LE(start + roomIn(block))
      }
      yield [term, postings + this.bytes.toString('latin1', start, at)]
    }
  }

  private append(chain: Chain, text: string): void {
    for (let index = 0; index < text.length; index++) {
      if (chain.at === chain.end) {
        chain.at = this.newBlock(chain.blocks)
        this.bytes.writeUInt32LE(chain.at, chain.end)
        chain.end = chain.at + roomIn(chain.blocks++)
      }
      this.bytes[chain.at++] = text.charCodeAt(index)
    }
  }

  private newBlock(number: number): number {
    const start = this.length
    this.length += roomIn(number) + addressSize
    if (this.length > this.bytes.length) {
      // The system gives memory only for the part that is written to.
      const larger = Buffer.allocUnsafe(this.bytes.length * 2)
      this.bytes.copy(larger)
      this.bytes = larger
    }
    return start
  }
}
