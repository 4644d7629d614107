import { confluence } from './confluence/format.js'
import { dialects } from './dialects/format.js'
import { fandoc } from './fandoc/format.js'
import { fantom } from './fantom/format.js'
import type { Format } from './format.js'
import { markdown } from './markdown/format.js'
import { openapi } from './openapi/format.js'
import { python } from './python/format.js'
import { typedoc } from './typedoc/format.js'

/** In the order in which they may claim files. The cast is safe because each gets back only the data that it made itself. */
export const builtInFormats = [
  fantom,
  confluence,
  fandoc,
  dialects,
  markdown,
  typedoc,
  openapi,
  python,
] as unknown as Format[]
