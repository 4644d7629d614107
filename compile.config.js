// Compiles the package into dist/: types with tsc; the program and the browser's files with esbuild.
import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { build } from 'esbuild'

rmSync('dist', { recursive: true, force: true })
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
execFileSync(process.execPath, [tsc, '--noCheck', '--emitDeclarationOnly'], { stdio: 'inherit' })

// Loading hundreds of small modules would take longer than a rebuild does, so a library is bundled unless it is in
// `dependencies`. Those are large and rarely needed, or the public types refer to them. Of Shiki, only the grammars are.
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
const external = Object.keys(dependencies).map((name) => (name === 'shiki' ? 'shiki/langs' : name))
const program = await build({
  entryPoints: [
    'index',
    'formats/fandoc/index',
    'cli/main',
    'pipeline/compile-process',
    'pipeline/compile-thread',
    'pipeline/index-thread',
    'preview/thread',
    'search/folder',
  ].map((name) => `src/${name}.ts`),
  outdir: 'dist/src',
  chunkNames: 'chunks/[name]-[hash]',
  external,
  sourcemap: true,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  metafile: true,
})
chmodSync('dist/src/cli/main.js', 0o755)

// Classic scripts, because browsers refuse modules on file:// pages.
const forBrowsers = { bundle: true, minify: true, format: 'iife', target: ['chrome123', 'firefox125', 'safari17.5'] }
await build({
  entryPoints: {
    theme: 'themes/default/browser/theme.ts',
    search: 'themes/default/browser/search.ts',
    preview: 'src/preview/browser.ts',
    default: 'themes/default/styles/index.css',
    plain: 'themes/plain/plain.css',
  },
  outdir: 'dist/browser',
  ...forBrowsers,
})

// One script for each language, so that a site loads only its own.
const exportsOf = (name) => Object.keys(JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8')).exports)
const stemmed = exportsOf('@orama/stemmers')
const languageScripts = await Promise.all(
  exportsOf('@orama/stopwords').map((path) => {
    const name = path.slice('./'.length)
    const stemmer = stemmed.includes(path)
      ? `import { stemmer } from '@orama/stemmers/${name}'`
      : 'const stemmer = undefined'
    const extras = name === 'english' ? "import * as extras from './src/search/english.ts'" : 'const extras = {}'
    const contents = [
      stemmer,
      extras,
      `import { stopwords } from '@orama/stopwords/${name}'`,
      'fanfoldData({ stem: stemmer, commonWords: stopwords, ...extras })',
    ].join('\n')
    return build({
      ...forBrowsers,
      stdin: { contents, resolveDir: '.' },
      outfile: `dist/browser/languages/${name}.js`,
      charset: 'utf8',
      metafile: true,
    })
  }),
)

const packages = [program, ...languageScripts]
  .flatMap(({ metafile }) => Object.keys(metafile.inputs))
  .flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [])
const notices = [...new Set(packages)].sort().map((folder) => {
  const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
  return `${name} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`
})
writeFileSync('dist/bundled-licences.txt', notices.join('\n\n'))

// Installs from git share one version number, so the cache tells them apart by this.
const id = createHash('sha256')
for (const file of readdirSync('dist', { recursive: true }).sort()) {
  if (file.endsWith('.js')) id.update(readFileSync(`dist/${file}`))
}
writeFileSync('dist/build-id', id.digest('hex'))
