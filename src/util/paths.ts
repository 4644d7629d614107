// Paths inside a source or a site: relative, with forward slashes, and '' for the top.

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')))
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1)
}

/** In lower case, with its dot. */
export function extensionOf(path: string): string {
  const dot = path.lastIndexOf('.')
  return dot > path.lastIndexOf('/') + 1 ? path.slice(dot).toLowerCase() : ''
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - extensionOf(path).length)
}

/** A name in a path that is empty, `.` or `..`, as in `a//b`, `./a` or `a/..`. */
const specialName = /(?:^|\/)\.{0,2}(?:\/|$)/

/** Joins and resolves `.` and `..`. A path that climbs above the top keeps its leading `..`. */
export function joinPath(...parts: string[]): string {
  let joined = ''
  for (let part of parts) {
    // Most links do no more than start so.
    for (; part.startsWith('../') && !specialName.test(joined); part = part.slice(3)) joined = folderOf(joined)
    joined = joined === '' ? part : `${joined}/${part}`
  }
  if (!specialName.test(joined)) return joined
  const segments: string[] = []
  for (const segment of joined.split('/')) {
    if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..') segments.pop()
    else if (segment !== '' && segment !== '.') segments.push(segment)
  }
  return segments.join('/')
}

export function isWithin(folder: string, path: string): boolean {
  return folder === '' || path.startsWith(`${folder}/`)
}

/** The way from the file `from` to `to`. Either may end in a slash, or be '', to name a folder. */
export function relativePath(from: string, to: string): string {
  let shared = 0
  for (let index = 0; index < from.length && from[index] === to[index]; index++) {
    if (from[index] === '/') shared = index + 1
  }
  let up = ''
  for (let index = shared; index < from.length; index++) if (from[index] === '/') up += '../'
  return up + to.slice(shared) || './'
}

export function encodePath(path: string): string {
  return /^[\w./-]*$/.test(path) ? path : path.split('/').map(encodeSegment).join('/')
}

/** Also escapes brackets and quotes, so that the result is safe in Markdown links and CSS. */
export function encodeSegment(text: string): string {
  if (/^[\w.-]*$/.test(text)) return text
  return encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\uFFFD')).replace(
    /[()'*!]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  )
}

/** Decodes the escapes that are valid, and leaves a stray `%` alone. */
export function decodeLeniently(text: string): string {
  if (!text.includes('%')) return text
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes)
    } catch {
      return escapes
    }
  })
}

/** Whether any disk can hold the path as it is, inside the folder that it starts from and not hidden. */
export function isPlainPath(path: string): boolean {
  return path
    .split('/')
    .every(
      (name) =>
        name !== '' &&
        !name.startsWith('.') &&
        !/[\p{Cc}\\]/u.test(name) &&
        new TextEncoder().encode(name).length <= 240,
    )
}
