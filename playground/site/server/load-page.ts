import type { Perspective } from '@inkpath/studio-bridge'
import type { Page, PageData, QueryResponse, Settings, Story, View } from '../content.js'

interface PageRequest {
  cmsOrigin: string
  /** Stays on this server: the browser never sees it. */
  readToken: string
  path: string
  draftMode: boolean
  perspective: Perspective
}

export async function loadPage(request: PageRequest): Promise<PageData> {
  const { cmsOrigin, readToken, path, draftMode, perspective } = request
  const showsDrafts = perspective === 'drafts'

  async function query<Result>(type: string, params = {}): Promise<QueryResponse<Result>> {
    const search = new URLSearchParams({ query: type, params: JSON.stringify(params), perspective })
    const response = await fetch(`${cmsOrigin}/api/query?${search}`, {
      headers: showsDrafts ? { Authorization: `Bearer ${readToken}` } : {},
    })
    if (!response.ok)
      throw new Error(`The CMS answered ${response.status}: ${await response.text()}`)
    const { result, sourceMap } = await response.json()
    return { data: result, sourceMap }
  }

  async function loadView(): Promise<View> {
    if (path === '/stories') {
      const [all, featured] = await Promise.all([
        query<Story[]>('story'),
        query<Story[]>('story', { featured: true }),
      ])
      return { name: 'stories', all, featured }
    }
    const slug = /^\/stories\/([^/]+)$/.exec(path)?.[1]
    if (slug) {
      const [story] = (await query<Story[]>('story', { slug })).data
      return story ? { name: 'story', story } : { name: 'missing' }
    }
    const [page] = (await query<Page[]>('page', { slug: path.slice(1) || 'home' })).data
    return page ? { name: 'page', page } : { name: 'missing' }
  }

  const [view, settings] = await Promise.all([loadView(), query<[Settings]>('settings')])
  return { path, view, settings, cmsOrigin, draftMode, showsDrafts }
}
