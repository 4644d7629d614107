import type { CodeRoot } from './modules.js'

/** A public module, which is to have a page. */
export interface PythonDocument {
  module: string
  root: CodeRoot
  /** The packages of the source that have pages. */
  published: string[]
}

/** Whether a module is part of its package's API, by its dotted name from that package. */
export function isPublicModule(path: string): boolean {
  return !path.split('.').some((name) => /^(?:_|tests?$|test_|conftest$)/.test(name))
}
