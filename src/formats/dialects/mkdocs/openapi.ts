import { macroTable } from '../../../macros/context.js'
import { joinPath } from '../../../util/paths.js'
import { anyOf } from '../../../util/patterns.js'
import { parseAttributes } from '../../markdown/attributes.js'
import type { DialectPage } from '../dialect.js'
import { wholeSpec, withFoundSpec } from '../specs.js'
import { markedCode } from '../syntax/find-code.js'

/** As in `<swagger-ui src="a.yaml"/>`, `<redoc src="a.yaml"></redoc>`, `!!swagger a.yaml!!` or `[OAD(a.yaml)]`. */
const specTag = anyOf(
  {
    element: /<(?<element>swagger-ui|redoc)(?<attributes>\s[^<>]*?)\/?>(?:\s*<\/\k<element>>)?/,
    renderSwagger: /!!swagger(?:-http)? (?<file>[^\s!]+)!!/,
    neoteroi: /\[OAD\((?<source>[^()\n]+)\)\]/,
  },
  'g',
)

/** Reads the tags of the plugins that show an OpenAPI spec. */
export function readSpecTags(text: string, page: DialectPage): string {
  if (page.isDocstring || !/<swagger-ui|<redoc|!!swagger|\[OAD\(/.test(text)) return text
  const fromConfig = (path: string): string => `/${joinPath(page.config.folder ?? '..', path)}`
  return page.code.replaceOutside(
    text,
    specTag,
    ({ element, attributes = '', file, source }, written) => {
      const name = element ?? (file === undefined ? 'oad' : 'swagger')
      const parameters = element ? parseAttributes(attributes) : { src: file ?? source ?? '' }
      // Redoc's own element, with its script, works as it is where HTML is trusted.
      if (parameters.src === undefined && page.source.trustHtml) return written
      const placesOf = (path: string): string[] =>
        name === 'oad' ? [fromConfig(path), path] : [path, `/${joinPath(path)}`]
      page.omit(written)
      return page.tokens.add({
        written,
        name,
        label: element && `<${element}>`,
        parameters: withFoundSpec(parameters, placesOf, page),
        isBlock: true,
      })
    },
    markedCode,
  )
}

export const specMacros = macroTable({ 'swagger-ui redoc swagger oad': wholeSpec })
