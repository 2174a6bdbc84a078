/** `X` for `X`, `drafts.X` and `versions.<release>.X`: the one id by which nodes name them all. */
export const publishedId = (id: string) => id.replace(/^(drafts|versions\.[^.]+)\./, '')

export const draftId = (id: string) => `drafts.${publishedId(id)}`
