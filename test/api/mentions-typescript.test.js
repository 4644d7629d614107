import { expect, test, vi } from 'vitest'
import { fence, linesOf, linkedCode, pageOf, withCode } from '../support/mentions.js'
import { buildIn, fanfold } from '../support/project.js'
import { typescriptProject } from '../support/typescript.js'

vi.setConfig({ testTimeout: 300_000 })

const index = `
export class Tree { prune(): void {} }
export class Rot extends Error {}
export interface Response { pears: number }
/** @deprecated Use a tree. */
export function sow(): void {}
`

test.each([[['src/index.ts']], [['src/index.ts', 'src/tools.ts']]])(
  'imports and members are checked against %j',
  async (entryPoints) => {
    const { text, lines } = pageOf(
      [
        '`Tree.prune()` `Tree.prototype` `Tree.tsx` `Rot.captureStackTrace` `Response.json` `tree.x`',
        '`Tree.prun`',
        fence(
          'ts',
          "import tree, { type Tree, sow } from 'orchard'",
          'import {',
          '  Tree as T,',
          '  Tre,',
          '} from "orchard";',
          '<not code',
        ),
        fence(
          'js',
          "import { x } from 'other'",
          "import { ... } from 'orchard'",
          "// import { x } from 'orchard'",
          "import { x } from 'orchard/css'",
        ),
        fence('tsx', `import { saw${entryPoints.length > 1 ? ', gone' : ''} } from 'orchard/tools'`),
        '`Rot.mesage`',
      ],
      /prun`|Tre,|gone|mesage/,
    )
    const cwd = typescriptProject({
      'src/index.ts': index,
      'src/tools.ts': 'export const saw = 1',
      'docs/index.md': text,
    })
    const site = await buildIn(cwd, {
      config: { sources: ['docs', { path: 'src', mount: 'api', typedoc: { entryPoints } }] },
    })
    expect(linesOf(site.problems)).toEqual(lines)
    expect(site.problems.slice(0, 2)).toMatchObject([
      { hint: 'did you mean Tree.prune?' },
      { message: 'orchard does not export "Tre"', hint: 'did you mean Tree?' },
    ])
    expect(linkedCode(site, 'index.html')['Tree.prune()']).toMatch(/Tree\.html#prune$/)
    expect(linesOf(withCode(site, 'deprecated-mention'))).toEqual([8])
  },
)

test('diff lists the pages that import or name what breaks', () => {
  const cwd = typescriptProject({
    'src/old.ts': index,
    'src/index.ts': index.replace('prune()', 'prune(height: number)').replace(/export function.*/, ''),
    'docs/index.md': `\`Tree.prune\`\n\n${fence('ts', "import { Tree, sow } from 'orchard'")}`,
    'site.config.ts': "export default { sources: ['docs', { path: 'src/index.ts', mount: 'api' }] }",
  })
  const { stdout, stderr } = fanfold(cwd, ['diff', 'src/old.ts', 'src/index.ts', '--json', '--project'])
  expect(stderr).toBe('')
  expect(Object.fromEntries(JSON.parse(stdout).map(({ name, mentions }) => [name, linesOf(mentions)]))).toEqual({
    'Tree.prune': [1],
    sow: [4],
  })
})
