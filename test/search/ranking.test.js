import { describe, expect, test } from 'vitest'
import { searchEngineFor } from '../../src/search/folder.ts'
import { podFiles } from '../support/pods.js'
import { buildFiles, buildIn, filesIn, folderWith, numberedPages, snapshot, writeFiles } from '../support/project.js'
import { searchIn } from './search-in.js'

describe('evidence', () => {
  test('a missing word costs score, and excludes nothing', async () => {
    const search = await searchIn({
      'cider.md': '# Cider\n\nCider is made in autumn. Keep cider cool.',
      'shed.md': '# Shed\n\n## Shelves\n\nOld cider jars stand here.\n\n## Lamps\n\nWe brew nothing by their light.',
    })
    expect(await search('brew cider')).toEqual(['cider.html', expect.stringMatching(/^shed/)])
  })

  test('one mention of each word, far apart, does not beat a title that has one of them', async () => {
    const search = await searchIn({
      'press.md': '# Cider press\n\nMakes cider out of apples and pears.',
      'shed.md': '# Shed\n\n## Old lamps\n\nWe clean two lamps.\n\n## Shelves\n\nA shelf is kept for a cider jar.',
    })
    expect((await search('clean cider'))[0]).toBe('press.html')
  })

  test('the words that frame a question decide nothing', async () => {
    const search = await searchIn({
      'graft.md': '# Grafts\n\nA whip graft joins two stems.',
      'diary.md':
        '# Diary\n\n## May\n\nHow do I know? I make a note.\n\n## June\n\nA whip cracked.\n\n## July\n\nHard graft.',
    })
    expect((await search('how do I make a whip graft'))[0]).toBe('graft.html')
  })

  test('words close together beat the same words far apart, in one section or two', async () => {
    const filler = 'leaf '.repeat(30)
    const search = await searchIn({
      'a.md': `# One\n\n## Up\n\nsilver ${filler}\n\n## Down\n\nblight`,
      'b.md': `# Two\n\n## Up\n\nsilver ${filler} blight\n\n## Down\n\nleaf`,
      'c.md': `# Three\n\n## Up\n\nsilver blight ${filler}\n\n## Down\n\nleaf`,
    })
    expect((await search('silver blight')).map((url) => url[0])).toEqual(['c', 'b', 'a'])
  })

  test('a page is found by its description, its keywords and the links to it', async () => {
    const search = await searchIn({
      'frost.md':
        '---\ndescription: Shelter young buds.\nkeywords: [fleece, cold snap]\n---\n# Frost\n\nIt comes at night.',
      'index.md': '# Orchard\n\nMind the [killing chill](frost.md).',
    })
    for (const query of ['shelter buds', 'fleece', 'snap']) expect(await search(query)).toEqual(['frost.html'])
    expect(await search('killing chill')).toContain('frost.html')
  })

  test('a guide and a much-linked type beat a bare slot of their name, and release notes', async () => {
    const search = await searchIn({
      ...podFiles(
        'shed',
        'class Aaa { Void ladder() {} }\n** Reaches the top.\nclass Ladder {}\n** Needs a `Ladder`.\nclass Picker {}',
      ),
      'changes.md': '# Changelog\n\n## Ladder\n\nThe ladder was mended.',
      'safety.md': '# Safety\n\n## Ladder\n\nHold the ladder.',
    })
    const found = await search('ladder')
    const order = ['shed/Ladder.html', 'safety.html#ladder', 'shed/Aaa.html#ladder']
    expect(found.filter((url) => order.includes(url))).toEqual(order)
    expect(found.indexOf('changes.html#ladder')).toBeGreaterThan(found.indexOf('safety.html#ladder'))
  })

  test('a changed link gives the index that a fresh build would', async () => {
    const files = { ...numberedPages(20, () => 'Text.'), 'frost.md': '# Frost', 'index.md': '[chill](frost.md)' }
    const edit = { 'index.md': '[rime](frost.md)' }
    const folder = folderWith(files)
    await buildIn(folder, { input: '.' })
    writeFiles(folder, edit)
    const { out } = await buildIn(folder, { input: '.' })
    const fresh = await buildIn(folderWith({ ...files, ...edit }), { input: '.' })
    expect(await searchEngineFor(out).search('chill')).toEqual([])
    expect(snapshot(`${out}/_fanfold/search`)).toEqual(snapshot(`${fresh.out}/_fanfold/search`))
  })
})

test('operators and symbols are found in code and headings', async () => {
  const search = await searchIn({
    'signs.md': [
      '# Signs\n\nInject a flag into C.',
      '## Fallback\n\n`a ?: b`',
      '## Order <=>\n\nCompares.',
      '## Safe call\n\n```\ntree?.height\n```',
      '## Wiring\n\n`@Inject Shed shed`',
      '## Trial\n\n`pick --flag`',
      '## Bindings for C++\n\nThey exist.',
    ].join('\n\n'),
  })
  const sections = {
    '?:': 'fallback',
    '<=>': 'order-',
    '?.': 'safe-call',
    '@Inject': 'wiring',
    '--flag': 'trial',
    'C++': 'bindings-for-c',
  }
  for (const [query, id] of Object.entries(sections))
    expect([query, await search(query)]).toEqual([query, [`signs.html#${id}`]])
})

describe('other words', () => {
  test('synonyms work both ways, for phrases too', async () => {
    const files = {
      'a.md': '# One\n\nTake the secateurs.',
      'b.md': '# Two\n\nA hand cart.',
      'c.md': '# Three\n\nA barrow.',
    }
    const search = await searchIn(files, {
      synonyms: [
        ['snips', 'secateurs'],
        ['barrow', 'hand cart'],
      ],
    })
    expect(await search('snips')).toEqual(['a.html'])
    expect(await search('barrow')).toEqual(['c.html', 'b.html'])
    expect(await search('hand cart')).toEqual(['b.html', 'c.html'])
  })

  test('a related English word counts, for less than the word itself', async () => {
    const search = await searchIn({ 'a.md': '# One\n\nRemove the stake.', 'b.md': '# Two\n\nDelete the stake.' })
    expect(await search('delete')).toEqual(['b.html', 'a.html'])
  })

  test.each([
    ['de', 'german', 'Wir schneiden die Bäume.', 'wie ist der Baum'],
    ['es', 'spanish', 'Podamos los manzanos.', 'cómo podar'],
    ['ru', 'russian', 'Обрезка старых яблонь.', 'как обрезку'],
  ])('a site in %s has the word forms of that language, and no others', async (lang, name, text, query) => {
    const { out } = await buildFiles({ 'a.md': `# 1\n\n${text}`, 'b.md': '# 2\n\nwie ist der cómo как' }, { lang })
    expect((await searchEngineFor(out).search(`${query} `))[0].url).toBe('a.html')
    expect(filesIn(out).filter((file) => file.includes('language-'))).toEqual([`_fanfold/search/language-${name}.js`])
  })
})
