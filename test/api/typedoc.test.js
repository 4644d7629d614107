import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { inflateSync } from 'node:zlib'
import { beforeAll, describe, expect, test } from 'vitest'
import { searchEngineFor } from '../../dist/src/search/folder.js'
import { buildFiles, buildIn, filesIn, folderWith, repository, siteAt } from '../support/project.js'
import { orchard, typescriptProject } from '../support/typescript.js'

let json
let ofTypedoc
let site

const buildJson = (text, source = {}) =>
  buildIn(folderWith({ 'api.json': text }), { config: { sources: [{ path: 'api.json', ...source }] } })

/** The JSON after `change` has seen each of its objects. */
const changed = (change) =>
  JSON.stringify(JSON.parse(json, (_, value) => (value?.constructor === Object ? (change(value) ?? value) : value)))

const pagesIn = (folder) => filesIn(folder).filter((file) => file.endsWith('.html'))

beforeAll(async () => {
  const cwd = typescriptProject(orchard)
  const options = '--projectDocuments guide.md --json api.json --out html --disableGit --sourceLinkTemplate'.split(' ')
  const entries = ['src/index.ts', 'src/extra/press.ts']
  const typedoc = join(repository, 'node_modules/typedoc/bin/typedoc')
  execFileSync(process.execPath, [typedoc, ...entries, ...options, 'https://example.com/{path}#L{line}'], { cwd })
  json = readFileSync(join(cwd, 'api.json'), 'utf8')
  ofTypedoc = join(cwd, 'html')
  site = await buildJson(json)
}, 300_000)

describe('addresses', () => {
  test('are those of TypeDoc’s own pages, but for what is private', () => {
    expect(site.problems).toEqual([])
    const theirs = pagesIn(ofTypedoc).filter((file) => !/hierarchy|graft/.test(file))
    expect(pagesIn(site.out).filter((file) => file !== '404.html')).toEqual(theirs)
    expect(theirs).toContain('functions/core.PACK-1.html')
  })

  test.each(['classes/core.Tree.html', 'types/core.Crate.html', 'enums/core.Season.html'])(
    'and so are the anchors of the members in %s',
    (page) => {
      const theirs = siteAt(ofTypedoc).values(page, '.tsd-member > h3', 'id')
      expect(site.values(page, '.slot > h3', 'id')).toEqual(theirs.filter((id) => id !== 'sap'))
    },
  )

  test('can be those of the Markdown plugin, or of Starlight', async () => {
    const markdown = await buildJson(json, { typedoc: { addresses: 'markdown' } })
    expect(pagesIn(markdown.out)).toEqual(
      expect.arrayContaining([
        'core/index.html',
        'core/enumerations/Season.html',
        'core/functions/PACK-1.html',
        'core/namespaces/Shed/variables/ladders.html',
        'documents/Care-guide.html',
        'extra/press/functions/press.html',
      ]),
    )
    const starlight = await buildJson(json, { typedoc: { addresses: 'starlight' } })
    expect(starlight.links('core/type-aliases/standard.html')).toContain('../variables/crate.html')
    expect([...markdown.problems, ...starlight.problems]).toEqual([])
  })
})

test.each([
  ['Ripe', 'type Ripe<T> = T extends Tree<infer F extends string> ? F : never'],
  ['Loose', 'type Loose<T> = { -readonly [K in keyof T as `my${K & string}`]?: T[K] }'],
  ['Pair', 'type Pair = [string, number?, ...boolean[]]'],
  ['Row', 'type Row = readonly [first: Pear, second?: Plant, ...rest: string[]]'],
  ['Mixed', 'type Mixed = (string | (() => void))[] | (keyof Plant)[] | Plant & (Pear | null)'],
  ['Nested', 'type Nested<T> = (T extends string ? 1 : 2) extends 1 ? (readonly string[])[] : -1n'],
  ['Standard', 'type Standard = typeof Crate'],
  ['Maker', 'type Maker = new (name: string) => Pear'],
  ['Check', 'type Check = (value: unknown) => asserts value is Pear'],
])('the type %s is shown as TypeScript writes it', (name, signature) => {
  expect(site.texts(`types/core.${name}.html`, '.signature')).toEqual([signature])
})

describe('the page of a class', () => {
  const page = 'classes/core.Tree.html'
  const member = (id) => site.page(page)(`#${id}`).parent().text().replace(/\s+/g, ' ')

  test('has its declaration, labels, tags and subtypes', () => {
    expect(site.texts(page, '.signature').slice(0, 2)).toEqual([
      'abstract class Tree<const Fruit extends string = "apple">\n    implements Plant',
      '[note: symbol]: unknown',
    ])
    expect(site.texts(page, '.labels .badge')).toEqual(['class', 'abstract', 'beta'])
    expect(site.main(page)).toMatch(/Trees live long.*What it bears.*Planting a pear.*All about trees.*Author ?Ada/)
    expect(site.texts(page, '.other-slots dd')).toEqual(['Pear'])
  })

  test('links names, and each declaration to its code', () => {
    expect(site.links(page)).toEqual(
      expect.arrayContaining(['../interfaces/core.Plant.html', '#prune', '../functions/core.plant.html']),
    )
    expect(site.texts(page, 'main p > a[href="#prune"] > code')).toEqual(['Tree.prune'])
    expect(site.values(page, '.source-link a', 'href')[0]).toMatch(/^https:\/\/example\.com\/.*trees\.ts#L\d+$/)
  })

  test('gives each overload and accessor its own doc', () => {
    expect(member('prune')).toMatch(
      /prune\(\): number.*Cuts every.*How many.*prune\(branch: string\): boolean.*Deprecated.*Cuts one.*Which to cut.*If there is none/,
    )
    expect(member('age')).toMatch(/get age\(\): number.*Its age.*set age\(years: number\).*Corrects/)
  })

  test('says where a member is from', () => {
    expect(member('water')).toContain('Implements Plant.water')
    expect(site.main('classes/core.Pear.html')).toMatch(/Inherited from Tree\.prune.*Overrides Tree\.shape/)
  })
})

test('comments within types are shown', () => {
  expect(site.main('types/core.Crate.html')).toMatch(/The colour of the ink.*What it may weigh\. ?Default ?20/)
  expect(site.main('types/core.Fate.html')).toMatch(/"eaten" It is eaten/)
  expect(site.main('functions/core.plant.html')).toMatch(/where\.row number Counted from the gate/)
  expect(site.main('interfaces/core.Picker.html')).toMatch(
    /\(tree: Tree\): number.*Picks from.*new \(reach.*Makes another/,
  )
})

test('a type and a value of one name are told apart', () => {
  expect(site.values('functions/core.pack.html', '.signature a', 'href')).toEqual(['../types/core.Crate.html'])
  expect(site.values('types/core.Standard.html', '.signature a', 'href')).toEqual(['../variables/core.Crate.html'])
})

test('a module lists its exports by category and group, and so does the sidebar', () => {
  const page = 'modules/core.html'
  const titles = ['Growing', 'Namespaces', 'Enums', 'Interfaces', 'Type aliases', 'Variables', 'Functions', 'Tools']
  expect(site.texts(page, '.summaries .doc-title')).toEqual(titles)
  expect(site.texts(page, '.summaries td').slice(0, 2)).toEqual(['Pear', 'A pear tree.'])
  expect(site.texts(page, '.signature')).toEqual(['export { plant as sow }'])
  expect(site.texts('classes/core.Pear.html', '#ff-sidebar')[0]).toMatch(/core.*Growing.*Pear.*Tree.*Namespaces/s)
})

test('the readme is the index, and links to a document', () => {
  expect(site.links('index.html')).toEqual(
    expect.arrayContaining(['functions/core.plant.html', 'documents/Care_guide.html']),
  )
  expect(site.main('documents/Care_guide.html')).toContain('Water in the evening.')
})

test('search and the inventory know qualified names', async () => {
  const engine = searchEngineFor(site.out)
  for (const name of ['core.Tree.prune', 'Tree.prune'])
    expect((await engine.search(name))[0].url).toBe('classes/core.Tree.html#prune')
  const bytes = readFileSync(join(site.out, 'objects.inv'))
  expect(String(inflateSync(bytes.subarray(bytes.indexOf('zlib.\n') + 6))).split('\n')).toEqual(
    expect.arrayContaining([
      'core js:module 1 modules/core.html -',
      'core.Tree js:class 1 classes/core.Tree.html -',
      'core.Tree.prune js:method 1 classes/core.Tree.html#prune -',
      'core.Tree.age js:attribute 1 classes/core.Tree.html#age -',
      'core.plant js:function 1 functions/core.plant.html -',
      'core.Shed.ladders js:data 1 variables/core.Shed.ladders.html -',
    ]),
  )
})

test('what is private is left out, unless the source asks for it', async () => {
  expect(json).toContain('PRIVATE')
  expect(site.everything()).not.toMatch(/PRIVATE|graft/)
  expect(site.diagnostics.map(({ code }) => code)).toContain('left-out')
  expect((await buildJson(json, { include: ['hidden'] })).main('functions/core.graft.html')).toContain('PRIVATE')
})

test('faults in a comment are reported at its declaration', async () => {
  const line = orchard['src/trees.ts'].split('\n').findIndex((text) => text.includes('class Pear')) + 1
  const { problems } = await buildJson(
    changed((value) => {
      if (value.name !== 'Pear' || !value.children) return
      value.comment.summary.push({ kind: 'inline-tag', tag: '@link', text: 'Quince' })
      value.comment.novelty = [{ kind: 'text', text: 'Words that no reader knows where to find.' }]
    }),
  )
  expect(problems.map(({ code, file, line }) => [code, file, line]).sort()).toEqual([
    ['content-lost', 'src/trees.ts', line],
    ['unresolved-symbol', 'src/trees.ts', line],
  ])
})

describe('the JSON', () => {
  test('of older versions is read', async () => {
    const old = await buildJson(
      changed(({ indexSignatures, ...value }) => ({
        ...value,
        schemaVersion: undefined,
        indexSignature: indexSignatures?.[0],
        kind: { 0x200000: 0x400000, 0x400000: 0x800000 }[value.kind] ?? value.kind,
      })),
    )
    for (const page of ['classes/core.Tree.html', 'modules/core.html']) expect(old.main(page)).toBe(site.main(page))
  })

  test.each([
    ['of a later version', () => json.replace('"2.0"', '"3.0"'), /schemaVersion "3\.0"/],
    [
      'from before 0.24',
      () => changed((value) => ({ ...value, variant: undefined, schemaVersion: undefined })),
      /before 0\.24/,
    ],
    ['that is cut off', () => json.slice(0, 5000), /cut off/],
    ['that is misshapen', () => json.replace('"elementType"', '"element"'), /children\.0\..*elementType is missing/],
  ])('%s is an error', async (_, text, message) => {
    const { problems } = await buildJson(text())
    expect(problems).toMatchObject([{ code: 'unreadable-page', message: expect.stringMatching(message) }])
  })

  test('is published from a folder with no pages, and from among pages only when asked', async () => {
    expect((await buildFiles({ 'api.json': json })).has('classes/core.Tree.html')).toBe(true)
    const files = { 'api.json': json, 'guide.md': '# Guide' }
    expect((await buildFiles(files)).has('classes/core.Tree.html')).toBe(false)
    const asked = await buildFiles(files, { sources: [{ path: 'content', typedoc: {} }] })
    expect(asked.has('classes/core.Tree.html')).toBe(true)
  })
})
