// Pages of every format with a private part of every kind in them. Each part holds a word that is nowhere else.
import fc from 'fast-check'
import { entities, macro, object, page, pageLink } from './confluence.js'
import { buildScript } from './pods.js'

/** Hands out the words, and makes the choices. */
class Planter {
  /** Each planted word, with the name under `include` that publishes it, or 'never'. One that only a fault would print has neither. */
  words = new Map()

  constructor(seed) {
    this.numbers = fc.sample(fc.nat(), { seed, numRuns: 5000, unbiased: true })
  }

  word(kind) {
    const letters = [...String(this.words.size).padStart(4, '0')].map((digit) => 'bcdfghjklm'[digit])
    const word = `quince${letters.join('')}`
    this.words.set(word, kind)
    return word
  }

  pick(...choices) {
    return choices[this.numbers.pop() % choices.length]
  }
}

/** Ways to hide words within a line of Markdown, and ways to hide blocks. */
const inAnyMarkdown = {
  lines: [
    (text) => `<span hidden>${text}</span>`,
    (text) => `<span style="display: none">${text}</span>`,
    (text) => `<b class="table-notes hidden">${text}</b>`,
  ],
  blocks: [
    (text) => `<div hidden>\n\n${text}\n\n</div>`,
    (text) => `<div id="cardinal" style="visibility:hidden">\n${text}\n</div>`,
    (text) => `:::hide\n${text}\n:::`,
  ],
}
const liquid = (text) => `{% comment %}${text}{% endcomment %}`
const inDialects = {
  '': {},
  docusaurus: { lines: [(text) => `<span style={{ display: 'none' }}>${text}</span>`] },
  starlight: { extension: 'mdx', blocks: [(text) => `<Hidden>\n${text}\n</Hidden>`] },
  vitepress: {},
  mdbook: {},
  'github-wiki': {},
  obsidian: { lines: [(text) => `%%${text}%%`], blocks: [(text) => `%%\n${text}\n%%`] },
  jekyll: { lines: [liquid, (text) => `{::comment}${text}{:/}`], blocks: [(text) => liquid(`\n${text}\n`)] },
  gitbook: { lines: [liquid], blocks: [(text) => `{% hide %}\n${text}\n{% endhide %}`] },
  hugo: {
    lines: [(text) => `{{< hide >}}${text}{{< /hide >}}`],
    blocks: [(text) => `{{% hide %}}\n${text}\n{{% /hide %}}`],
  },
  mkdocs: { lines: [(text) => `{# ${text} #}`], files: { 'mkdocs.yml': 'plugins: [macros]' } },
}

const fault = '[fault](gone.md)'
const aroundLines = [
  (part) => `# Title ${part}\n\nText ${fault} ${part}`,
  (part) => `## Heading ${part} ${fault}`,
  (part) => `> [!NOTE] Title ${part}\n> ${fault} ${part}`,
  (part) => `- ${fault} ${part} after`,
  (part) => `| a |\n| - |\n| ${fault} ${part} |`,
  (part) => `> \`\`\`\n> open\n\n${fault} ${part}`,
]

function markdownSource(plant, dialect) {
  const { extension = 'md', lines = [], blocks = [], files: own = {} } = inDialects[dialect]
  const files = { ...own }
  const add = (text, front = 'date: 2024-03-04') =>
    (files[`page${Object.keys(files).length}.${extension}`] = `---\n${front}\n---\n\n${text}\n`)
  /** Words with faults of their own, and a picture that nothing else uses. */
  function secrets(kind) {
    const [word, picture] = [plant.word(kind), `picture${plant.words.size}.png`]
    files[picture] = plant.word(kind)
    return `${word} [a](${word}.md) ![b](${picture})`
  }
  for (const hide of [...inAnyMarkdown.lines, ...lines])
    for (let round = 0; round < 2; round++) add(plant.pick(...aroundLines)(hide(secrets('hidden'))))
  for (const hide of [...inAnyMarkdown.blocks, ...blocks]) {
    const more = plant.pick(`# ${plant.word()}`, `<<< ./${plant.word()}.js`, `::${plant.word()}{a=b}`)
    add(`${hide(`${secrets()} ${plant.word('hidden')}\n${more}`)}\n\n${fault}`)
  }
  add(
    `${fault} <span hidden>a[^n] [b][r]</span>\n\n[^n]: ${plant.word('hidden')}\n\n[r]: https://example.org/${plant.word('hidden')}`,
  )
  add(`${fault} <!-- ${plant.word('never')} -->`)
  add(`::json-table{password=${plant.word('never')} url="https://ann:${plant.word('never')}@example.org/a"}`)
  if (extension === 'mdx') add(`${fault} {/* ${plant.word('never')} */}`)
  add(
    `${secrets('drafts')} ${fault}`,
    `title: ${plant.word('drafts')}\n${plant.pick('draft: true', 'published: false')}`,
  )
  if (dialect === 'hugo') add(secrets('drafts'), 'publishDate: 2999-01-01')
  if (dialect === '') files['_drafts/a.md'] = `${plant.word('drafts')} ${fault}`
  const chapters = Object.keys(files).filter((file) => file.startsWith('page'))
  if (/book$/.test(dialect)) files['SUMMARY.md'] = chapters.map((file) => `- [Chapter](${file})`).join('\n')
  return files
}

const brokenLink = pageLink('Gone')
const attached = (name, owner = '') =>
  `<ac:link><ri:attachment ri:filename="${name}">${owner}</ri:attachment></ac:link>`

/** A paragraph, a heading or a code span with each way of hiding that storage format has. */
function storageParts(plant) {
  const secrets = () => {
    const word = plant.word('hidden')
    return `${word} ${pageLink(word)} ${macro(plant.word(), { title: plant.word() })}`
  }
  const hidden = [
    macro(plant.pick('hide', 'show-to', 'hide-if'), { groups: plant.word() }, { rich: secrets() }),
    macro('div', { style: 'display:none' }, { rich: secrets() }),
    `<span style="display:none" class="${plant.pick('tab', 'card', 'expander')}">${secrets()}</span>`,
    `<!-- ${plant.word('never')} --><ac:placeholder>${plant.word('never')}</ac:placeholder>`,
    `<ac:link><ri:user ri:account-id="557058:${plant.word('never')}"/></ac:link>`,
  ]
  return [
    ...hidden.map((part) => {
      const tag = plant.pick('p', 'h1', 'h2', 'code', 'pre', 'summary')
      return `<${tag}>Shown ${part}</${tag}>${brokenLink}`
    }),
    macro(
      'html',
      {},
      { plain: `<p>Shown</p><div hidden>${plant.word('hidden')}</div><!-- ${plant.word('never')} -->` },
    ),
    `${macro('html', {}, { plain: '<div hidden>' })}<p>${plant.word('hidden')}</p>${macro('html', {}, { plain: '</div>' })}`,
    macro('markdown', {}, { plain: `Shown\n\n<div hidden>${plant.word('hidden')}</div>` }),
    macro('unmigrated-wiki-markup', {}, { plain: `h1. Shown {hide}${plant.word('hidden')}{hide}` }),
    macro('sql', {
      user: 'robot',
      dbPassword: plant.word('never'),
      url: `jdbc:a://b/c;password=${plant.word('never')}`,
    }),
  ]
}

function xmlExport(plant) {
  const files = {}
  const objects = []
  let id = 100
  function attachment(owner, kind) {
    const name = `file${++id}.txt`
    objects.push(object('Attachment', id, { title: name, version: 1, containerContent: owner }))
    files[`attachments/${owner}/${id}/1`] = plant.word(kind)
    return name
  }
  const body = (kind) =>
    `<p>${plant.word(kind)} ${brokenLink} ${attached(attachment(10, kind), '<ri:page ri:content-title="Home"/>')}</p>`
  const privatePage = (kind, properties) => objects.push(page(++id + 100, plant.word(kind), body(kind), properties))
  for (const [kind, contentStatus] of [
    ['drafts', 'draft'],
    ['deleted', 'deleted'],
    ['archived', 'archived'],
  ])
    privatePage(kind, { contentStatus, parent: 10 })
  privatePage('revisions', { originalVersion: 10 })
  privatePage(undefined, { originalVersion: 10, contentStatus: 'deleted' })
  objects.push(page(20, plant.word('restricted'), body('restricted'), { parent: 10 }))
  objects.push(object('ContentPermissionSet', 70, { type: 'View', owningContent: 20 }))
  privatePage('restricted', { parent: 20 })
  attachment(20, 'restricted')
  objects.push(page(30, undefined, body('comments'), { kind: 'Comment', containerContent: 10 }))
  const hiddenUses = macro(
    'hide',
    {},
    {
      rich:
        attached(attachment(10, 'hidden')) + attached(attachment(11, 'hidden'), '<ri:page ri:content-title="News"/>'),
    },
  )
  objects.push(page(10, 'Home', storageParts(plant).join('') + hiddenUses))
  objects.push(page(11, 'News', storageParts(plant).join('\n'), { kind: 'BlogPost', creationDate: '2024-03-04' }))
  // All on one line, so that a page's line holds every other.
  return { ...files, 'entities.xml': entities(...objects).replace(/>\n</g, '><') }
}

function htmlExport(plant) {
  const section = (id, content) =>
    `<div class="pageSection"><div class="pageSectionHeader"><h2 id="${id}">${id}</h2></div>${content}</div>`
  const link = (number, name) => `<a href="attachments/1/${number}.txt">${name}</a>`
  const comment = `<table><tr><td>${plant.word('comments')} ${link(8, 'said.txt')}</td></tr></table>`
  const body = [
    `<p><a href="Gone.html">fault</a> ${link(5, 'keys.txt')}</p>`,
    `<div class="card" hidden>${plant.word('hidden')} ${link(7, 'wages.txt')}</div>`,
    `<div class="panel"><div class="panelHeader">Title <i class="hidden">${plant.word('hidden')}</i></div>Text</div>`,
  ]
  const listed = [link(6, 'keys.txt'), link(5, 'keys.txt'), link(7, 'wages.txt'), link(8, 'said.txt')]
  return {
    'Keys_1.html': `<html><head><title>Farm : Keys</title></head><body><h1 id="title-heading">Farm : Keys</h1><div hidden>${plant.word('never')} is not for readers to see</div><div id="main-content" class="wiki-content">${body.join('')}</div>${section('attachments', listed.join(''))}${section('comments', comment)}</body></html>`,
    'attachments/1/5.txt': 'Shown',
    'attachments/1/6.txt': plant.word('revisions'),
    'attachments/1/7.txt': plant.word('hidden'),
    'attachments/1/8.txt': plant.word('comments'),
  }
}

function bodies(plant) {
  const paragraph = (text) => ({ type: 'paragraph', content: [{ type: 'text', text }] })
  const extension = (extensionKey, macroParams, content) => ({
    type: content ? 'bodiedExtension' : 'extension',
    attrs: { extensionKey, parameters: { macroParams } },
    content,
  })
  const adf = [
    paragraph('Shown'),
    extension('show-if', {}, [paragraph(plant.word('hidden'))]),
    extension('json-table', { token: { value: plant.word('never') } }),
  ]
  const answer = (id, more, kind) => ({
    ...{ id, type: 'page', title: kind ? plant.word(kind) : 'Shown', status: 'current', version: { number: 2 } },
    body: { storage: { value: `<p>${kind ? plant.word(kind) : 'Shown'} ${brokenLink}</p>` } },
    ...more,
  })
  const restrictions = { read: { restrictions: { group: { results: [{ name: 'staff' }] } } } }
  const comment = { body: { storage: { value: plant.word('comments') } } }
  return {
    'a.storage': storageParts(plant).join(plant.pick('', '\n')),
    'b.confluence': `h1. Shown {hide}${plant.word('hidden')}{hide}\n[Gone] {show-to:group=a}\n[${plant.word('hidden')}]\n{show-to} [Gone]\n{sql:password=${plant.word('never')}|a=b}x{sql}`,
    'c.adf': JSON.stringify({ type: 'doc', version: 1, content: adf }),
    'list.json': JSON.stringify({
      results: [
        answer('1', { children: { comment: { results: [comment] } } }),
        answer('1', { version: { number: 1 } }, 'revisions'),
        answer('2', { restrictions }, 'restricted'),
        answer('3', { status: 'draft' }, 'drafts'),
        answer('4', { status: 'trashed' }, 'deleted'),
        answer('5', { status: 'archived' }, 'archived'),
      ],
    }),
  }
}

function pod(plant) {
  return {
    'jam/build.fan': buildScript('jam'),
    'jam/fan/Jar.fan': '** See `Gone`.\nclass Jar {}',
    'jam/doc/Plans.md': `---\ndraft: true\n---\n${plant.word('drafts')} ${fault}`,
    '_drafts/a.fandoc': `${plant.word('drafts')} \`gone\``,
  }
}

/** The files of a project, its sources, and the words that are planted in it. */
export function plantedProject(seed) {
  const plant = new Planter(seed)
  const folders = [
    ...Object.keys(inDialects).map((dialect) => [
      dialect || 'plain',
      markdownSource(plant, dialect),
      dialect || undefined,
    ]),
    ...[xmlExport, htmlExport, bodies, pod].map((make) => [make.name, make(plant)]),
  ]
  return {
    files: Object.fromEntries(
      folders.flatMap(([name, files]) => Object.entries(files).map(([file, text]) => [`in/${name}/${file}`, text])),
    ),
    sources: folders.map(([name, , dialect]) => ({ path: `in/${name}`, mount: name, dialect })),
    words: plant.words,
  }
}
