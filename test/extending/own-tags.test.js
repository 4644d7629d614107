import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { buildIn, fanfold, folderWith, repository, writeFiles } from '../support/project.js'

const build = (files, config) => buildIn(folderWith(files), { config, keepGoing: true })
/** The site of one page, whose macro `tag` has this template. */
const withTemplate = (template, page, config = {}, files = {}) =>
  build(
    { 'tag.liquid': template, 'content/index.md': page, ...files },
    { macroFiles: { Tag: 'tag.liquid' }, ...config },
  )

const guide = readFileSync(join(repository, 'content/guides/own-tags.md'), 'utf8')
const blocksIn = (section) => [...section.matchAll(/^```\w+ title="(.*)"\n([^]*?)^```$/gm)].map(([, ...parts]) => parts)

test.each(
  guide
    .split(/^## /m)
    .slice(1)
    .map((section) => [section.split('\n')[0], blocksIn(section)]),
)("the manual's example gives its result: %s", (_, blocks) => {
  const { 'site/index.html': result, ...files } = Object.fromEntries(blocks)
  const cwd = folderWith(files)
  expect(fanfold(cwd, ['build', '--strict']).status).toBe(0)
  for (const line of result.trim().split('\n'))
    expect(readFileSync(join(cwd, 'site/index.html'), 'utf8')).toContain(line)
})

describe('variables', () => {
  const variables = { version: '2.1', plans: { pro: 9, free: null }, pears: ['Comice'] }

  test('are filled in titles, fences and the parameters of macros, and other braces stay', async () => {
    const page = `---\ntitle: Pears {{ version }}\n---\n:::tip[{{ pears.0 }}]\n{{ plans.pro }}{{ plans.free }} {{ other }} {{! version }}\n:::\n\n\`\`\`sh\nget {{version}} \${{ version }}\n\`\`\``
    const site = await build({ 'content/index.md': page }, { variables })
    expect(site.texts('index.html', 'h1, .callout p, pre')).toEqual([
      'Pears 2.1',
      'Comice',
      '9 {{ other }} {{ version }}',
      'get 2.1 ${{ version }}',
    ])
    expect(site.problems).toEqual([])
  })

  test('a wrong key is a warning at its line', async () => {
    const site = await build({ 'content/index.md': '# A\n\n{{ plans.pra }}\n\n{{ plans }}' }, { variables })
    expect(site.problems).toMatchObject([
      { line: 3, hint: 'did you mean plans.pro?' },
      { line: 5, hint: 'name one, as in {{ plans.pro }}' },
    ])
  })

  test("fill what a dialect's own config does not have", async () => {
    const sources = [{ path: 'content', dialect: 'jekyll' }]
    const site = await build(
      { 'content/index.md': '---\n---\nGet {{ site.release }}.' },
      { sources, variables: { site: { release: '3' } } },
    )
    expect([site.texts('index.html', 'main p'), site.problems]).toEqual([['Get 3.'], []])
  })

  test('leave a raw block and the reference of code alone', async () => {
    const files = {
      'a/raw.md': '---\n---\n{% raw %}`{{ version }}`{% endraw %} `{{ version }}`',
      'b/api.md': '::: orchard.label\n\n{{ version }}',
      'orchard.py': 'def label(form="{{ version }}"): """Fills `{{ version }}`."""',
    }
    const site = await build(files, { sources: [{ path: 'a', dialect: 'jekyll' }, 'b'], variables })
    expect(site.texts('raw.html', 'main code')).toEqual(['{{ version }}', '2.1'])
    expect(site.main('api.html').match(/\{\{ version \}\}|2\.1/g)).toEqual(['{{ version }}', '{{ version }}', '2.1'])
  })

  test('a value that is no plain data is refused', async () => {
    await expect(build({ 'content/a.md': 'A' }, { variables: { a: { b: () => 1 } } })).rejects.toThrow(
      '"variables.a" must be text',
    )
  })
})

test('a value stays text wherever a page or a template puts it', async () => {
  const unit = fc.constantFrom(
    ...'ab*_`|[]()<>&"\'\\#{}%:!'.split(''),
    '<b>',
    '&amp;',
    '{{ v0 }}',
    '</pre>',
    '```',
    ':::',
  )
  const values = fc.sample(fc.string({ unit, minLength: 1, maxLength: 8 }), { seed: 27, numRuns: 40 })
  const places = (name) =>
    `*{{ ${name} }}* \`{{ ${name} }}\` <abbr title="{{ ${name} }}">{{ ${name} }}</abbr>\n\n| A |\n| - |\n| {{ ${name} }} |\n\n\`\`\`\n{{ ${name} }}\n\`\`\`\n\n`
  const variables = { ...Object.fromEntries(values.map((value, index) => [`v${index}`, value])), values }
  const site = await withTemplate(
    `{% for one in values %}\n${places('one')}{% endfor %}`,
    '::tag{}',
    { variables },
    {
      'content/direct.md': values.map((_, index) => places(`v${index}`)).join(''),
    },
  )
  for (const page of ['index.html', 'direct.html']) {
    for (const selector of ['em', 'p > code', 'abbr', 'td', 'pre'])
      expect(site.texts(page, `main ${selector}`), selector).toEqual(values)
    expect(site.values(page, 'abbr', 'title')).toEqual(values)
  }
})

describe('a macro in a file', () => {
  test('has its parameters, its page, and a body that keeps its blocks, links and macros', async () => {
    const page = '---\nfruit: pear\n---\n::::tag[One]{size=2}\n- [Home](index.md)\n\n:::tip\nInner.\n:::\n::::'
    const site = await withTemplate('{{ args[0] }} {{ params.size | plus: 1 }} {{ page.fruit }}\n\n> {{ body }}', page)
    expect(site.texts('index.html', 'main > p, blockquote > ul a, blockquote > .callout p:last-child')).toEqual([
      'One 3 pear',
      'Home',
      'Inner.',
    ])
    expect(site.problems).toEqual([])
  })

  test('serves a tag within a line, and the macro of a wiki', async () => {
    const site = await build(
      {
        'key.liquid': '<kbd>{{ args | join: "+" }}</kbd>{{ body }}\n',
        'hugo/a.md': 'Press {{< key Ctrl C >}} *now*{{< /key >}}.',
        'wiki/b.cwiki': 'Press {key:Esc} now.',
      },
      { sources: [{ path: 'hugo', dialect: 'hugo' }, 'wiki'], macroFiles: { key: 'key.liquid' } },
    )
    expect([site.texts('a.html', 'main > p'), site.texts('a.html', 'p > :is(kbd, em)')]).toEqual([
      ['Press Ctrl+Cnow.'],
      ['Ctrl+C', 'now'],
    ])
    expect(site.texts('b.html', 'kbd')).toEqual(['Esc'])
  })

  test('keeps its body whole in HTML, and gives it to code and attributes as text', async () => {
    const template =
      '<section title="{{ body }}">\n{{ body }}\n</section>\n\n```\n{{ body }}\n```\n\n> {{ body | markdown }}'
    const site = await withTemplate(template, ':::tag\nSee [`<i>`](index.md).\n\n- One\n- Two\n:::')
    for (const holder of ['section', 'blockquote'])
      expect(site.texts('index.html', `main ${holder} :is(a, li)`)).toEqual(['<i>', 'One', 'Two'])
    const plain = ['See <i>.\n\nOne\n\nTwo']
    expect([site.texts('index.html', 'pre'), site.values('index.html', 'main section', 'title')]).toEqual([
      plain,
      plain,
    ])
  })

  test('sees what it captures as text, and variables wherever its page would', async () => {
    const template = `{% capture name %}{{ params.a }} {{ page.note }}{% endcapture %}
{{ name | url_encode }} {% if name == "*pear* 2.1" %}{{ name }}{% endif %} {% raw %}{{ version }}{% endraw %} <abbr title={{ name }}>a</abbr>

<!--@include: ./_part.md-->`
    const page = '---\nnote: "{{ version }}"\n---\n::tag{a="*pear*"}'
    const site = await withTemplate(
      template,
      page,
      { variables: { version: '2.1' } },
      { 'content/_part.md': 'Get {{ version }}.' },
    )
    expect(site.texts('index.html', 'main p')).toEqual(['*pear*+2.1 *pear* 2.1 {{ version }} a', 'Get 2.1.'])
    expect(site.values('index.html', 'abbr', 'title')).toEqual(['*pear* 2.1'])
  })

  test('can wrap the built-in macro of its name, and a handler wins over it', async () => {
    const files = { 'tip.liquid': ':::tip[Ours]\n{{ body }}\n:::', 'content/index.md': ':::tip\nWater.\n:::' }
    const macroFiles = { tip: 'tip.liquid' }
    expect((await build(files, { macroFiles })).texts('index.html', '.callout p')).toEqual(['Ours', 'Water.'])
    const macros = { tip: ({ children }) => children }
    expect((await build(files, { macroFiles, macros })).texts('index.html', 'main p')).toEqual(['Water.'])
  })

  test('lets no script and nothing private through', async () => {
    const template =
      '[a]({{ params.to }}) <b onclick="x()">b</b>\n\n```\n{{ body }}\n```\n\n{{ params.constructor.name }}{{ body.macro.text }}'
    const page = '{{< tag to="javascript:x()" >}}\nOpen. <!-- Secret. -->\n{{< /tag >}}'
    const site = await withTemplate(template, page, { sources: [{ path: 'content', dialect: 'hugo' }] })
    expect(site.texts('index.html', 'pre').map((text) => text.trim())).toEqual(['Open.'])
    expect(site.read('index.html')).not.toMatch(/javascript:|onclick|Secret|Object/)
  })

  test.each([
    [
      '{% if a %}\n{% endif %}\n{{ a | nothing }}',
      'plugin-failed',
      'failed at tag.liquid:3: undefined filter: nothing',
    ],
    ['{% include "content/index.md" %}', 'plugin-failed', 'tag "include" not found'],
    ['{{ data.broken }}', 'plugin-failed', 'the data file broken.yaml cannot be read at line 2'],
    [
      '{% for a in (1..999) %}{% for b in (1..99) %}Pear.{% endfor %}{% endfor %}',
      'limit-exceeded',
      'limits.includeSize',
    ],
    ['{% for a in (1..99999999999) %}{% endfor %}', 'limit-exceeded', 'limits.includeSize'],
  ])('%j is an error', async (template, code, message) => {
    const config = { dataFiles: { broken: 'broken.yaml' }, limits: { includeSize: 200_000 } }
    const site = await withTemplate(template, '# A\n\n::tag{}', config, { 'broken.yaml': 'a: 1\nb: [' })
    expect(site.problems).toMatchObject([{ code, message: expect.stringContaining(message) }])
  })

  test('a file that is missing is refused at once', async () => {
    await expect(withTemplate('', 'A', { dataFiles: { a: 'none.yaml' } })).rejects.toThrow('none.yaml')
  })

  test('the cache follows the template, its data and the variables', async () => {
    const cwd = folderWith({
      'tag.liquid': '{{ data.a.b }} {{ c }}',
      'a.json': '{ "b": 1 }',
      'content/index.md': '::tag{}',
    })
    async function shown(files, c) {
      const config = { macroFiles: { tag: 'tag.liquid' }, dataFiles: { a: 'a.json' }, variables: { c } }
      return (await buildIn(writeFiles(cwd, files), { config, cache: true })).texts('index.html', 'main p').join()
    }
    expect(await shown({}, 'x')).toBe('1 x')
    expect(await shown({ 'a.json': '{ "b": 2 }' }, 'x')).toBe('2 x')
    expect(await shown({}, 'y')).toBe('2 y')
    expect(await shown({ 'tag.liquid': '{{ c }}' }, 'y')).toBe('y')
  })
})
