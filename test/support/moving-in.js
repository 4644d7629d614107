import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { buildFiles, buildIn, fanfold, folderWith } from './project.js'

/** Runs `init` in a folder with these files, and builds what it wrote. */
export async function moveIn(files, ...flags) {
  const cwd = folderWith(files)
  const { status, stdout, stderr } = fanfold(cwd, ['init', ...flags])
  expect(status, stderr).toBe(0)
  const site = await buildIn(cwd, { keepGoing: true })
  return { ...withOutline(site), said: stdout, config: readFileSync(join(cwd, 'site.config.ts'), 'utf8') }
}

/** Builds these files as a source of this dialect. */
export async function buildDialect(dialect, files, { source, ...config } = {}) {
  return withOutline(await buildFiles(files, { sources: [{ path: 'content', dialect, ...source }], ...config }))
}

function withOutline(site) {
  /** The sidebar on one line, as in `A, B (C, D)`. */
  function sidebar(path = 'index.html') {
    const $ = site.page(path)
    const listOf = (list) =>
      list
        .children('li')
        .toArray()
        .map((item) => {
          const inner = $(item).children('ul')
          return $(item).children().first().text() + (inner.length > 0 ? ` (${listOf(inner)})` : '')
        })
        .join(', ')
    return listOf($('#ff-sidebar > ul'))
  }
  return {
    ...site,
    sidebar,
    outputs: site.pages
      .filter(({ source }) => source !== '')
      .map(({ output }) => output)
      .sort(),
    redirectOf: (path) => site.values(path, 'link[rel=canonical]', 'href')[0],
    messages: site.problems.map(({ message }) => message),
  }
}

export const withFrontMatter = (lines, body = 'Text.') => `---\n${lines}\n---\n${body}`
