import type { Data } from './channel.js'

/** What the editor chose to look at, in Sanity's terms. */
export interface SanityView {
  /** `'drafts'`, `'published'`, or a list such as `['rABC', 'drafts']`. */
  perspective: string | string[]
  variant?: string
}

export function readView({ perspective, variant }: Data): SanityView | undefined {
  if (![perspective].flat().every((name) => typeof name === 'string')) return undefined
  return {
    perspective: perspective as SanityView['perspective'],
    ...(typeof variant === 'string' && variant && { variant }),
  }
}

export const isSameView = (a: SanityView, b: SanityView) =>
  String(a.perspective) === String(b.perspective) && a.variant === b.variant

export const showsPublished = ({ perspective }: SanityView) => String(perspective) === 'published'

/** Edits go to the draft, which is not what a release or a variant shows. */
export const showsVersion = ({ perspective, variant }: SanityView) =>
  Boolean(variant) ||
  [perspective].flat().some((name) => !['drafts', 'previewDrafts', 'published'].includes(name))

/** `X` for `X`, `drafts.X` and `versions.<release>.X`: the one id by which nodes name them all. */
export const publishedId = (id: string) => id.replace(/^(drafts|versions\.[^.]+)\./, '')

export const draftId = (id: string) => `drafts.${publishedId(id)}`
