import type { VersionsContext } from '../../../api/version-views.js'
import type { ApiLinks } from './links.js'
import type { ApiModel } from './model.js'

/** The pods of a site. */
export interface Apis extends Pick<VersionsContext, 'history'> {
  api: ApiModel
  links: ApiLinks
}

export type ApiContext = VersionsContext & Apis
