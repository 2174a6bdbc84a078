import { encodeDocument, stegaDecode } from '@inkpath/stega-encoder'
import { applyPatches, at, set } from '@inkpath/studio-bridge'
import { createDraftMode } from '@inkpath/studio-bridge/draft-mode'

export function renamed(post: { title: string }, title: string) {
  const saved = applyPatches(post, [at('title', set(title))]) as typeof post
  const marked = encodeDocument(saved, { origin: 'cms.test', id: 'post-1' })
  return { saved, info: stegaDecode(marked.title) }
}

export async function perspectiveAfterEntering() {
  const draft = createDraftMode({ secret: 'test secret' })
  const link = await draft.createPreviewUrl({ url: 'https://site.test/enable' })
  const [cookie = ''] = (await draft.enable(new Request(link))).headers.getSetCookie()
  return draft.perspective({ headers: new Headers({ cookie }) })
}
