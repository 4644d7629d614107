import { cpSync, mkdirSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { inRepository, measure, remove } from './run.js'

const layout =
  '<!doctype html><html lang="en"><title>{{ .Title }}</title><main><h1>{{ .Title }}</h1>{{ .Content }}</main></html>'
const config = 'disableKinds = ["taxonomy", "term"]\nmarkup.goldmark.renderer.unsafe = true\n'

/** Sets up a Hugo site of the Markdown in `content`, and gives a function that times a cold build with its search index. */
export function hugoBuilder(content, files, cwd) {
  cpSync(content, join(cwd, 'content'), { recursive: true })
  // Hugo takes a folder with an index.md for one page.
  for (const file of files.filter((path) => /(^|\/)index\.md$/.test(path)))
    renameSync(join(cwd, 'content', file), join(cwd, 'content', file.replace(/index\.md$/, '_index.md')))
  mkdirSync(join(cwd, 'layouts/_default'), { recursive: true })
  for (const kind of ['single', 'list']) writeFileSync(join(cwd, `layouts/_default/${kind}.html`), layout)
  writeFileSync(join(cwd, 'config.toml'), config)
  return () => {
    remove(cwd, 'public', 'resources')
    const hugo = measure(cwd, ['hugo', '--quiet'])
    const pagefind = measure(cwd, [inRepository('node_modules/.bin/pagefind'), '--site', 'public', '--silent'])
    return { seconds: hugo.seconds + pagefind.seconds, megabytes: Math.max(hugo.megabytes, pagefind.megabytes) }
  }
}
