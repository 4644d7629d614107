import { isatty } from 'node:tty'
import picocolors from 'picocolors'

// Not isTTY: off a terminal that is undefined, for which the library colours whatever runs in CI.
const isTerminal = isatty(process.stderr.fd)

export const colours = picocolors.createColors(isTerminal && !process.env.NO_COLOR && process.env.TERM !== 'dumb')

/** Users' text must not move the cursor, recolour the screen, start a line of its own or give orders to a CI runner. */
export function printable(text: string): string {
  const plain = text.replace(/[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu, (character) =>
    /\s/.test(character) ? ' ' : '\uFFFD',
  )
  return process.env.GITHUB_ACTIONS === 'true' ? plain.replace(/##(?=\[)|^\s*:(?=:)/g, '$& ') : plain
}

/** As in 1,000. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',')

export function plural(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`
}

export function printFailure(message: string, hint?: string): void {
  console.error(`${colours.red('error')}: ${printable(message)}`)
  if (hint !== undefined) console.error(`  ${colours.cyan('hint')}: ${printable(hint)}`)
}

export function printWarning(message: string): void {
  console.error(`${colours.yellow('warning')}: ${printable(message)}`)
}

export function printNotice(message: string): void {
  console.error(printable(message))
}
