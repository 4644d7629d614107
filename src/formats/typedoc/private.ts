import { holdsFor, partsOf } from './json/reflections.js'
import type { Reflection } from './json/shape.js'

const privateTags = new Set(['@internal', '@hidden', '@ignore', '@private', '@privateRemarks'])

function isMarked({ flags, comment }: Reflection): boolean {
  const tags = [...(comment?.modifierTags ?? []), ...(comment?.blockTags ?? []).map(({ tag }) => tag)]
  return flags.isPrivate === true || tags.some((tag) => tag !== '@privateRemarks' && privateTags.has(tag))
}

/** Takes out of the project what its authors marked as private, which TypeDoc may have kept. Gives how many declarations. */
export function cutPrivate(project: Reflection): number {
  const gone = new Set<number>()
  let count = 0
  function forget(reflection: Reflection): void {
    gone.add(reflection.id)
    partsOf(reflection).forEach(forget)
  }
  function isKept(reflection: Reflection): boolean {
    if (!holdsFor(reflection, isMarked) && !gone.has(reflection.target ?? -1)) return true
    count++
    forget(reflection)
    return false
  }
  function cut(owner: Reflection): void {
    for (const key of ['children', 'documents', 'signatures', 'indexSignatures'] as const)
      owner[key] &&= owner[key].filter(isKept)
    for (const key of ['getSignature', 'setSignature'] as const)
      if (owner[key] && !isKept(owner[key])) owner[key] = undefined
    // A parameter cannot be left out of its signature.
    if (isMarked(owner)) owner.comment = undefined
    if (owner.comment?.blockTags)
      owner.comment.blockTags = owner.comment.blockTags.filter(({ tag }) => !privateTags.has(tag))
    partsOf(owner).forEach(cut)
  }
  cut(project)
  // A re-export may come before what it stands for.
  if (gone.size > 0) cut(project)
  return count
}
