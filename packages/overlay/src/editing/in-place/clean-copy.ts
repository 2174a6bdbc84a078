import { stegaClean } from '@inkpath/stega-encoder'

/** Readies a copy of the site's nodes for the page: it holds no marks, and disturbs no original. */
export function cleanCopy<Copy extends Node>(copy: Copy): Copy {
  if (copy instanceof Text) copy.data = stegaClean(copy.data)
  // A radio button would untick its original, and any control would be submitted with it.
  if (copy instanceof Element && copy.matches('input,select,textarea')) copy.removeAttribute('name')
  if (copy instanceof HTMLMediaElement) copy.muted = true
  copy.childNodes.forEach(cleanCopy)
  return copy
}
