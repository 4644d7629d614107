import { describe, expect, test } from 'vitest'
import { numberedPages } from '../support/project.js'
import { searchIn } from './search-in.js'

const filler = 'The orchard lies on a slope and drains well. '.repeat(20)

describe('a name', () => {
  const files = {
    'speed.md': '# Press speed\n\nThe speed of the press decides how clear the juice is.',
    'rinse.md': '# Slow rinse\n\n## Rinse cycle\n\nA slow rinse cycle saves water.',
    'manual.md': `# Manual\n\n${filler}\n\n## Rest\n\nChange press.speed if need be.\n\n\`\`\`\nwash [-slowRinseCycle]\n\`\`\``,
  }

  test.each(['press.speed', '-slowRinseCycle', 'slowRinseCycle', 'press_speed', '--slow-rinse-cycle'])(
    '%s finds the page that has it before those that have its parts',
    async (query) => {
      expect((await (await searchIn(files))(query))[0]).toBe('manual.html#rest')
    },
  )

  test('leaves the title first for its words, and for its slug', async () => {
    const search = await searchIn(files)
    for (const query of ['press speed', 'press-speed']) expect((await search(query))[0]).toBe('speed.html')
  })

  test('that no page has finds the title that has its parts', async () => {
    expect((await (await searchIn(files))('slow.rinse'))[0]).toBe('rinse.html')
  })

  test.each([
    ['prose', 'press.speed', 14],
    ['code', '`press.speed`', 40],
  ])('in %s is found behind many pages that have its parts', async (_, name, count) => {
    const search = await searchIn({
      ...numberedPages(count, (number) => `The press has speed ${number}.`),
      'manual.md': `# Manual\n\n${filler} Change ${name} if need be.`,
    })
    expect((await search('press.speed'))[0]).toBe('manual.html')
  })

  test.each([
    ['a heading', '### `--dry-run`\n\nShows what would be picked.'],
    ['a list', '- `--dry-run`: shows what would be picked.'],
    ['a table', '| Flag | Effect |\n| - | - |\n| `--dry-run` | Shows what would be picked. |'],
  ])('that %s explains beats a mention of it', async (_, entry) => {
    const search = await searchIn({
      'diary.md': '# Diary\n\n## Monday\n\nWe tried `--dry-run` and then went home.',
      'pick.md': `# Pick\n\nPicks the ripe fruit from every tree in a row.\n\n## Options\n\n${entry}`,
    })
    expect((await search('--dry-run'))[0]).toMatch(/^pick/)
  })
})

describe('a pasted message', () => {
  const files = {
    'valve.md': '# Valve\n\n## Pressure\n\nOpen the valve when the pressure is high. The "main" valve is red.',
    'faults.md': `# Faults\n\n${filler}\n\n## E_STUCK\n\nOil it.\n\n## Other\n\nIt says: could not open the valve because the pressure is too high.`,
  }

  test('finds the section that quotes it, though it has quotes and words of its own', async () => {
    const search = await searchIn(files)
    expect((await search('Error: could not open the valve "main" because the pressure is too high'))[0]).toBe(
      'faults.html#other',
    )
  })

  test('finds the section of its code', async () => {
    expect((await (await searchIn(files))('E_STUCK valve jammed under pressure'))[0]).toBe('faults.html#e_stuck')
  })
})

test('a common word in a short query finds its heading or title', async () => {
  const search = await searchIn({
    'event.md': '# Events\n\n## Event loop\n\nThe loop waits for events. One loop is enough.',
    'flow.md': '# Flow\n\n## For loop\n\nCounts.\n\n## While loop\n\nWaits.',
    'unless.md': '# Until\n\nStops late.',
  })
  expect((await search('for loop'))[0]).toBe('flow.html#for-loop')
  expect((await search('while loop'))[0]).toBe('flow.html#while-loop')
  expect(await search('until loop')).toContain('unless.html')
})
