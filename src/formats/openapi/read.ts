import type { Reader } from '../../compile/reader.js'
import { readSpecFile } from './files/read.js'
import { descriptionMacros } from './pages/components.js'
import { pageOf } from './pages/page.js'
import type { OpenApiDocument } from './spec.js'

export const readOpenApi: Reader<OpenApiDocument> = (context) => {
  const { data } = context
  return 'page' in data
    ? { pages: [pageOf(data.page, context)], tagMacros: descriptionMacros }
    : readSpecFile({ ...context, data })
}
