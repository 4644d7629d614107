import { join } from 'node:path'
import { expect, test } from 'vitest'
import { withMentions } from '../../src/pipeline/diff-mentions.js'
import { withScratch } from '../../src/sources/scratch.js'
import { fence, pearSpec } from '../support/mentions.js'
import { fanfold, folderWith, under } from '../support/project.js'

const module = (...lines) => ({ '__init__.py': 'from ._all import *', '_all.py': lines.join('\n') })
const before = module(
  'class Bush:\n    def trim(self): ...',
  'def plant(kind): ...',
  'def dig(): ...',
  'def rake(): ...',
)
const after = module('def plant(kind, depth): ...', 'def dig(depth=1): ...')

const files = {
  ...under('v1/orchard', before),
  ...under('project/orchard', after),
  'project/site.config.ts': "export default { sources: [{ path: 'docs', python: {} }] }",
  'project/docs/api.md': '::: orchard\n    options:\n      show_if_no_docstring: true',
  'project/docs/care.md': [
    '`orchard.Bush.trim()`',
    '[a][orchard.plant]',
    '`orchard.dig`',
    '[b](api.md#orchard.Bush)',
  ].join('\n\n'),
  'project/docs/start.md': fence('py', 'import os', 'from orchard import Bush, plant'),
}

test('each breaking change lists the places that mention it or a member of it', () => {
  const { stdout, stderr } = fanfold(folderWith(files), [
    'diff',
    'v1/orchard',
    'project/orchard',
    '--project',
    'project',
    '--json',
  ])
  expect(stderr).toBe('')
  const places = JSON.parse(stdout).map(({ name, mentions }) => [
    name,
    mentions?.map(({ file, line }) => `${file}:${line}`),
  ])
  expect(Object.fromEntries(places)).toEqual({
    'orchard.Bush': ['project/docs/care.md:1', 'project/docs/care.md:7', 'project/docs/start.md:3'],
    'orchard.plant': ['project/docs/care.md:3', 'project/docs/start.md:3'],
    'orchard.rake': [],
    'orchard.dig': undefined,
  })
})

test('the text names them too, and a folder of pages needs no config', () => {
  const cwd = folderWith({ ...files, 'guides/a.md': '# A\n\n`orchard.rake`' })
  const { stdout } = fanfold(cwd, ['diff', 'v1/orchard', 'project/orchard', '--project', 'guides'])
  expect(stdout).toMatch(/orchard\.rake {2}\(breaking\)\n.*\n +mentioned in guides\/a\.md:3\n/)
  expect(fanfold(cwd, ['diff', 'v1/orchard', 'project/orchard', '--project', 'nowhere']).status).toBe(2)
})

test('an operation is found by its id, an address or a link, whether or not the project still has it', async () => {
  const cwd = folderWith({
    'old.yaml': pearSpec,
    'pears.yaml': pearSpec
      .replace(/.*fellPear.*\n/, '')
      .replaceAll('{id}', '{pear}')
      .replace('name: id', 'name: pear'),
    'site.config.ts': "export default { sources: ['docs', { path: 'pears.yaml', mount: 'api' }] }",
    'docs/index.md': [
      '`fellPear`',
      '[a](operation:fellPear)',
      '`GET /pears/:id`',
      '`listPears`',
      fence('sh', 'curl -X DELETE https://api.pears.example/v2/pears/7'),
    ].join('\n\n'),
  })
  const changes = ['DELETE /pears/{id}', 'GET /pears/{id}'].map((name) => ({ kind: 'changed', name, breaking: true }))
  const older = { path: join(cwd, 'old.yaml'), mount: '', wantsApi: true }
  const found = await withScratch((scratch) => withMentions(changes, older, cwd, scratch))
  expect(found.map(({ mentions }) => mentions.map(({ line }) => line))).toEqual([[1, 3, 10], [5]])
})
