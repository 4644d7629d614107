import { symlinkSync, mkdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { repository } from './project.js'

export const picture = (colour = 'green') =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="100"><rect width="200" height="100" fill="${colour}"/></svg>`

export const fenced = (language, code) => `\`\`\`${language}\n${code}\n\`\`\``

/** Gives a project our own copies of these packages. */
export function installInto(cwd, ...names) {
  for (const name of names) {
    mkdirSync(dirname(join(cwd, 'node_modules', name)), { recursive: true })
    symlinkSync(join(repository, 'node_modules', name), join(cwd, 'node_modules', name))
  }
  return cwd
}

/** Every component in our own spelling, as the files of a source. */
export const gallery = {
  'day.svg': picture('gold'),
  'night.svg': picture('navy'),
  'care.md': '# Care\n\nWater it.',
  'index.md': `---
title: Orchard
layout: landing
hero:
  title: Fruit from your own trees
  tagline: What to plant.
  image: day.svg
  actions: [{ text: Begin, link: parts.md, icon: arrow-right }, { text: Care, link: care.md }]
features:
  - { icon: sprout, title: Planting, details: Choose a place., link: care.md }
  - { icon: 🍐, title: Pears, details: They ripen indoors. }
---
Below the hero.`,
  'parts.md': `# Parts

:::cards
- :lucide-sprout: [Seedlings](care.md)

  Keep them [moist](#more).

- **Grafts**

  Bind them.
:::

[Go on](care.md){.button .primary} :material-check: done

:::steps
1. Dig deep.
2. Plant upright.
:::

:::file-tree
- shed
  - **spade.txt** the sharp one
  - …
- cellar/
:::

${fenced('yaml', 'stock: quince # (1)!\nage: 2')}

1. It stays small.

:::code-group
${fenced('sh [npm]', 'npm i orchard')}
${fenced('sh [pnpm]', 'pnpm add orchard')}
:::

:::figure[The meadow]{width=120}
![By day](day.svg#only-light)
![By night](night.svg#only-dark)
:::

::frame[How to graft]{src="https://youtu.be/abc_123?t=90"}

## More
`,
}
