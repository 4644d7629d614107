import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { fenced, gallery, installInto, picture } from '../support/components.js'
import { buildDialect, withFrontMatter } from '../support/moving-in.js'
import { buildFiles, buildIn, fanfold, filesIn, folderWith, under, writeFiles } from '../support/project.js'

const assetsOf = (site, path) =>
  site
    .values(path, 'link[rel=stylesheet]', 'href')
    .concat(site.values(path, 'script', 'src'))
    .map((address) => address.replace(/.*\/|\.\w+(?=\.)/g, ''))

function expectComponents(site) {
  const texts = (selector) => site.texts('parts.html', selector)
  expect(texts('.cards > .card > .card-title')).toEqual(['Seedlings', 'Grafts'])
  expect(site.values('parts.html', '.card-title a, a.button-primary', 'href')).toEqual(['care.html', 'care.html'])
  expect(texts('.icon:has(svg)')).toEqual(['', '✓'])
  expect(texts('.steps > ol > li')).toEqual(['Dig deep.', 'Plant upright.'])
  expect(['.tree-folder', '.tree-file', '.tree-remark', '.tree-more'].map(texts)).toEqual([
    ['shed', 'cellar/'],
    ['spade.txt'],
    ['the sharp one'],
    ['…'],
  ])
  expect(texts('pre:has([data-annotation="1"]), .annotations')).toEqual(['stock: quince\nage: 2', 'It stays small.'])
  expect(site.values('parts.html', '.only-light, .only-dark', 'src')).toEqual(['day.svg', 'night.svg'])
  expect(site.values('parts.html', 'main img', 'width')).toEqual(['120', '120'])
  expect(site.values('parts.html', 'a.frame', 'data-player')).toEqual([
    'https://www.youtube-nocookie.com/embed/abc_123?autoplay=1&start=90',
  ])
  expect(site.texts('index.html', '.ff-landing .hero h1, .hero .lead, .hero .button, .card-title')).toEqual([
    'Fruit from your own trees',
    'What to plant.',
    'Begin',
    'Care',
    'Planting',
    '🍐 Pears',
  ])
}

describe('our own spellings', () => {
  let site
  beforeAll(async () => (site = await buildFiles(gallery)))

  test('give each component, with no warning', () => {
    expect(site.diagnostics).toEqual([])
    expectComponents(site)
    expect(site.texts('parts.html', 'figure.image figcaption')).toEqual(['The meadow'])
  })

  test('a landing page has its picture and no sidebar, and keeps its title and the id of that', () => {
    expect(site.values('index.html', '.hero-picture img', 'src')).toEqual(['day.svg'])
    expect(site.texts('index.html', '#ff-sidebar')).toEqual([])
    expect(site.texts('index.html', 'title')).toEqual(['Orchard'])
    expect(site.values('index.html', 'h1', 'id')).toEqual(['orchard'])
  })

  test.each(['Seedlings', 'Dig deep', 'the sharp one', 'It stays small', 'The meadow', 'How to graft'])(
    '"%s" is in search and in the Markdown copy',
    (words) => {
      expect(site.read('parts.md')).toContain(words)
      const [first] = JSON.parse(fanfold(site.cwd, ['search', '--json', words]).stdout)
      expect(first.url).toBe('parts.html')
    },
  )

  test('the Markdown copy has the hero and the marks of annotations, and no icon’s drawing', () => {
    expect(site.read('index.md')).toMatch(/^# Fruit from your own trees\n\nWhat to plant\.\n\n\[Begin\]\(parts\.md\)/)
    expect(site.read('parts.md')).toContain('stock: quince # (1)!')
    expect(site.read('parts.md') + site.read('index.md')).not.toContain('<svg')
  })

  test('what convert writes of them builds to the same components', async () => {
    const cwd = folderWith(under('old', gallery))
    expect(fanfold(cwd, ['convert', 'old', '--out', 'content']).status).toBe(0)
    const again = await buildIn(cwd, { config: {} })
    expect(again.problems).toEqual([])
    expectComponents(again)
  })

  test('only a site that uses them loads their files, and it credits the icons that it shows', async () => {
    const plain = await buildFiles({ 'index.md': '# Home\n\nText.' })
    expect(assetsOf(plain, 'index.html')).toEqual(['default.css', 'theme.js'])
    expect(assetsOf(site, 'care.html')).toEqual(['default.css', 'components.css', 'theme.js', 'frames.js'])
    expect(site.read('_fanfold/licences.txt')).toMatch(
      /^Lucide, by .*\nLicence: ISC[^]*Material Design Icons[^]*Open Font/,
    )
    expect(plain.read('_fanfold/licences.txt')).toMatch(/^The font Inter/)
  })
})

test('a hero takes the page’s own top heading, or stands above it', async () => {
  const site = await buildFiles({
    'a.md': withFrontMatter('hero: { tagline: Sweet. }', '# Pears\n\nText.'),
    'b.md': withFrontMatter('hero: { title: Eat more }', '# Plums\n\nText.'),
  })
  expect(site.texts('a.html', '.hero h1, main h2')).toEqual(['Pears'])
  expect(site.texts('b.html', '.hero h1, h2#plums')).toEqual(['Eat more', 'Plums'])
  expect(site.texts('a.html', '#ff-sidebar')).toHaveLength(1)
})

test('an icon changes no heading’s id, and one that no set has is reported', async () => {
  const site = await buildFiles({ 'a.md': '# A\n\n## :material-sprout: Sow\n\nNo :lucide-quince-jam: here.' })
  expect(site.values('a.html', 'h2:has(svg)', 'id')).toEqual(['sow'])
  expect(site.diagnostics).toMatchObject([{ code: 'unknown-icon', severity: 'info', line: 5 }])
})

test('a mark with no note under it, or a number in other code, stays in the code', async () => {
  const code = 'a = f(1)!\nb = 2 # (3)!'
  const site = await buildFiles({ 'a.md': `${fenced('py', code)}\n\n1. One.` })
  expect(site.texts('a.html', 'pre, .annotations')).toEqual([code])
})

test('a plugin’s own node may have the type of a component', async () => {
  const own = { type: 'figure', data: { hName: 'aside' }, children: [{ type: 'text', value: 'Mine' }] }
  const site = await buildFiles({ 'a.md': 'A.' }, { remarkPlugins: [() => (tree) => void tree.children.push(own)] })
  expect(site.texts('a.html', 'main aside, main figure')).toEqual(['Mine'])
  expect(site.texts('a.html', 'main figure')).toEqual([])
})

test('no component drops its author’s words', async () => {
  const site = await buildFiles({
    'a.svg': picture(),
    'a.md': withFrontMatter(
      'hero: { title: "Use Vec<T> for <b>R&amp;D</b>" }',
      ':::steps[On Linux]\n1. Dig.\n:::\n\n:::figure\n![](a.svg)\n\nBy [Ann](b.md)\n:::\n\n:::file-tree\n- **index**.md first\n:::',
    ),
    'b.md':
      '# Title\n\n<div class="hero"><img src="a.svg"><p>Own</p></div>\n\n<a href="a.md" class="fa fa-github"></a>',
  })
  expect(site.texts('a.html', 'h1, main > p, figcaption a, .tree-file')).toEqual([
    'Use Vec<T> for R&D',
    'On Linux',
    'Ann',
    'index.md',
  ])
  expect(site.texts('b.html', 'main > h1')).toEqual(['Title'])
  expect(site.values('b.html', 'main a[href="a.html"]:has(svg)', 'aria-label')).toEqual(['github'])
})

describe('frames', () => {
  test('with no title, each is one link after convert', async () => {
    const cwd = folderWith({ 'old/a.cwiki': '{widget:url=https://vimeo.com/7}\n\n{widget:url=https://example.org/b}' })
    expect(fanfold(cwd, ['convert', 'old', '--out', 'content']).status).toBe(0)
    expect((await buildIn(cwd, { config: {} })).texts('a.html', 'main a')).toEqual([
      'vimeo.com/7',
      'https://example.org/b',
    ])
  })

  const frame = (src) => `<iframe src="${src}" title="Film"></iframe>`
  const playersOf = (site) => site.values('a.html', 'main a', 'data-player')

  test.each([
    ['https://www.youtube.com/embed/abc', 'https://www.youtube-nocookie.com/embed/abc?autoplay=1'],
    ['https://youtu.be/abc?t=1m30s', 'https://www.youtube-nocookie.com/embed/abc?autoplay=1&start=90'],
    ['https://vimeo.com/12/ab', 'https://player.vimeo.com/video/12?autoplay=1&h=ab'],
    ['//player.vimeo.com/video/12?h=x', 'https://player.vimeo.com/video/12?h=x'],
    ['https://www.loom.com/share/ab12', 'https://www.loom.com/embed/ab12'],
    ['https://codepen.io/ann/pen/xyz', 'https://codepen.io/ann/embed/xyz'],
  ])('%s plays without a warning', async (src, player) => {
    const site = await buildFiles({ 'a.md': frame(src) })
    expect([playersOf(site), site.codes, site.texts('a.html', 'iframe')]).toEqual([[player], [], []])
  })

  test('another host is a link until the config allows it, and the cache knows', async () => {
    const cwd = folderWith({ 'content/a.md': frame('https://films.example.org/1') })
    const refused = await buildIn(cwd, { config: {} })
    expect([playersOf(refused), refused.codes]).toEqual([[undefined], ['removed-html']])
    const allowed = await buildIn(cwd, { config: { frameHosts: ['films.example.org'] } })
    expect([playersOf(allowed), allowed.codes]).toEqual([['https://films.example.org/1'], []])
  })

  test('an author cannot choose what a frame loads', async () => {
    const forged = (href) => `<a class="frame" href="${href}" data-player="https://other.example.org/">Film</a>`
    const site = await buildFiles({ 'a.md': `${forged('https://vimeo.com/7')} ${forged('https://example.org/')}` })
    expect(playersOf(site)).toEqual(['https://player.vimeo.com/video/7?autoplay=1', undefined])
  })
})

describe('diagrams', () => {
  test('a missing package is named once for each kind, at the first diagram', async () => {
    const mermaid = fenced('mermaid', 'graph TD; A-->B')
    const site = await buildFiles({ 'a.md': `# A\n\n${mermaid}`, 'b.md': `${mermaid}\n\n${fenced('puml', 'A -> B')}` })
    expect(site.problems.map(({ code, file, line, hint }) => [code, file, line, hint])).toEqual([
      ['undrawn-diagram', 'content/a.md', 3, 'to have them drawn, run: npm install mermaid'],
      ['undrawn-diagram', 'content/b.md', 5, 'to have them drawn, run: npm install @plantuml/core'],
    ])
    expect(site.texts('a.html', 'pre')).toEqual(['graph TD; A-->B'])
  })

  test('Graphviz draws as soon as it is installed, with only shapes and text', async () => {
    const graph = 'digraph { a [label="<b>Pear</b> & co", URL="javascript:alert(1)", id="ff-main"]; a -> b }'
    const cwd = folderWith({ 'content/a.md': `${fenced('dot', graph)}\n\n${fenced('dot', 'digraph { a -> }')}` })
    expect((await buildIn(cwd, { config: {} })).texts('a.html', '.diagram')).toEqual([])
    const site = await buildIn(installInto(cwd, '@viz-js/viz'), { config: {} })
    expect(site.texts('a.html', '.diagram svg text')).toEqual(['<b>Pear</b> & co', 'b'])
    expect(site.page('a.html')('.diagram').html()).not.toMatch(/javascript|<a|id=|<b>/)
    expect(site.read('a.md')).toContain(graph)
    expect(site.problems).toMatchObject([
      { code: 'undrawn-diagram', line: 5, message: expect.stringContaining('syntax error') },
    ])
    expect(site.texts('a.html', 'pre')).toEqual(['digraph { a -> }'])
  })

  test('one that a Confluence export lacks is a warning', async () => {
    const body = '<p>The plan:</p><div class="ap-container" id="ap-com.example.diagrams__drawio1"></div>'
    const page = `<html><head><title>Farm : Rows</title></head><body><div id="main-content" class="wiki-content">${body}</div><div id="footer">Document generated by Confluence</div></body></html>`
    const site = await buildFiles({ 'Rows_1.html': page })
    expect(site.problems).toMatchObject([{ code: 'undrawn-diagram', file: 'content/Rows_1.html' }])
  })
})

describe('other generators’ spellings', () => {
  test('Starlight', async () => {
    const cwd = folderWith({
      'astro.config.mjs': '',
      'src/assets/tree.svg': picture(),
      'src/content/docs/index.mdx': withFrontMatter(
        'title: Home\ntemplate: splash\nbanner: { content: New <a href="https://example.org/">pears</a> }\nhero: { title: Grow, image: { file: ~/assets/tree.svg } }',
        `<CardGrid>\n<Card title="Sow" icon="open-book">In spring.</Card>\n<LinkCard title="Reap" href="https://example.org/" />\n</CardGrid>\n
<LinkButton href="https://example.org/" variant="minimal" icon="external">Away</LinkButton>\n
<Steps>\n\n1. Dig.\n\n</Steps>\n\n<FileTree>\n\n- a.txt\n\n</FileTree>\n\n<Icon name="seti:rust" label="Rust" />`,
      ),
    })
    const site = await buildIn(cwd, { config: { sources: [{ path: 'src/content/docs', dialect: 'starlight' }] } })
    expect(site.diagnostics).toEqual([])
    const shown =
      '.ff-announcement a, .ff-landing .hero:has(img) h1, .cards > .card .card-title, .button-minimal:has(svg), .steps li, .tree-file, .icon .sr-only'
    expect(site.texts('index.html', shown)).toEqual([
      'New pears',
      'Grow',
      'Sow',
      'Reap',
      'Away',
      'Dig.',
      'a.txt',
      'Rust',
    ])
  })

  test('MkDocs', async () => {
    const site = await buildDialect('mkdocs', {
      'a.svg': picture(),
      'a.md': `<div class="grid cards" markdown>\n\n-   :material-clock-fast:{ .lg } __Soon__\n\n    ---\n\n    In May.\n\n-   __Late__ in the year\n\n</div>\n
[Begin](a.md){ .md-button .md-button--primary }\n\n![Tree](a.svg)\n/// caption\nA *tall* one\n///`,
    })
    expect(site.problems).toEqual([])
    expect(site.texts('a.html', 'ul.cards > .card > *, .button-primary, figure:has(img) figcaption, main hr')).toEqual([
      'Soon',
      'In May.',
      'Late in the year',
      'Begin',
      'A tall one',
    ])
  })

  test('MkDocs’ cards of paragraphs, and its inline code with a language', async () => {
    const site = await buildDialect('mkdocs', {
      'a.md': '<div class="grid" markdown>\n\nUse `#!js pick()` or `#!/bin/sh -e`\n{ .card }\n\n</div>',
    })
    expect(site.texts('a.html', '.grid > .card code')).toEqual(['pick()', '#!/bin/sh -e'])
  })

  test('Docsy’s tabs hold code, unless they say that they hold text', async () => {
    const pane = (options, tab) => `{{< tabpane ${options} >}}\n${tab}\n{{< /tabpane >}}\n\n`
    const site = await buildDialect('hugo', {
      'a.md':
        pane(
          'lang=sh',
          '{{< tab header="Linux" >}}cp *.a *.b <(pick){{< /tab >}}\n{{< tab "BSD" >}}\n# first\nget __it__\n{{< /tab >}}',
        ) + pane('text=true lang=sh', '{{< tab header="Words" >}}Some *stress*{{< /tab >}}'),
    })
    expect(site.problems).toEqual([])
    expect(site.texts('a.html', '.tab-label, .tab .language-sh, .tab em')).toEqual([
      'Linux',
      'cp *.a *.b <(pick)',
      'BSD',
      '# first\nget __it__',
      'Words',
      'stress',
    ])
  })

  test('Hugo’s themes', async () => {
    const site = await buildDialect('hugo', {
      '_index.md': withFrontMatter(
        'title: Orchard',
        `{{< blocks/cover title="Orchard" subtitle="Fruit" >}}\n{{< blocks/link-down >}}\n{{< /blocks/cover >}}\n
{{% blocks/section %}}\n{{% blocks/feature icon="fa-solid fa-tree" title="Trees" %}}\nTall.\n{{% /blocks/feature %}}\n{{% /blocks/section %}}\n
{{% steps %}}\n### Dig\nDeep.\n### Plant\n{{% /steps %}}\n
{{< filetree/container >}}\n{{< filetree/folder name="shed" >}}\n{{< filetree/file name="a b.txt" >}}\n{{< filetree/file name="c" >}}\n{{< /filetree/folder >}}\n{{< /filetree/container >}}`,
      ),
    })
    expect(site.diagnostics).toEqual([])
    const shown = '.ff-landing .hero .lead, .card-title:has(svg), .steps li > h3, .tree-folder, li li .tree-file'
    expect(site.texts('index.html', shown)).toEqual(['Fruit', 'Trees', 'Dig', 'Plant', 'shed', 'a b.txt', 'c'])
  })

  test('pictures for one scheme', async () => {
    const site = await buildDialect('docusaurus', {
      'l.svg': picture(),
      'd.svg': picture(),
      'a.mdx': `<ThemedImage alt="A" sources={{ light: useBaseUrl('l.svg'), dark: useBaseUrl('d.svg') }} />`,
      'b.md': '![](l.svg#gh-light-mode-only) ![](d.svg#gh-dark-mode-only)',
      'c.md':
        '<picture><source media="(prefers-color-scheme: dark)" srcset="d.svg"><img src="l.svg" alt="A"></picture>',
    })
    for (const page of ['a.html', 'b.html', 'c.html'])
      expect(['light', 'dark'].map((scheme) => site.values(page, `img.only-${scheme}`, 'src'))).toEqual([
        ['l.svg'],
        ['d.svg'],
      ])
  })

  test('Confluence', async () => {
    const site = await buildFiles({
      'a.cwiki':
        '{ui-steps}{ui-step}Dig.{ui-step}{ui-step}Plant.{ui-step}{ui-steps}\n\n{digraph}a -> b{digraph}\n\n{widget:url=https://vimeo.com/7}',
    })
    expect(site.texts('a.html', '.steps li, .language-graphviz')).toEqual(['Dig.', 'Plant.', 'digraph {\na -> b\n}'])
    expect(site.values('a.html', '.frame', 'href')).toEqual(['https://vimeo.com/7'])
  })
})

describe('unknown tags', () => {
  test('show their arguments, caption and body, but nothing that styles them or is a secret', async () => {
    const site = await buildDialect('hugo', {
      'a.md': `{{< stage "new" level="alpha" class="wide" token="s3cret" >}}\n\n{{< chart-of caption="Yield" title="Pears" >}}\n1, 2\n{{< /chart-of >}}`,
    })
    expect(site.texts('a.html', 'main > :not(h1)')).toEqual(['stage: new, level: alpha', 'Pears', '1, 2', 'Yield'])
    expect(site.everything()).not.toContain('s3cret')
  })

  test('included HTML is not shown as code, which would publish its comments', async () => {
    const site = await buildDialect('hugo', { 'a.md': '{{< include "part.html" >}}', 'part.html': '<!-- Secret -->' })
    expect(site.everything()).not.toContain('Secret')
    expect(site.codes).toContain('macro-problem')
  })

  test('GitBook’s include of a file that is not Markdown is code', async () => {
    const site = await buildDialect('gitbook', {
      'a.md': '{% include "tree.yaml" %}',
      'tree.yaml': '---\n# A\n---\nage: 2',
    })
    expect(site.texts('a.html', '.language-yaml')).toEqual(['---\n# A\n---\nage: 2'])
  })

  test('an included file that is not Markdown is code, and follows an edit', async () => {
    const cwd = folderWith({
      'hugo.toml': '',
      'static/samples/tree.yaml': '# A tree\nage: 2\n',
      'content/a.md': '{{< include "samples/tree.yaml" "yaml" >}}',
    })
    const build = () => buildIn(cwd, { config: { sources: [{ path: 'content', dialect: 'hugo' }] } })
    expect((await build()).texts('a.html', '.language-yaml')).toEqual(['# A tree\nage: 2'])
    writeFiles(cwd, { 'static/samples/tree.yaml': 'age: 3' })
    const site = await build()
    expect([site.texts('a.html', '.language-yaml'), site.problems]).toEqual([['age: 3'], []])
    expect(filesIn(join(cwd, 'site'))).not.toContain('samples/tree.yaml')
  })
})
