import { compareText } from '../util/collections.js'
import { encodeNumber, hashText } from './format.js'

/** One term's postings: a chain of blocks, each of which ends in the address of the next. */
interface Chain {
  term: string
  /** That of another term with the same hash. */
  twin?: Chain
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
  private readonly chains: Chain[] = []
  /** A term is found by its hash where it stands, since `eachLine` would make two strings for every posting. */
  private readonly byHash = new Map<number, Chain>()
  private bytes = Buffer.allocUnsafe(1 << 16)
  private length = 0

  /** Pages must be added in the order of their ids. */
  add(page: number, terms: string): void {
    for (let start = 0; start < terms.length;) {
      const space = terms.indexOf(' ', start)
      const end = terms.indexOf('\n', space)
      const chain = this.chainOf(terms, start, space)
      const step = encodeNumber(page - chain.lastPage)
      this.append(chain, step, 0, step.length)
      this.append(chain, terms, space + 1, end)
      chain.lastPage = page
      start = end + 1
    }
  }

  /** Each term with its postings, in order. */
  *sorted(): Generator<[term: string, postings: string]> {
    for (const { term, first, at, blocks } of this.chains.sort((a, b) => compareText(a.term, b.term))) {
      let [postings, start] = ['', first]
      for (let block = 0; block < blocks - 1; block++) {
        postings += this.bytes.toString('latin1', start, start + roomIn(block))
        start = this.bytes.readUInt32LE(start + roomIn(block))
      }
      yield [term, postings + this.bytes.toString('latin1', start, at)]
    }
  }

  private chainOf(text: string, start: number, end: number): Chain {
    // Only such a small number is a key without being boxed.
    const hash = hashText(text, start, end) >>> 2
    const twin = this.byHash.get(hash)
    for (let chain = twin; chain; chain = chain.twin)
      if (chain.term.length === end - start && text.startsWith(chain.term, start)) return chain
    const first = this.newBlock(0)
    // The copy frees the page's whole string, which a slice of it would keep alive.
    const term = Buffer.from(text.slice(start, end)).toString()
    const chain = { term, twin, first, at: first, end: first + roomIn(0), blocks: 1, lastPage: 0 }
    this.chains.push(chain)
    this.byHash.set(hash, chain)
    return chain
  }

  private append(chain: Chain, text: string, start: number, end: number): void {
    for (let index = start; index < end; index++) {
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
