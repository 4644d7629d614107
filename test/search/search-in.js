import { searchEngineFor } from '../../src/search/folder.ts'
import { buildFiles } from '../support/project.js'

/** Builds the files, and gives a function from a query to the addresses that it finds. */
export async function searchIn(files, config) {
  const { out } = await buildFiles(files, config)
  return async (query) => (await searchEngineFor(out).search(query)).map(({ url }) => url)
}
