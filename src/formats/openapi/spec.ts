import type { Changes } from '../../api/changes.js'
import type { FileDocument } from './document.js'
import type { Api } from './model/api.js'
import type { PageData } from './views/page-data.js'
import type { Routes } from './views/routes.js'
import type { Section } from './views/sections.js'

// What OpenAPI adds to the model of sources, pages and links.

/** Either a file to parse, or all that one page shows. */
export type OpenApiDocument = FileDocument | { page: PageData }

/** A spec that has pages. */
export interface Spec {
  /** Its root, from the top of its source. */
  file: string
  api: Api
  sections: Section[]
  routes: Routes
  /** What readers can download. Its path is from the source's mount. */
  download: { path: string; key: string; content: () => string | Buffer }
}

/** A page of a spec, or its download. With no other key, its overview. */
export interface SpecReference {
  kind: 'spec'
  /** The spec's path, from the page's file. Default: the nearest that has what is named. */
  src?: string
  /** What another generator calls the spec. It counts where `src` names no file of the project. */
  name?: string
  /** Its id, or its method and path. */
  operation?: string
  schema?: string
  tag?: string
  isDownload?: boolean
}

declare module '../../sources/collection.js' {
  interface Collection {
    specs?: Spec[]
    /** Set where it has specs, and is one of several versions. */
    compareSpecs?: (older: Spec[], newer: Spec[]) => Changes
  }
}

declare module '../../model/page.js' {
  interface PageMeta {
    /** The specs that its tags name, by their paths from its file. */
    specs?: string[]
    /** Set where it needs the styles of operations, whether or not the site has a spec. */
    showsOperations?: boolean
  }
}

declare module '../../model/reference.js' {
  interface ReferenceKinds {
    spec: SpecReference
  }
  interface QueryKinds {
    /** A page of a spec, within another. `link` is its author's link to the spec, for when there is no such page. */
    spec: { kind: 'spec'; of: SpecReference; link?: { url: string; label: string } }
  }
}
