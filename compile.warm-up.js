// V8 compiles a function when it is first called. So a small site is built twice before the bytecode is saved.
import { appendFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const page = `---
title: Page
---

# Page

Some *text* with \`code\`, <kbd>HTML</kbd> and a [link](other.md#part).

- An item

| A   | B   |
| --- | --- |
| 1   | 2   |

:::tip
> A quote
:::

\`\`\`js
const a = 'b'
\`\`\`
`

export async function warmUp() {
  const { library, saveBytecode } = createRequire(import.meta.url)('./dist/src/load-program.cjs')
  const folder = mkdtempSync(join(tmpdir(), 'fanfold-'))
  const [input, out, cacheDir] = ['content', 'site', 'cache'].map((name) => join(folder, name))
  try {
    mkdirSync(join(input, 'guide'), { recursive: true })
    writeFileSync(join(input, 'guide/page.md'), page)
    // Long enough for the native parser.
    writeFileSync(join(input, 'guide/other.md'), `## Part\n\n${'More *text*.\n\n- An item\n\n'.repeat(1000)}`)
    await library.build({ input, out, cacheDir })
    appendFileSync(join(input, 'guide/page.md'), '\nAn edit.\n')
    await library.build({ input, out, cacheDir })
    saveBytecode()
  } finally {
    rmSync(folder, { recursive: true })
  }
}
