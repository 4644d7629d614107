// Compiles the package into dist/: types with tsc; the program and the browser's files with esbuild.
import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import {
  appendFileSync,
  chmodSync,
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { createRequire } from 'node:module'
import { deflateRawSync } from 'node:zlib'
import { build } from 'esbuild'

rmSync('dist', { recursive: true, force: true })
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
execFileSync(process.execPath, [tsc, '--noCheck', '--emitDeclarationOnly'], { stdio: 'inherit' })

// Loading hundreds of small modules would take longer than a rebuild does, so a library is bundled unless it is in
// `dependencies`. Those are large and rarely needed, or the public types refer to them. Of Shiki, only the grammars are.
const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
const external = Object.keys(dependencies)
  .filter((name) => !['unified', 'vfile'].includes(name))
  .map((name) => (name === 'shiki' ? 'shiki/langs' : name))
const forNode = { outdir: 'dist/src', outbase: 'src', external, bundle: true, platform: 'node', target: 'node20' }
// Only `mcp` needs these. Installed, they would be 18 MB.
const ofMcp = {
  '@modelcontextprotocol/server': 'McpServer',
  '@modelcontextprotocol/server/stdio': 'serveStdio',
  zod: 'z',
}
const program = await build({
  ...forNode,
  entryPoints: ['src/program.ts'],
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  alias: {
    '@babel/parser': './script-parser.cjs',
    liquidjs: './liquid.cjs',
    ...Object.fromEntries(Object.keys(ofMcp).map((name) => [name, './mcp-sdk.cjs'])),
  },
  external: [...external, './script-parser.cjs', './liquid.cjs', './mcp-sdk.cjs'],
  define: { 'import.meta.url': 'bundleUrl' },
  banner: { js: "'use strict'; const bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
  minifyWhitespace: true,
  legalComments: 'none',
  lineLimit: 200,
  sourcemap: true,
  metafile: true,
})
// Only `init` needs the one, and only templates the other. They would be a sixth of the bundle.
const rareLibraries = await build({
  ...forNode,
  entryPoints: { 'script-parser': '@babel/parser', liquid: 'liquidjs' },
  outExtension: { '.js': '.cjs' },
  minifyWhitespace: true,
  metafile: true,
})
const mcpSdk = await build({
  ...forNode,
  stdin: {
    contents: Object.entries(ofMcp)
      .map(([from, name]) => `export { ${name} } from '${from}'`)
      .join('\n'),
    resolveDir: '.',
  },
  outdir: undefined,
  outfile: 'dist/src/mcp-sdk.cjs',
  minifyWhitespace: true,
  metafile: true,
})
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
const bundle = readFileSync('dist/src/program.cjs', 'utf8')
  // One character beyond ASCII, which esbuild leaves in patterns, would double the memory that the text takes.
  .replace(/[\x80-\uffff]/g, escaped)
writeFileSync('dist/src/program.cjs', bundle)
await build({
  ...forNode,
  entryPoints: [
    'src/formats/fandoc/index.ts',
    'src/search/folder.ts',
    'src/util/stats-thread.ts',
    'src/formats/typedoc/run/child.ts',
  ],
  format: 'esm',
  sourcemap: true,
})

// What Node is told to run only loads the bundle, and asks for a part of it. Node's compile cache, which came with 22.8,
// holds for a whole process, so the library leaves it alone.
const loading = (up, preamble = '') =>
  `import module from 'node:module'\n${preamble}const { library, parts } = module.createRequire(import.meta.url)('${up}/program.cjs')\n`
const starting = (part) =>
  `${loading('..', 'module.enableCompileCache?.()\n')}export default await (await parts.${part}()).start()\n`
const { library } = createRequire(import.meta.url)('./dist/src/program.cjs')
const entries = {
  index: `${loading('.')}export const { ${Object.keys(library).join(', ')} } = library\n`,
  'cli/main': `#!/usr/bin/env node\n${starting('command')}`,
  'pipeline/compile-process': starting('compileProcess'),
  'pipeline/thread': starting('poolThread'),
  'preview/thread': starting('previewThread'),
}
for (const [name, text] of Object.entries(entries)) writeFileSync(`dist/src/${name}.js`, text)
chmodSync('dist/src/cli/main.js', 0o755)

/** The licences of the libraries that these results of esbuild hold. */
function noticesOf(results) {
  const packages = results
    .flatMap(({ metafile }) => Object.keys(metafile.inputs))
    .flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [])
  const notices = [...new Set(packages)].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
    return `${name} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`
  })
  return notices.join('\n\n')
}

/** A file that is copied into users' sites carries the licences of what it holds. */
async function buildForSites(options) {
  const result = await build({ ...forBrowsers, ...options, metafile: true })
  for (const [file, metafile] of Object.entries(result.metafile.outputs)) {
    const notices = noticesOf([{ metafile }])
    if (notices) appendFileSync(file, `/*! ${notices.replaceAll('*/', '* /')} */\n`)
  }
  return result
}

// Classic scripts, because browsers refuse modules on file:// pages.
const forBrowsers = { bundle: true, minify: true, format: 'iife', target: ['chrome123', 'firefox125', 'safari17.5'] }
await buildForSites({
  entryPoints: [
    { out: 'theme', in: 'themes/default/browser/theme.ts' },
    { out: 'search', in: 'themes/default/browser/search.ts' },
    { out: 'previews', in: 'themes/default/browser/previews.ts' },
    { out: 'diagrams', in: 'themes/default/browser/diagrams.ts' },
    { out: 'frames', in: 'themes/default/browser/frames.ts' },
    { out: 'components', in: 'themes/default/styles/components/index.css' },
    { out: 'preview', in: 'src/preview/browser.ts' },
    { out: 'default', in: 'themes/default/styles/index.css' },
    { out: 'openapi', in: 'themes/default/styles/openapi.css' },
    { out: 'previews', in: 'themes/default/styles/previews.css' },
    { out: 'plain', in: 'themes/plain/plain.css' },
  ],
  outdir: 'dist/browser',
  external: ['*.woff2'],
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
    return buildForSites({
      stdin: { contents, resolveDir: '.' },
      outfile: `dist/browser/languages/${name}.js`,
      charset: 'utf8',
    })
  }),
)

// Unpacked, the icons would be 11 MB.
mkdirSync('dist/icons')
const iconSets = Object.keys(devDependencies).filter((name) => name.startsWith('@iconify-json/'))
const iconNotices = iconSets.map((folder) => {
  const read = (file) => JSON.parse(readFileSync(`node_modules/${folder}/${file}`, 'utf8'))
  const { prefix, icons, aliases = {}, width = 16, height = 16 } = read('icons.json')
  const shards = {}
  for (const [name, { parent = name, rotate, hFlip, vFlip }] of Object.entries({ ...aliases, ...icons })) {
    const icon = icons[parent]
    if (!icon || rotate || hFlip || vFlip) continue
    ;(shards[name[0]] ??= {})[name] = [icon.width ?? width, icon.height ?? height, icon.body]
  }
  for (const [letter, shard] of Object.entries(shards))
    writeFileSync(`dist/icons/${prefix}-${letter}.deflate`, deflateRawSync(JSON.stringify(shard), { level: 4 }))
  const { name, author, license } = read('info.json')
  const notice = `${name}, by ${author.name} (${author.url})\nLicence: ${license.title} (${license.url})\n`
  writeFileSync(`dist/icons/${prefix}.txt`, notice)
  return notice
})

// The theme's style sheet names these files, and a site has them beside it.
const font = 'node_modules/@fontsource-variable/inter'
for (const [, file] of readFileSync('themes/default/styles/fonts.css', 'utf8').matchAll(/url\((.+?)\)/g))
  copyFileSync(`${font}/files/${file}`, `dist/browser/${file}`)
copyFileSync(`${font}/LICENSE`, 'dist/browser/font-licence.txt')

// The rest of its package is native code, which users would have to install for nothing.
const pythonGrammar = 'node_modules/tree-sitter-python/tree-sitter-python.wasm'
copyFileSync(pythonGrammar, 'dist/tree-sitter-python.wasm')
const copied = { metafile: { inputs: { [pythonGrammar]: {}, [font]: {} } } }

writeFileSync(
  'dist/bundled-licences.txt',
  [noticesOf([program, rareLibraries, mcpSdk, copied, ...languageScripts]), ...iconNotices].join('\n\n'),
)

// Installs from git share one version number, so the cache tells them apart by this.
const id = createHash('sha256')
for (const file of readdirSync('dist', { recursive: true }).sort()) {
  if (/\.(c?js|wasm|deflate)$/.test(file)) id.update(readFileSync(`dist/${file}`))
}
writeFileSync('dist/build-id', id.digest('hex'))
