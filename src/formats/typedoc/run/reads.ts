import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { resolve } from 'node:path'
import type { Answer } from './messages.js'

/** Notes each file that this process reads or fails to find. The compiler and TypeDoc use only these functions for that. */
export function recordReads({ read, missing }: Pick<Answer, 'read' | 'missing'>): void {
  for (const name of ['readFileSync', 'statSync', 'existsSync'] as const) {
    const original = fs[name] as (...given: unknown[]) => unknown
    const recording = (path: unknown, ...rest: unknown[]): unknown => {
      let result: unknown
      try {
        return (result = original(path, ...rest))
      } finally {
        if (typeof path === 'string' && (result === undefined || result === false)) missing.push(resolve(path))
        else if (typeof path === 'string' && name === 'readFileSync') read.push(resolve(path))
      }
    }
    Object.assign(fs, { [name]: recording })
  }
  syncBuiltinESMExports()
}
