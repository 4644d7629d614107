import { spawnSync } from 'node:child_process'
import { symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { buildDialect, withFrontMatter as page } from '../support/moving-in.js'
import { buildIn, command, fanfold, folderWith, writeFiles } from '../support/project.js'

const pears = '- { name: Comice, ripe: 10, tags: [sweet] }\n- { name: Bosc, ripe: 9, sold: no }\n- { name: Anjou }'
const shared = {
  '_config.yml':
    'title: Orchard\nurl: https://example.org\nbaseurl: /docs\nopen: off\nlang: "no"\ncollections: [notes]',
  '_data/pears.yml': pears,
}
const sources = [{ path: '.', dialect: 'jekyll' }]

/** Builds a site whose page `a.md` has this text from its first line on. */
const build = (text, files = {}, config = {}) => buildDialect('jekyll', { ...shared, 'a.md': text, ...files }, config)
const said = (site) => site.main('a.html').replace(/^A ?/, '')
const found = ({ problems }) => problems.map(({ code, line }) => `${line} ${code}`)

describe('what Liquid writes', () => {
  test.each([
    ['{% for p in site.data.pears %}{{ p.name }}{{ p.note }} {% endfor %}', 'Comice Bosc Anjou'],
    ['{% assign n = 7 | divided_by: 2 %}{{ n }} {{ 7 | divided_by: 2.0 }}', '3 3.5'],
    ['{% capture a %}{{ page.none }}{% endcapture %}{% if a == "" %}empty{% endif %}', 'empty'],
    ['{% case site.title %}{% when "Farm" %}a{% when "Orchard" %}b{% else %}c{% endcase %}', 'b'],
    ['{% unless site.open %}shut{% endunless %} {% if site.lang %}{{ site.lang }}{% endif %}', 'shut no'],
    ['{% if {{ site.title }} == "Orchard" %}yes{% else anything %}no{% endif %}', 'yes'],
    ['{% if site.baseurl == "/docs" and jekyll.environment == "production" %}yes{% endif %}', 'yes'],
    ['{{ site.data.pears | where: "ripe", "9" | map: "name" }}', 'Bosc'],
    ['{{ site.data.pears | where: "tags", "sweet" | map: "name" }}', 'Comice'],
    ['{{ site.data.pears | where_exp: "p", "p.ripe" | size }}', '2'],
    ['{{ site.data.pears | sort: "ripe" | map: "name" | join: " " }}', 'Anjou Bosc Comice'],
    ['{% assign g = site.data.pears | group_by: "sold" %}{{ g[1].name }} {{ g[0].size }}', 'false 2'],
    [
      '{{ "2024-03-09 23:30" | date: "%-d %B %H:%M" }}, {{ "March 9, 2024" | date_to_string }}',
      '9 March 23:30, 09 Mar 2024',
    ],
    [
      '{{ page.url }} {{ page.path }} {{ site.url }} {{ site.url | remove: "https://" }}',
      '/a.html a.md https://example.org example.org',
    ],
    ['{{ "*a* b" | markdownify | strip_html | upcase }}', 'A B'],
    ['{{ "{%" }} if a %} {% raw %}{{ site.title }}{% endraw %}', '{% if a %} {{ site.title }}'],
    ['`${{ secrets.A }} {{1, 2}} {{ a: 1 }} {{ .Name }}`', '${{ secrets.A }} {{1, 2}} {{ a: 1 }} {{ .Name }}'],
    ['{% highlight sh %}{% for i in (1..2) %}go {{ i }};{% endfor %}{% endhighlight %}', 'go 1;go 2;'],
    ['{% comment %}{% raw %}{% endcomment %}{{ site.title }}', 'Orchard'],
    [page('render_with_liquid: false', '{{ site.title }}'), '{{ site.title }}'],
    [page('inside: no', '{% if page.inside %}a{% else %}b{% endif %}'), 'b'],
  ])('%s', async (text, expected) => {
    const site = await build(text)
    expect([said(site), site.messages]).toEqual([expected, []])
  })

  test('data comes from JSON, CSV and folders, and a change to it is followed', async () => {
    const cwd = folderWith({
      '_data/rows.csv': 'name,note\nBosc,"a, ""b"""\nAnjou,\n',
      '_data/farms/east.json': '{ "size": "big" }',
      'a.md':
        '{% for r in site.data.rows %}{{ r.name }} {{ r.note | default: "-" }} {% endfor %}{% for f in site.data.farms %}{{ f[0] }} {{ f[1].size }} {% endfor %}',
    })
    const text = async () => said(await buildIn(cwd, { config: { sources } }))
    expect(await text()).toBe('Bosc a, "b" Anjou - east big')
    writeFiles(cwd, { '_data/farms/west.yml': 'size: small' })
    expect(await text()).toContain('east big west small')
    writeFiles(cwd, { '_data/rows.csv': 'name\nComice' })
    expect(await text()).toContain('Comice - east')
  })

  test("links lose the site's address, however it gets before them", async () => {
    const links = [
      '{{ site.url }}{{ site.baseurl }}/b.html',
      '{{ "b.html" | relative_url }}',
      '{{ "/b.html" | prepend: site.baseurl | prepend: site.url }}',
      '{{ site.baseurl }}/{% link b.md %}',
      '{% assign to = "b.md" %}{% link {{ to }} %}',
      '{{ site.baseurl }}{% post_url 2024-03-09-b %}',
    ]
    const site = await build(links.map((link) => `[b](${link})`).join('\n'), {
      'b.md': 'B',
      '_posts/2024-03-09-b.md': 'B',
    })
    expect([site.links('a.html'), site.problems]).toEqual([[...Array(5).fill('b.html'), '2024/03/09/b.html'], []])
  })

  test('the lines that tags leave blank end no table, in Markdown or in HTML', async () => {
    const loop = (row) => `{% for p in site.data.pears %}\n${row}\n{% endfor %}`
    const cell = '    <tr>\n      <td>{{ p.name | prepend: "- *" | append: "*\n- x" | markdownify }}</td>\n    </tr>'
    const site = await build(`| Pear |\n| - |\n${loop('| {{ p.name }} |')}\n\n<table>\n${loop(cell)}\n</table>`)
    expect(site.texts('a.html', 'td:not(:has(ul)), td li em').join()).toBe('Comice,Bosc,Anjou,Comice,Bosc,Anjou')
    expect([site.texts('a.html', 'pre'), site.problems]).toEqual([[], []])
  })

  test("the config's variables decide conditions, and are still written as text", async () => {
    const variables = { plan: '*Pro*', jekyll: { environment: 'test' } }
    const site = await build(
      '{% if plan and jekyll.environment == "test" %}{{ plan }} {{! plan }}{% endif %}',
      {},
      { variables },
    )
    expect([said(site), site.problems]).toEqual(['*Pro* {{ plan }}', []])
  })
})

test('LiquidJS is loaded only for a page that needs it', () => {
  const isLoadedFor = (text) => {
    const cwd = folderWith({
      'a.md': text,
      'site.config.js': `export default ${JSON.stringify({ sources })}`,
      'spy.cjs': "process.on('exit', () => console.log(Object.keys(require.cache).join()))",
    })
    const { stdout } = spawnSync(process.execPath, ['-r', './spy.cjs', command, 'build'], { cwd, encoding: 'utf8' })
    return stdout.includes('liquid.cjs')
  }
  expect(['Pears\n{: .note }', '{{ 1 }}'].map(isLoadedFor)).toEqual([false, true])
})

describe('includes', () => {
  test('take lists, call themselves, and share the variables of the page', async () => {
    const site = await build(
      page('tree: [{ name: a, under: [{ name: b }] }]', '{% include tree.html of=page.tree %}\n\n{{ last }}'),
      {
        '_includes/tree.html':
          '<ul>\n  {% for one in include.of %}\n    {% assign last = one.name %}\n    <li>{{ one.name }}\n    {% if one.under %}{% include tree.html of=one.under %}{% endif %}</li>\n  {% endfor %}\n</ul>\n',
      },
    )
    expect([site.texts('a.html', 'main li li, main p').map((text) => text.trim()), site.problems]).toEqual([
      ['b', 'b'],
      [],
    ])
  })

  test('fit into a heading, a list item, a cell, a fence and an element', async () => {
    const text = `## Kiln {%- include v.html n="2" -%}

- One

  {% include two.md %}
- | A |
  | - |
  | {% include v.html n=3 %} |

\`\`\`
{% include_relative code.txt %}
\`\`\`

<div>
{% include two.md %}
</div>

{% include box.html content="**hot**" %}`
    const site = await build(text, {
      '_includes/v.html': '<b>{{ include.n }}</b>\n',
      '_includes/two.md': '*a*\n\n*b*\n',
      '_includes/box.html': '<div markdown="span">{{ include.content }}</div>\n',
      'code.txt': 'fire()\n',
    })
    expect(site.texts('a.html', '#kiln-2 b, li em, td b, pre, div > p > em, strong').join()).toBe(
      '2,a,b,3,fire(),a,b,hot',
    )
    expect(site.problems).toEqual([])
  })

  test('a callout takes captured Markdown', async () => {
    const site = await build(
      '{% capture t %}\n- {{ site.title }}\n- b\n{% endcapture %}\n{% include tip.html content=t %}',
    )
    expect([site.texts('a.html', '.callout li'), site.problems]).toEqual([['Orchard', 'b'], []])
  })

  test('neither they nor data reach outside the project', async () => {
    const outside = folderWith({ 'secret.yml': '[quince]', 'secret.md': 'quince' })
    const cwd = folderWith({
      '_data/a.yml': '',
      '_includes/a.md': '',
      '.env': 'quince',
      'a.md': '{% include out.md %}\n\n{% include ../.env %}\n\n{% for a in site.data.out %}{{ a }}{% endfor %}',
    })
    symlinkSync(join(outside, 'secret.yml'), join(cwd, '_data/out.yml'))
    symlinkSync(join(outside, 'secret.md'), join(cwd, '_includes/out.md'))
    const site = await buildIn(cwd, { config: { sources } })
    expect(found(site)).toEqual(expect.arrayContaining(['1 outside-project', '3 outside-project', '5 undecided-tag']))
    expect(site.everything()).not.toContain('quince')
  })
})

describe('what is not shown', () => {
  test('a false branch and a comment reach no file and no message, and the audit does not miss them', () => {
    const words = 'quince jelly is made here in the autumn of every single year'
    const cwd = folderWith({
      'a.md': `[a](gone.md) {% if site.none %}${words}{% endif %}

{% for i in (1..2) %}
{% if i == 3 %}
## ${words}
{% else %}[b](lost.md) {% comment %}{% comment %}{% endcomment %}{{ ${words} {% endcomment %}
{% endif %}
<span hidden>${words}</span> [c](away.md)
{% endfor %}
{% capture unused %}${words}{% endcapture %}{{ nothing }}
{% if site.posts %}{% include tip.html content="${words}" %}{% endif %}
{% comment %} ${words}`,
    })
    writeFileSync(join(cwd, 'site.config.js'), `export default ${JSON.stringify({ sources })}`)
    const { stdout, stderr } = fanfold(cwd, ['build'])
    expect(stdout + stderr).not.toMatch(/quince|content-lost/)
    expect((stdout + stderr).match(/(?<=a\.md:)\d+(?=\S* warning)/g)).toEqual(['1', '6', '8', '10', '11'])
    return buildIn(cwd).then((site) => expect(site.everything()).not.toContain('quinc'))
  })

  test('lines after loops and includes keep their numbers', async () => {
    const text =
      '{% for i in (1..9) %}\n{{ i }}\n\n{% endfor %}\n{% include long.md %}\n\n{%- assign a = 1 %}\n\n[a](gone.md)\n\n<div>\n<a href="lost.md">b</a>\n</div>\n\n:::what\n:::'
    const site = await build(text, { '_includes/long.md': 'a\n\nb\n\n[c](away.md)\n' })
    expect(found(site)).toEqual(['5 unresolved-link', '9 unresolved-link', '12 unresolved-link', '15 unknown-macro'])
  })
})

describe('what cannot be known', () => {
  test.each([
    ['{% for p in site.posts %}quince{% else %}quince{% endfor %}', 'site.posts'],
    ['{% for p in site.notes %}quince{% endfor %}', 'site.notes'],
    ['{% for p in site.data.gone %}quince{% endfor %}', 'site.data.gone'],
    ['{% assign all = site.pages | sort: "a" %}{% if all.size > 0 %}quince{% else %}quince{% endif %}', 'site.pages'],
    ['{% assign a = site.data.gone.all | sort %}{% for p in a %}quince{% endfor %}', 'site.data.gone'],
    ['{% if site.github.private %}quince{% endif %}', 'site.github.private'],
    ['{% assign a = "a" | shout %}{% unless a %}quince{% endunless %}', 'the filter shout'],
    ['{% assign y = "now" | date: "%Y" %}{% case y %}{% when 1 %}quince{% endcase %}', 'the time of the build'],
    ['{% capture y %}{{ site.time }}{% endcapture %}{% if y %}quince{% endif %}', 'a tag that is not run'],
  ])('%s', async (text, needed) => {
    const site = await build(`Before\n\n${text}\n\nAfter`)
    expect(site.problems).toMatchObject([{ code: 'undecided-tag', line: 3, message: expect.stringContaining(needed) }])
    expect(said(site)).toMatch(/^Before (for )?After$/)
  })

  test("a plugin's tag or filter, chance and the clock are reported, also in code", async () => {
    const site = await build(
      '{% box %}{{ site.title }}{% endbox %}\n\n{{ site.data.pears | sample }}\n\n`{{ site.time }}`\n\n<abbr title="{{ 1 | shout }}">a</abbr>\n\n```\n{% if user %}a{% endif %}\n```',
    )
    expect(site.messages.slice(0, 2)).toEqual([
      'the tag {% box %} is not known',
      '{{ site.data.pears | sample }} has no value that Fanfold can look up',
    ])
    expect(found(site).slice(2)).toEqual(['5 undecided-tag', '7 undecided-tag', '10 undecided-tag'])
  })
})

describe('faults', () => {
  test.each([
    ['{% if a %}b', 'b'],
    ['{% if a = = b %}quince{% endif %}', ''],
    ['{% for %}quince{% endfor %}', 'for'],
    ['{% assign %}', ''],
    ['{% endif %}', ''],
    ["{{ it's {% if a %}quince{% endif %} }}", "{{ it's }}"],
  ])('%s costs nothing else', async (text, shown) => {
    const site = await build(`{{ site.title }}\n\n${text}\n\n{% if a %}quince{% endif %}{{ 1 | plus: 1 }}`)
    expect([said(site), found(site)]).toEqual([
      ['Orchard', shown, '2'].filter(Boolean).join(' '),
      ['3 malformed-markup'],
    ])
  })

  test.each([
    '{% for i in (1..9999999999) %}{% endfor %}',
    '{% for i in (1..9999) %}{% for j in (1..9999) %}{% endfor %}{% endfor %}',
    '{% assign a = "a" %}{% for i in (1..99) %}{% capture a %}{{ a }}{{ a }}{% endcapture %}{% endfor %}',
    '{% assign a = "a" %}{% for i in (1..99) %}{% assign a = a | append: a %}{% endfor %}',
    '{% include again.md %}',
    '{% if true %}'.repeat(300) + '{% endif %}'.repeat(300),
  ])('Liquid with no end exceeds a limit: %#', async (text) => {
    const site = await build(`A\n\n${text}`, { '_includes/again.md': '{% include again.md %}'.repeat(2) })
    expect(site.problems).toMatchObject([
      { code: 'limit-exceeded', line: 3, message: expect.not.stringContaining('pageTime') },
    ])
  })

  test('no mix of tags fails a page, or leaves a mark on it', async () => {
    const names =
      'if a,if 1,else,endif,for i in (1..2),endfor,capture c,endcapture,raw,endraw,comment,endcomment,highlight a,endhighlight,case 1,when 1,endcase,break,box,endbox,include i.md,include tip.html content=c,link a.md'
    const others = [
      '{{ c }}',
      '{{ c | markdownify }}',
      '{{ c | reverse | slugify }}',
      '{{ site.url }}',
      '{{ x }}',
      '{{',
      '{%',
      '}}',
      '"',
      '`',
      '\n',
      '\n\n',
      '\n```\n',
      '<div>',
      '</div>',
      '- ',
      '| ',
      'a',
    ]
    const piece = fc.constantFrom(...names.split(',').map((name) => `{% ${name} %}`), ...others)
    const texts = fc.sample(fc.array(piece, { minLength: 4, maxLength: 20, size: 'max' }), { seed: 3, numRuns: 300 })
    const files = Object.fromEntries(texts.map((pieces, index) => [`p${index}.md`, pieces.join('')]))
    const site = await build('A', { ...files, '_includes/i.md': '{{ c }}\n\n{{ y }}' })
    expect(site.problems.filter(({ severity }) => severity === 'error')).toEqual([])
    expect(
      Object.keys(files).filter((file) => /[\uFDD0-\uFDEF]/.test(site.read(file.replace('.md', '.html')))),
    ).toEqual([])
  })
})

describe("users' handlers", () => {
  const show = ({ name, parameters, text = '' }) => ({
    type: 'inlineCode',
    value: `${name}(${Object.entries(parameters).flatMap(([key, value]) => (key ? value : []))})${text}`,
  })

  test.each([
    [
      'box',
      '{% for p in site.data.pears limit:1 %}{% box big n=p.name %}{{ p.ripe }}{% endbox %}{% endfor %}',
      'box(big,Comice)10',
    ],
    ['card', '{% include card.html a=site.title b="c" %}', 'card(Orchard,c)'],
    ['if', '{% for i in (1..1) %}{% if a %}b{% else %}c{% endif %}{% endfor %}', 'if(a)b{% else %}c'],
    ['for', '{% for p in site.posts %}a{% endfor %}', 'for(p,in,site.posts)a'],
    ['variable', 'a {{ site.time | date: "%Y" }}', 'a variable()'],
    ['highlight', '{% highlight ruby %}a{% endhighlight %}', 'highlight(ruby)a'],
    ['include', '{% include plain.md %}', 'include(plain.md)Text'],
  ])('%s', async (name, text, expected) => {
    const files = { '_includes/card.html': '{% if include.a %}quince{% endif %}', '_includes/plain.md': 'Text' }
    const site = await build(text, files, { macros: { [name]: show } })
    expect([said(site), site.messages.filter((message) => !message.includes('else'))]).toEqual([expected, []])
  })
})

describe("other dialects' conditions", () => {
  const liquid = 'A\n\n{% if a %}\nOne\n{% else %}\nTwo\n{% endif %}'

  test.each([
    ['mkdocs', liquid, '{% if %}'],
    ['gitbook', liquid, '{% if %}'],
    ['hugo', 'A\n\n{{% if-cloud %}}\nOne\n{{< else >}}\nTwo\n{{% /if-cloud %}}', '{{< if-cloud >}}'],
  ])('%s reports each one, unless it has a handler', async (dialect, text, tag) => {
    const files = { 'mkdocs.yml': 'plugins: [macros]', 'a.md': text, 'b.md': text }
    const site = await buildDialect(dialect, files)
    const warning = { line: 3, message: `the condition ${tag} cannot be decided, so all its branches are shown` }
    expect(site.problems).toMatchObject([warning, warning])
    expect(site.main('a.html')).toBe('A A One else Two')
    const none = () => []
    const handled = await buildDialect(dialect, files, { macros: { if: none, 'if-cloud': none, else: none } })
    expect([handled.main('a.html'), handled.problems]).toEqual(['A A', []])
  })
})
