// The root of the bundle. A part's modules are not run until it is asked for.
export * as library from './index.js'

export const parts = {
  command: () => import('./cli/main.js'),
  compileProcess: () => import('./pipeline/compile-process.js'),
  compileThread: () => import('./pipeline/compile-thread.js'),
  indexThread: () => import('./pipeline/index-thread.js'),
  previewThread: () => import('./preview/thread.js'),
}
