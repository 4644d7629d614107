import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

// This module runs from src/ under test and from dist/ otherwise, so the depth is not fixed.
let root = dirname(fileURLToPath(import.meta.url))
while (!existsSync(join(root, 'package.json')) && dirname(root) !== root) root = dirname(root)

/** A file of the installed fanfold package. */
export function packageFile(path: string): string {
  return join(root, path)
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string }).version
}
