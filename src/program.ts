// The root of the bundle. A part's modules are not run until it is asked for.
export * as library from './index.js'

export const parts: Record<string, () => Promise<{ start: () => unknown }>> = {
  command: () => import('./cli/main.js'),
  compileProcess: () => import('./pipeline/compile-process.js'),
  poolThread: () => import('./pipeline/thread.js'),
  previewThread: () => import('./preview/thread.js'),
}
