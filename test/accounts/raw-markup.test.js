import { expect, test } from 'vitest'
import { buildFiles } from '../support/project.js'

test.each([
  ['a template tag', 'Version {{ site.version }} is out.'],
  ['a template tag', '{% include note.html %}'],
  ['a shortcode', '{{< figure src="a.png" >}}'],
  ['an attribute list', 'Some *words*{: .big} here.'],
  ['a wiki link', 'See [[Pear trees]].'],
  ['a component', 'Text <Card title="A"> more'],
  ['a directive', 'Text\n\n::: some-thing.else'],
  ['a code fence is never closed', '```js\nplant()\n\n## Next'],
  ['no browser opens a link that starts with xref:', '[Pears](xref:pears)'],
])('%s gets one warning, with a count', async (kind, text) => {
  const { problems } = await buildFiles({ 'a.md': text, 'b.md': text })
  expect(problems).toMatchObject([{ code: 'raw-markup', message: expect.stringContaining(kind), count: 2 }])
})

test('code, escapes and ordinary prose get none', async () => {
  const text = [
    '`{{ site.title }}` and `[[Pears]]`',
    '```\n{% include a.html %}\n```',
    '    {{< figure >}}',
    'Write <code>&lt;Card/&gt;</code> to get `<Card/>`.',
    '\\{% raw %} is its mark.',
    'A List<String>, the set {1, 2}, a matrix [[1, 2], [3, 4]], 50%% and ${{ secrets.key }}.',
    '[Write](mailto:a@example.org), [ring](tel:123) or [open](obsidian://open).',
  ]
  expect((await buildFiles({ 'a.md': text.join('\n\n') })).problems).toEqual([])
})

test('a link that no browser opens is marked text, unless a plugin vouches for it', async () => {
  const files = { 'a.md': '[Pears](orchard:pears)' }
  expect((await buildFiles(files)).texts('a.html', 'main span.unresolved')).toEqual(['Pears'])
  const site = await buildFiles(files, { plugins: [{ name: 'orchard', resolveLink: (url) => ({ url }) }] })
  expect(site.links('a.html')).toEqual(['orchard:pears'])
  expect(site.problems).toEqual([])
})
