import type { Root as HastRoot } from 'hast'
import type { Root } from 'mdast'
import { unified, type Transformer } from 'unified'
import type { VFile } from 'vfile'
import type { Settings } from '../config/settings.js'
import { toHast, type RenderOptions } from './render.js'
import { UnifiedPlugins } from './unified-plugins.js'

/** The unified processor that takes every page from mdast to hast, and through the user's rehype plugins. */
export function pageProcessor(
  settings: Settings,
): (tree: Root, file: VFile, options: RenderOptions) => Promise<HastRoot> {
  const own = new UnifiedPlugins('rehypePlugins', settings)
  // Not in `file.data`, where the user's plugins would see them.
  const optionsByFile = new WeakMap<VFile, RenderOptions>()
  const optionsOf = (file: VFile): RenderOptions => optionsByFile.get(file) as RenderOptions

  const render = (): Transformer<Root, HastRoot> => (tree, file) => toHast(tree, optionsOf(file))
  const runOwn = (): Transformer<HastRoot> => (tree, file) => own.run(tree, file, optionsOf(file).report)
  const processor = unified().use(render).use(runOwn).freeze()
  return (tree, file, options) => {
    optionsByFile.set(file, options)
    return processor.run(tree, file)
  }
}
