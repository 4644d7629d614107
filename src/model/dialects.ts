/** The other generators whose own meanings a source can turn on. */
export const dialectNames = [
  'docusaurus',
  'docusaurus-blog',
  'gitbook',
  'github-wiki',
  'hugo',
  'jekyll',
  'mdbook',
  'mkdocs',
  'obsidian',
  'starlight',
  'vitepress',
] as const

export type DialectName = (typeof dialectNames)[number]
