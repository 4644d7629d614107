import { slug } from 'github-slugger'
import type { Heading } from 'mdast'
import { button, card, cardGroup, fileTree, icon, steps, wordsOf } from '../../../macros/components.js'
import { body } from '../../../macros/layout.js'
import { numberIn, parameter } from '../../../macros/parameters.js'
import { joinPath, nameOf } from '../../../util/paths.js'
import { isExternal } from '../../../util/urls.js'
import type { Dialect, DialectFile } from '../dialect.js'
import { linkedWordsOf } from '../linked-words.js'
import { codeComponent, embedAt, image, sharedMacros } from '../macros.js'
import { readImports } from '../syntax/imports.js'
import { eachAddress } from '../tree.js'
import { textAt } from '../values.js'

/** `~/` and `@/` are what projects call their folder `src`. */
function withoutAlias(path: string, { config: { folder = '../../..' } }: DialectFile): string {
  const [, inSource] = /^(?:[~@]|\/src)\/(.*)/.exec(path) ?? []
  return inSource === undefined ? path : `/${joinPath(folder, 'src', inSource)}`
}

/** The components of astro-embed take a video's id or its whole address. */
const videoAt = (start: string, id = ''): string => (isExternal(id) ? id : start + encodeURIComponent(id))

export const starlight: Dialect = {
  configFiles: ['mjs', 'ts', 'mts', 'js'].map((extension) => `astro.config.${extension}`),
  refusals: () => (file) =>
    nameOf(file).startsWith('_') ? { reason: 'a name that starts with _ marks a partial' } : undefined,
  nameInAddress: (name) => slug(name),
  isIndex: (file) => /^index\./i.test(nameOf(file)),
  frontMatter: ({ frontMatter }) => ({ search: frontMatter.pagefind, ...frontMatter }),
  address({ frontMatter, source: { translation } }) {
    const stated = textAt(frontMatter, 'slug')
    return (
      stated &&
      joinPath(
        translation !== undefined && `${stated}/`.startsWith(`${translation}/`)
          ? stated.slice(translation.length)
          : stated,
      )
    )
  },
  describe({ frontMatter }) {
    const { text, url } = linkedWordsOf(textAt(frontMatter, 'banner.content') ?? '')
    return text === '' ? {} : { announcement: { text, href: url?.startsWith('http') ? url : undefined } }
  },
  withoutAlias,
  rewrite: (text, page) =>
    page.file.endsWith('.mdx') ? readImports(text, page, (path) => withoutAlias(path, page)) : text,
  transform(tree, page) {
    eachAddress(tree, (node) => (node.url = withoutAlias(node.url, page)))
  },
  macros: {
    ...sharedMacros,
    card,
    linkcard: card,
    cardgrid: cardGroup,
    linkbutton: button,
    code: codeComponent,
    image,
    picture: image,
    steps,
    filetree: fileTree,
    fragment: body,
    icon,
    youtube: embedAt((macro) => videoAt('https://www.youtube.com/watch?v=', parameter(macro, 'id'))),
    vimeo: embedAt((macro) => videoAt('https://vimeo.com/', parameter(macro, 'id'))),
    anchorheading: (macro) => ({
      type: 'heading',
      depth: Math.min(6, Math.max(1, numberIn(macro, 'level') ?? 2)) as Heading['depth'],
      children: wordsOf(macro),
      data: { id: parameter(macro, 'id') },
    }),
  },
}
