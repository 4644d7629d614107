/**
 * The other generators that Fanfold knows, each with the dialects that a source can name. All else that is known of one
 * is in the folder of its name in formats/dialects. Where a project shows signs of several, the first counts.
 */
export const generatorTable = {
  mkdocs: ['mkdocs'],
  docusaurus: ['docusaurus', 'docusaurus-blog'],
  vitepress: ['vitepress'],
  starlight: ['starlight'],
  mdbook: ['mdbook'],
  jekyll: ['jekyll'],
  hugo: ['hugo'],
  gitbook: ['gitbook'],
  obsidian: ['obsidian'],
  'github-wiki': ['github-wiki'],
} as const

export type GeneratorId = keyof typeof generatorTable
export type DialectName = (typeof generatorTable)[GeneratorId][number]

export const dialectNames: DialectName[] = Object.values(generatorTable).flat().sort()
