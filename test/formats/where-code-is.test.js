import fc from 'fast-check'
import { expect, test } from 'vitest'
import { buildFiles } from '../support/project.js'

const inDialect = (dialect) => ({ sources: [{ path: 'content', dialect }] })

test.each([
  ['a fence mark in indented code', 'A fence:\n\n    ```sh\n'],
  ['a fence that ends with its quote', '> ```\n> glaze\n'],
  ['a fence that ends with its list item', '- ```\n  glaze\n'],
  ['a fence mark in a block of HTML', '<div>\n```\n</div>\n'],
  ['a fence mark in another comment', '%%\n```\n%%\n'],
  ['the start of HTML in another comment', '%%\n<pre>\n%%\n'],
  ['a comment that parts it from its list', '- Item\n\n%%note%%\n\n    %%Medlar%%\n'],
  ['an indented comment', '- Item\n  %%note%%\n'],
])('a comment and a link are read after %s', async (_, before) => {
  const files = { 'index.md': 'Pear', 'a.md': `${before}\nShown. %%Medlar%%\n\nSee [[index]].\n\n\`%%kept%%\`\n` }
  const site = await buildFiles(files, inDialect('obsidian'))
  expect(site.everything()).not.toMatch(/medlar/i)
  expect(site.links('a.html')).toEqual(['index.html'])
  expect(site.texts('a.html', 'main code').at(-1)).toBe('%%kept%%')
})

test('a comment of MDX may hold a fence', async () => {
  const site = await buildFiles({ 'a.mdx': 'Pear\n\n{/*\n```\nMedlar\n```\n*/}\n\n```js\n{/* kept */}\n```\n' })
  expect(site.main('a.html')).toBe('A Pear {/* kept */}')
})

test('in kramdown a fence under the end of a block of HTML is code', async () => {
  const files = { 'a.md': '<div>\n</div>\n```html\n</dl>\nPear {::comment}kept{:/}\n```\n' }
  const site = await buildFiles(files, inDialect('jekyll'))
  expect(site.texts('a.html', 'main pre')).toEqual(['</dl>\nPear {::comment}kept{:/}'])
})

const margin = fc.constantFrom('', '', '', '', '  ', '    ', '      ', '\t', '> ', '> > ', '- ', '1. ', '  - ', '> - ')
const lines = ['', '', '', '```', '```', '````', '~~~', '```js', '<div>', '</div>', '# Head', '---', '!!! note']
/** Each @ is a place for the dialect's syntax. */
const places = ['a @ b', 'a @ b', 'a `b @ c` d', 'a ` b @ c', 'a ``b ` @ c`` d', 'a \\` @ ` b', 'a <code>@</code> b']
const line = fc.tuple(margin, fc.oneof(fc.constantFrom(...lines), fc.constantFrom(...places)))
const nest = fc.array(line, { minLength: 3, maxLength: 10 }).map((all) => all.map((parts) => parts.join('')).join('\n'))

function filled(text, spell) {
  let number = 0
  return text.replaceAll('@', () => spell(`w${number++}w`))
}

test.each([
  ['obsidian', 'md', (word) => `%%${word}%%`],
  ['obsidian', 'md', (word) => `==${word}==`],
  ['github-wiki', 'md', (word) => `[[${word}]]`],
  ['jekyll', 'md', (word) => `{::comment}${word}{:/}`],
  ['gitbook', 'md', (word) => `{% ${word} %}`],
  ['hugo', 'md', (word) => `{{< ${word} >}}`],
  ['mdbook', 'md', (word) => `{{#${word}}}`],
  ['starlight', 'mdx', (word) => `{/* ${word} */}`],
])('%s and the parser agree on where code is: %#', async (dialect, extension, spell) => {
  // In MDX, a comment within <code> is still a comment.
  const texts = fc
    .sample(nest, { seed: 5, numRuns: 200 })
    .filter((text) => extension === 'md' || !text.includes('<code'))
  const pagesOf = (folder, how) =>
    texts.map((text, index) => [`${folder}${index}.${extension}`, `# Title\n\n${filled(text, how)}\n`])
  const site = await buildFiles(
    Object.fromEntries([...pagesOf('plain', (word) => word), ...pagesOf('marked', spell)]),
    { ...inDialect(dialect), markdownCopies: false },
    { cache: false },
  )
  const counts = { code: 0, prose: 0 }
  for (const [index, text] of texts.entries()) {
    const [plain, marked] = [site.page(`plain${index}.html`), site.page(`marked${index}.html`)]
    for (const word of filled(text, (one) => one).match(/w\d+w/g) ?? []) {
      const isCode = plain('main code').text().includes(word)
      counts[isCode ? 'code' : 'prose']++
      expect(
        marked(isCode ? 'main code' : 'main')
          .text()
          .includes(spell(word)),
        `${word} in\n${text}`,
      ).toBe(isCode)
    }
  }
  expect(Math.min(counts.code, counts.prose)).toBeGreaterThan(100)
})
