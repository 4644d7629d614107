import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { dialectNames } from '../../src/model/dialects.ts'
import { buildDialect, moveIn, withFrontMatter as page } from '../support/moving-in.js'
import { buildIn, folderWith, under, writeFiles } from '../support/project.js'

describe('tags', () => {
  test('an unknown one keeps its body, is warned of once, and can get a handler', async () => {
    const files = {
      'a.md': '{{< card2 7 size="big" >}}\nSome *words*.\n{{< /card2 >}}',
      'b.md': 'A {{< card2 8 />}} b',
    }
    const unknown = await buildDialect('hugo', files)
    expect(unknown.problems).toMatchObject([{ message: 'the tag {{< card2 >}} is not known', count: 2 }])
    expect([unknown.texts('a.html', 'main em'), unknown.main('b.html')]).toEqual([['words'], 'B A card2: 8 b'])
    const card2 = ({ parameters, text }) => ({
      type: 'inlineCode',
      value: `${parameters[0]} ${parameters.size} ${text?.trim()}`,
    })
    const handled = await buildDialect('hugo', files, { macros: { card2 } })
    expect(handled.texts('a.html', 'main code')).toEqual(['7 big Some *words*.'])
  })

  test('one that has the name of a Confluence macro is not taken for it', async () => {
    const site = await buildDialect('hugo', { 'a.md': '{{< status >}}Dry{{< /status >}}' })
    expect(site.codes).toEqual(['unknown-macro'])
  })

  test('they nest in lists and quotes, see the page’s definitions, and leave lines their numbers', async () => {
    const text = `1. Load it.

   {% hint style="info" %}
   See [the chart][chart][^1].

   - [gone](gone.md)
   {% endhint %}
2. Fire it.

> {% hint style="danger" %}
> Hot.
> {% endhint %}

[lost](lost.md)

[chart]: https://example.org/
[^1]: A note.`
    const site = await buildDialect('gitbook', { 'a.md': text })
    expect(site.problems.map(({ line }) => line)).toEqual([6, 14])
    expect(site.page('a.html')('main > ol > li')).toHaveLength(2)
    expect(site.values('a.html', 'li .callout a', 'href')).toEqual(['https://example.org/', '#fn-1'])
    expect(site.texts('a.html', 'blockquote > .callout > p')).toEqual(['Danger', 'Hot.'])
  })

  test('code shows them as they are, and an end with no start is reported', async () => {
    const text = '`{% hint %}`\n\n```\n{% tabs %}\n```\n\n    {% tab %} a\n\n{% endhint %}'
    const site = await buildDialect('gitbook', { 'a.md': text })
    expect(site.texts('a.html', 'main code')).toEqual(['{% hint %}', '{% tabs %}', '{% tab %} a'])
    expect(site.problems).toMatchObject([{ code: 'malformed-markup', line: 9 }])
  })

  test('no parameter can bring script', async () => {
    const text =
      '{{< figure src="javascript:a()" link="javascript:a()" caption="<script>a()</script>" alt="\\" onload=\\"a()" >}}'
    const site = await buildDialect('hugo', { 'a.md': text })
    expect(
      site.page('a.html')('main script, main [onload], main [href^=javascript], main [src^=javascript]'),
    ).toHaveLength(0)
    expect(site.codes).toContain('unsafe-link')
  })

  const pieces = [
    ...[
      '{% hint %}',
      '{% endhint %}',
      '{% raw %}',
      '{% endraw %}',
      '{{< a b >}}',
      '{{< /a >}}',
      '{{ x }}',
      '{: .note }',
      '{%',
      '}}',
    ],
    ...[
      '[[a]]',
      '![[a]]',
      '==',
      '/// tip',
      '///',
      '<div>',
      '</div>',
      '<A b={c} />',
      '`',
      '```',
      '[',
      '](',
      ')',
      '<a title="',
      '">',
    ],
    ...['\n', '\n', '\n\n', '\n> ', '\n- ', '\n    ', '\n# ', '\n| a |\n| - |\n| ', ' word ', '\uFDD00\uFDD1'],
  ]
  test('no mix of them fails a page, or leaves a token on it', async () => {
    const texts = fc.sample(fc.array(fc.constantFrom(...pieces), { minLength: 4, maxLength: 14 }), {
      seed: 5,
      numRuns: 300,
    })
    const files = Object.fromEntries(texts.map((parts, index) => [`p${index}.md`, `Start.\n\n${parts.join('')}`]))
    const site = await buildDialect(
      dialectNames.filter((name) => name !== 'github-wiki'),
      files,
    )
    expect(site.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
    expect(
      site.outputs
        .filter((path) => /[\uFDD0-\uFDD4]|%EF%B7%9/.test(site.read(path)))
        .map((path) => files[path.replace('html', 'md')]),
    ).toEqual([])
  })
})

describe('Jekyll', () => {
  const config = `title: Pottery
permalink: pretty
timezone: America/Los_Angeles
collections: { guides: { output: true }, notes: {} }
defaults: [{ scope: { path: later }, values: { published: false } }]
callouts: { new: { title: Fresh, color: green }, highlight: { color: yellow } }`

  test('permalinks, collections, posts and defaults decide what is published where', async () => {
    const site = await buildDialect('jekyll', {
      '_config.yml': config,
      '_guides/kiln.md': '[Post]({% post_url 2024-03-09-first-pot %})',
      '_posts/2024-03-09-first-pot.md': page('categories: News\ndate: 2024-03-09 01:00:00 +0100'),
      '_posts/2999-01-01-soon.md': 'quince',
      '_notes/a.md': 'quince',
      'later/a.md': 'quince',
      'out.md': page('permalink: /../../x'),
    })
    expect(site.outputs).toEqual(['guides/kiln/index.html', 'news/2024/03/08/first-pot/index.html', 'out.html'])
    expect(site.links('guides/kiln/index.html')).toEqual(['../../news/2024/03/08/first-pot/index.html'])
    expect(site.codes).toEqual(['invalid-metadata'])
    expect(site.everything()).not.toContain('quince')
  })

  test('variables, includes, raw and highlight', async () => {
    const text = `{{ site.title }} {{ page.cone }} {{ site.data.kiln.heat }} [a]({{ site.baseurl }}/a.html) [a]({{ 'a.html' | relative_url }})

{% include step.md name="Wedge" %}

{% include note.html content="Mind the *heat*." %}

{% raw %}{{ site.title }}{% endraw %} {{ unknown }}

{% highlight ruby %}
# fire \`it
{% endhighlight %}`
    const site = await buildDialect('jekyll', {
      '_config.yml': config,
      '_data/kiln.yml': 'heat: 1200',
      '_includes/step.md': '## {{ include.name }} it',
      'a.md': page('cone: six', text),
    })
    expect(site.messages).toEqual(['{{ unknown }} has no value that Fanfold can look up'])
    expect(site.main('a.html')).toBe(
      'A Pottery six 1200 a a Wedge it NoteMind the heat. {{ site.title }} unknown # fire `it',
    )
    expect(site.links('a.html')).toEqual(['a.html', 'a.html'])
  })

  test('attribute lists make callouts, labels and ids, and a block of HTML ends with its tag', async () => {
    const text =
      '{: .new }\nA glaze.\n\nHot.\n{: .warning }\n\nBeta\n{: .label }\n\n## Heat\n{: #cone .wide }\n\n[a](a.md){: .btn }\n\n<div>\nx\n</div>\n```\ny\n```\n\n[b](b.md)'
    const site = await buildDialect('jekyll', { '_config.yml': config, 'a.md': text })
    expect(site.texts('a.html', '.callout p, .badge, #cone, pre')).toEqual([
      'Fresh',
      'A glaze.',
      'Warning',
      'Hot.',
      'Beta',
      'Heat',
      'y',
    ])
    expect(site.problems).toMatchObject([{ code: 'unresolved-link', line: 22 }])
  })

  test('a callout with no title is called by its class, and takes in the line after its quote', async () => {
    const site = await buildDialect('jekyll', { '_config.yml': config, 'a.md': '> {: .highlight }\n  Hot.\n\nCold.' })
    expect(site.texts('a.html', 'blockquote .callout p')).toEqual(['Highlight', 'Hot.'])
  })

  test('pages name their parents by title, whatever their folder', async () => {
    const site = await buildDialect('jekyll', {
      'index.md': page('title: Home\nnav_order: 1'),
      'x/a.md': page('title: Wet\nnav_order: 2'),
      'x/b.md': page('title: Dry\nnav_order: 3'),
      'x/c.md': page('title: Tools\nparent: Wet'),
      'x/d.md': page('title: Tools\nparent: Dry'),
      'x/e.md': page('title: Rasp\nparent: Tools\ngrand_parent: Dry'),
      'x/f.md': page('title: Stray\nparent: Gone'),
    })
    expect(site.sidebar('x/e.html')).toBe('Home, Wet (Tools), Dry (Tools (Rasp)), Stray')
    expect(site.codes).toEqual(['unresolved-navigation'])
  })

  test('a config that cannot be read is an error, and a changed one is followed', async () => {
    const cwd = folderWith({ '_config.yml': 'title: One', 'a.md': '{{ site.title }}' })
    const build = () => buildIn(cwd, { config: { sources: [{ path: '.', dialect: 'jekyll' }] } })
    await build()
    writeFiles(cwd, { '_config.yml': 'title: Two' })
    expect((await build()).main('a.html')).toBe('A Two')
    writeFiles(cwd, { '_config.yml': 'title: [' })
    expect((await build()).problems[0]).toMatchObject({ severity: 'error', file: '_config.yml' })
  })
})

describe('Hugo', () => {
  test('addresses, order, and what is not published', async () => {
    const site = await buildDialect('hugo', {
      'hugo.toml': '[permalinks]\nnews = "/:year/:slug/"',
      'Hot Work/_index.md': page('title: Hot work'),
      'Hot Work/Kiln.md': page('title: Z kiln\nweight: 1\naliases: [/oven]'),
      'Hot Work/b.md': page('title: B\nslug: Bee'),
      'Hot Work/z.md': page('title: A\nurl: /first'),
      'news/x.md': page('title: We Open\ndate: 2024-03-09'),
      'pot/index.md': page('title: Pot'),
      'pot/part.md': 'quince',
      'parts/_index.md': page('cascade: { build: { render: never } }'),
      'parts/deep/a.md': 'quince',
      'old.md': page('expiryDate: 2020-01-01', 'quince'),
      'soon.md': page('publishDate: 2999-01-01', 'quince'),
    })
    expect(site.outputs).toEqual([
      '2024/we-open.html',
      'first.html',
      'hot-work/bee.html',
      'hot-work/index.html',
      'hot-work/kiln.html',
      'pot/index.html',
    ])
    expect(site.sidebar()).toContain('Hot work (Z kiln, A, B)')
    expect(site.links('hot-work/index.html')).toEqual(['kiln.html', '../first.html', 'bee.html'])
    expect(site.everything()).not.toContain('quince')
  })

  test('links that only the site’s own templates made are one fault for each template', async () => {
    const hook = { 'hugo.toml': '', 'layouts/_markup/render-link.html': '{{ if eq .Destination "term" }}' }
    const site = await buildDialect('hugo', {
      ...hook,
      'a.md': '[a](term) [b](term) [c]({{% src c %}}) [d]({{% src d %}})',
    })
    expect(site.problems).toMatchObject([
      { code: 'macro-problem', count: 2 },
      { code: 'macro-problem', count: 2 },
    ])
  })

  test('built-in shortcodes, and those that themes share', async () => {
    const text = `[a]({{< ref "kiln#heat" >}}) {{< param cone >}} \`{{</* note */>}}\`

{{< figure src="pot.png" caption="A *pot*" >}}

{{< highlight go "linenos=true" >}}
fire()
{{< /highlight >}}

{{< details summary="More" >}}Inside.{{< /details >}}

{{< youtube abc >}}

{{% include "/parts/step" %}}

{{< code-sample >}}
# not a heading
{{< /code-sample >}}

{{% alert title="Mind" color="warning" %}}
Hot.
{{% /alert %}}
{.wide}`
    const files = {
      'a.md': page('cone: six', text),
      'pot.png': 'a',
      'work/kiln.md': '## Heat',
      'parts/step.md': page('headless: true', '## Step'),
    }
    const site = await buildDialect('hugo', files)
    expect(site.messages).toEqual(['the tag {{< code-sample >}} is not known'])
    expect(site.links('a.html')).toEqual(['work/kiln.html#heat', 'https://www.youtube.com/watch?v=abc'])
    expect(site.texts('a.html', 'main :is(p > code, figcaption em, pre, summary, h2, .callout-warning p)')).toEqual([
      '{{< note >}}',
      'pot',
      'fire()',
      'More',
      'Step',
      '# not a heading',
      'Mind',
      'Hot.',
    ])
    expect(site.main('a.html')).toMatch(/ six (?!.*wide)/)
  })
})

test('Docusaurus: categories, imports and components', async () => {
  const text = `import Step from './parts/_step.mdx'
import code from '!!raw-loader!./fire.js'
import pot from './pot.png'

# Home

<Step name="Wedge" />

<CodeBlock language="js" title="fire.js">{code}</CodeBlock>

<img src={pot} alt="" /> <Link to="/later/b">B</Link>

\`\`\`mdx-code-block
<DocCardList />
\`\`\``
  const site = await buildDialect('docusaurus', {
    'index.md': text,
    'parts/_step.mdx': '## {props.name} it\n\n[A](../2-first/a.md)',
    'fire.js': 'fire()',
    'pot.png': 'a',
    '1-later/b.md': '# B',
    '2-first/_category_.json': '{ "label": "The start", "position": 0 }',
    '2-first/a.md': page('slug: /elsewhere', '# A'),
    'tools/tools.md': '# All tools',
    'tools/rib.md': '# Rib',
  })
  expect(site.problems).toEqual([])
  expect(site.sidebar()).toBe('The start (A), Later (B), All tools (Rib)')
  expect(site.texts('index.html', 'main :is(h2, figcaption, pre)')).toEqual(['Wedge it', 'fire.js', 'fire()'])
  expect(site.links('index.html')).toEqual([
    'elsewhere.html',
    'later/b.html',
    'first/index.html',
    'later/index.html',
    'tools/index.html',
  ])
  expect(site.has('pot.png')).toBe(true)
})

test('GitBook: cards, mentions, steps and titled code', async () => {
  const head = '<thead><tr><th></th><th></th><th data-hidden></th><th data-hidden data-card-target></th></tr></thead>'
  const row =
    '<tr><td><i class="fa-fire">:fire:</i> Firing</td><td>Hot work</td><td>quince</td><td><a href="kiln.md">kiln.md</a></td></tr>'
  const text = `<table data-view="cards">${head}<tbody>${row}</tbody></table>

[kiln.md](kiln.md "mention") <a data-mention href="kiln.md">kiln.md</a>

{% stepper %}
{% step %}
{% code title="a.sh" %}
\`\`\`
fire
\`\`\`
{% endcode %}
{% endstep %}
{% endstepper %}`
  const site = await buildDialect('gitbook', { 'a.md': text, 'kiln.md': '# The kiln' })
  expect(site.problems).toEqual([])
  expect(site.texts('a.html', 'main :is(a, .description, ol figcaption)')).toEqual([
    'Firing',
    'Hot work',
    'The kiln',
    'The kiln',
    'a.sh',
  ])
  expect(site.everything()).not.toContain('quince')
})

test('Starlight: its components', async () => {
  const text = `export const sample = \`a()\n  b()\`

<CardGrid>
  <LinkCard title="One" href="/a/" description="First" />
  <LinkCard title="Two" href="/a/" />
</CardGrid>

<Steps>
1. Wedge <Icon name="star" />
</Steps>

<Code code={sample} lang="js" />`
  const site = await buildDialect('starlight', { 'a.mdx': text })
  expect(site.problems).toEqual([])
  expect(site.texts('a.html', 'ul.cards a, .steps > ol > li, pre')).toEqual(['One', 'Two', 'Wedge', 'a()\n  b()'])
  expect(site.page('a.html')('ul.cards')).toHaveLength(1)
})

test('MkDocs: blocks, marks, heading ids, and Jinja only with its plugin', async () => {
  const text =
    '/// tab | One\n==Hot== {{ cone }}\n///\n\n/// tab | Two\nb\n///\n\n## A & B\n\n## A & B\n\n{# quince #}\n\n``` { .sh #fire }\na\n```'
  const site = await buildDialect('mkdocs', { 'mkdocs.yml': 'plugins: [macros]\nextra: { cone: six }', 'a.md': text })
  expect(site.texts('a.html', '.tabs > .tab > p, mark')).toEqual(['One', 'Hot six', 'Hot', 'Two', 'b'])
  expect(site.values('a.html', 'main [id]', 'id')).toEqual(['__tabbed_1_1', '__tabbed_1_2', 'a-b', 'a-b_1', 'fire'])
  expect(site.everything()).not.toContain('quince')
  expect((await buildDialect('mkdocs', { 'a.md': text })).main('a.html')).toContain('{{ cone }}')
})

test.each([
  ['- pymdownx.tabbed', ['__tabbed_1_1', '__tabbed_1_2', '__tabbed_2_1']],
  ['- pymdownx.tabbed:\n    slugify: !!python/object/apply:pymdownx.slugs.slugify {}', ['Kiln', '-or-Gas', 'Kiln_1']],
  ['  pymdownx.blocks.tab:\n    slugify: !!python/name:pymdownx.slugs.uslugify', ['kiln_1', '-or-gas', 'kiln_2']],
  [
    '- pymdownx.tabbed:\n    combine_header_slug: true\n    slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}',
    ['kiln-kiln', 'kiln--or-gas', 'kiln-kiln_1'],
  ],
])('MkDocs: tabs keep the ids that they had with %s', async (extension, ids) => {
  const site = await buildDialect('mkdocs', {
    'mkdocs.yml': `markdown_extensions:\n${extension}`,
    'a.md': `[Gas](#${ids[1]})\n\n## Kiln\n\n=== ":material-fire: Kiln"\n    a\n\n=== "... or Gas"\n    b\n\n===! "Kiln"\n    c`,
  })
  expect(site.values('a.html', '.tab [id]', 'id')).toEqual(ids)
  expect(site.problems).toEqual([])
})

test.each(['hugo', 'jekyll'])('%s: a definition goes on in lines that are indented by two', async (dialect) => {
  const code = ': square\n  dup * ;'
  const highlighted =
    dialect === 'hugo'
      ? `{{< highlight >}}\n${code}\n{{< /highlight >}}`
      : `{% highlight text %}\n${code}\n{% endhighlight %}`
  const text = `Kiln\n: Hot.\n\n  \`\`\`\n  fire\n    twice\n  \`\`\`\n\n  Cone\n  : Soft.\n\n    Bends.\n\n  Cools.\n\nAfter.\n\n${highlighted}`
  const site = await buildDialect(dialect, { 'a.md': text })
  expect(site.texts('a.html', 'dd dd p')).toEqual(['Soft.', 'Bends.'])
  expect(site.texts('a.html', 'dd p').at(-1)).toBe('Cools.')
  expect(site.page('a.html')('dd pre').text()).toBe('fire\n  twice')
  expect(site.page('a.html')('pre').last().text()).toBe(code)
})

test('MkDocs: the tags of Material’s hook are badges and anchors, but only comments without a hook', async () => {
  const text =
    '## <!-- md:setting kiln.cone -->\n\n<!-- md:version [2.1][kiln.cone] -->\n<!-- md:default [`six`][six] -->\n\n<!-- md:option kiln:gas -->\n\n:   See [it][kiln.cone], [this](#+kiln:gas) and [none](b.md).\n\n## Heat { data-search-exclude }\n\n[six]: a.md'
  const site = await buildDialect('mkdocs', { 'mkdocs.yml': 'hooks: [shortcodes.py]', 'a.md': text })
  expect(site.texts('a.html', 'main h2, .badge, dt')).toEqual(['cone', 'version 2.1', 'default six', 'gas', 'Heat'])
  expect(site.values('a.html', 'main .badge a, dd a', 'href')).toEqual([
    '#kiln.cone',
    'a.html',
    '#kiln.cone',
    '#%2Bkiln%3Agas',
  ])
  expect(site.problems).toMatchObject([{ code: 'unresolved-link', line: 8 }])
  expect((await buildDialect('mkdocs', { 'a.md': text })).main('a.html')).not.toContain('2.1')
})

test('MkDocs: a page can use the links that its snippets define, and ends with those that are appended', async () => {
  const site = await buildDialect('mkdocs', {
    'mkdocs.yml': 'markdown_extensions:\n- pymdownx.snippets:\n    auto_append: [parts/all.txt]\nexclude_docs: parts/',
    'parts/all.txt': '[kiln]: https://example.org/kiln\n*[K]: Kelvin\n\nMind the heat.',
    'parts/own.md': '[cone]: https://example.org/cone',
    'parts/words.md': 'Words.',
    'a.md': 'A [kiln] and a [cone].\n\n--8<-- "parts/own.md"\n\n--8<-- "parts/words.md"',
  })
  expect(site.values('a.html', 'main p a', 'href')).toEqual(['https://example.org/kiln', 'https://example.org/cone'])
  expect(site.main('a.html')).toBe('A A kiln and a cone. Words. Mind the heat.')
  expect(site.problems).toEqual([])
})

test('MkDocs: a post’s title is put in lower case before its signs are dropped', async () => {
  const site = await buildDialect('mkdocs', {
    'mkdocs.yml': 'plugins: [blog]',
    'blog/posts/a.md': page('date: 2024-05-06\ntitle: İznik tiles'),
  })
  expect(site.outputs).toContain('blog/2024/05/06/iznik-tiles.html')
})

test('Hugo: terms get ids if the config asks, and are numbered with the headings', async () => {
  const site = await buildDialect('hugo', {
    'hugo.toml': '[markup.goldmark.parser]\nautoDefinitionTermID = true',
    'a.md': '`Cone`\n: One.\n\n## Cone\n\n## Heat {#own}\n\nCone\n: Two.',
  })
  expect(site.values('a.html', 'main [id]', 'id')).toEqual(['cone', 'cone-1', 'own', 'cone-2'])
})

test('Jekyll: Markdown is read in a span that stands on lines of its own', async () => {
  const site = await buildDialect('jekyll', { 'a.md': 'A\n\n<span class="big">\n*Hot*\n</span>\n\n[b](b.md)' })
  expect(site.texts('a.html', 'main em')).toEqual(['Hot'])
  expect(site.problems).toMatchObject([{ code: 'unresolved-link', line: 7 }])
})

test('Jekyll: a heading with the class no_toc is in no table of contents', async () => {
  const site = await buildDialect('jekyll', {
    'a.md': '## Contents\n{: .no_toc }\n\n1. TOC\n{:toc}\n\n## Heat\n\n## Glaze',
  })
  expect(site.texts('a.html', 'main h2')).toEqual(['Contents', 'Heat', 'Glaze'])
  expect(site.values('a.html', 'li > a[href^="#"]', 'href')).toEqual(['#heat', '#glaze', '#heat', '#glaze'])
})

test('mdBook: other prefixes for hidden lines, and formulas', async () => {
  const site = await buildDialect('mdbook', {
    'book.toml': '[output.html]\nmathjax-support = true\n[output.html.code.hidelines]\npython = "~"',
    'a.md': '{{#title A}}\n\n```python\n~a()\nb()\n```\n\n```sh,hidelines=!\n!c\n# d\n```\n\n\\\\( x^2 \\\\)',
  })
  expect(site.problems).toEqual([])
  expect(site.texts('a.html', 'pre')).toEqual(['b()', '# d'])
  expect(site.page('a.html')('math')).toHaveLength(1)
})

describe('Obsidian', () => {
  test('links find the nearest note of their name, and embeds show a note, a section or a block', async () => {
    const site = await buildDialect('obsidian', {
      'a/One.md':
        '[[Kiln]] [[b/Kiln|other]] ![[pot.png|90]]\n\n![[Clay#Wet]]\n\n![[Clay#^dry]]\n\n| x |\n| - |\n| [[Clay\\|mud]] |',
      'a/Kiln.md': 'a',
      'b/Kiln.md': 'b',
      'c/Clay.md': '## Wet\n\nSoft.\n\n### Very\n\nSlip.\n\n## Dry\n\nHard. ^dry\n\nBrittle.',
      'c/pot.png': 'a',
    })
    expect(site.problems).toEqual([])
    expect(site.links('a/One.html')).toEqual(['Kiln.html', '../b/Kiln.html', '../c/Clay.html'])
    expect(site.values('a/One.html', 'main img', 'width')).toEqual(['90'])
    expect(site.main('a/One.html')).toMatch(/Wet Soft\. Very Slip\. Hard\. x mud$/)
  })

  test('a comment may hold code, or run to the end; in code it is none', async () => {
    const files = { 'a.md': 'a %% quince\n\n```\nquince\n```\n%% b\n\n```\n%% kept %%\n```\n\n%%\nquince' }
    const site = await buildDialect('obsidian', files)
    expect(site.everything()).not.toContain('quince')
    expect(site.main('a.html')).toBe('a a b %% kept %%')
    expect((await buildDialect('obsidian', files, { source: { include: ['hidden'] } })).main('a.html')).toContain(
      'quince',
    )
  })
})

test('of hidden files, only GitBook’s assets can be reached, and not through a link', async () => {
  const hidden = [
    '.env',
    '.git/config',
    '.gitbook/vars.yaml',
    '.gitbook/includes/a.md',
    '.gitbook/assets/.key',
    'b/.gitbook/x/a.png',
  ]
  const paths = [
    ...hidden,
    '.gitbook/assets/../vars.yaml',
    '.gitbook/assets/link.txt',
    'b/.gitbook/assets/a.png',
    '.gitbook/assets/a.png',
  ]
  const uses = paths.map(
    (path) =>
      `![](${path}) [[${path}]]\n\n{% include "${path.replace('a.png', 'x')}" %}\n\n{% include_relative ${path} %}`,
  )
  const cwd = folderWith(
    under('content', {
      ...Object.fromEntries(hidden.map((path) => [path, 'quince'])),
      '.gitbook/assets/a.png': 'picture',
      '.gitbook/assets/unused.png': 'quince',
      'a.md': uses.join('\n\n'),
      'b/b.md': 'b',
    }),
  )
  symlinkSync('../../.env', join(cwd, 'content/.gitbook/assets/link.txt'))
  symlinkSync('x', join(cwd, 'content/b/.gitbook/assets'))
  for (const dialect of [
    ['gitbook', 'obsidian'],
    ['jekyll', 'gitbook'],
  ]) {
    const site = await buildIn(cwd, { config: { sources: [{ path: 'content', dialect }] } })
    expect(site.read('gitbook-assets/a.png')).toBe('picture')
    expect(site.everything()).not.toContain('quince')
  }
})

test('a line of slashes ends its block, also under an element that holds code', async () => {
  const page = '/// note | Pears\n<code>\n  <b>ripe</b>\n</code>\n///\n\nAfter.'
  const site = await buildDialect('mkdocs', { 'index.md': page })
  expect([site.texts('index.html', '.callout code b'), site.problems]).toEqual([['ripe'], []])
  expect(site.texts('index.html', '.callout').join()).not.toContain('After')
})

describe('what Python-Markdown forgives', () => {
  test('a heading needs no plain space, unless the site asks for one', async () => {
    const page = '# A\n\n##Pears\n\n###\u00a0Plums\n\n```sh\n#comment\n```'
    const site = await buildDialect('mkdocs', { 'index.md': page })
    expect([site.values('index.html', 'main :is(h2, h3)', 'id'), site.texts('index.html', 'pre')]).toEqual([
      ['pears', 'plums'],
      ['#comment'],
    ])
    const strict = await moveIn({
      'mkdocs.yml': 'site_name: A\nmarkdown_extensions: [pymdownx.saneheaders]',
      'docs/index.md': page,
    })
    expect(strict.main('index.html')).toContain('##Pears')
  })

  test('HTML, formulas, tables and wrapped prose are left alone', async () => {
    const raw = [
      '<style>\n#hero { color: red }\n</style>',
      '<script>\n#n = 1\nall[0](e.a || b.js)\n</script>',
      '<div>\n<h3>Title</h3>\n#1 2*3*4\n</div>',
    ]
    const prose = ['a | b\n-|-\n#1 | x', 'Fixed in\n#123 of 3](e.g. a.md).', '$E[X](t /2.ab)$']
    const site = await buildDialect(
      'mkdocs',
      { 'a.md': ['# A', ...raw, ...prose].join('\n\n') },
      { source: { trustHtml: true } },
    )
    for (const markup of raw.slice(0, 2)) expect(site.read('a.html')).toContain(markup)
    expect(site.texts('a.html', 'h1, td, main em, annotation')).toEqual(['A', '#1', 'x', 'E[X](t /2.ab)'])
    expect(site.main('a.html')).toMatch(/#1 2\*3\*4.*#123 of 3\]\(e\.g\. a\.md\)/s)
  })

  test('an address may hold a space or a line break, and later lines keep their numbers', async () => {
    const page = '[a](my pears.md) ![b](https://example.com/\n  b.png) c[1](x y)\n\n[gone](gone.md)'
    const site = await buildDialect('mkdocs', { 'index.md': page, 'my pears.md': 'Ripe.' })
    expect([site.values('index.html', 'main p a', 'href'), site.values('index.html', 'main img', 'src')]).toEqual([
      ['my%20pears.html'],
      ['https://example.com/b.png'],
    ])
    expect(site.main('index.html')).toContain('c[1](x y)')
    expect(site.problems.filter(({ code }) => code === 'unresolved-link').map(({ line }) => line)).toEqual([4])
  })
})
