import type { SourceMap } from '@inkpath/stega-encoder'

export interface Story {
  slug: string
  title: string
  summary: string
}

type Perspective = 'drafts' | 'published'

/** Reads the playground's CMS. Drafts need the token, and come with marks. */
export async function queryStory(slug: string, perspective: Perspective) {
  const params = JSON.stringify({ slug })
  const query = new URLSearchParams({ query: 'story', params, perspective })
  const response = await fetch(`${process.env.CMS_URL}/api/query?${query}`, {
    headers: perspective === 'drafts' ? { Authorization: `Bearer ${process.env.READ_TOKEN}` } : {},
  })
  if (!response.ok) throw new Error(`The CMS answered ${response.status}.`)
  const { result, sourceMap } = await response.json()
  return { data: result as Story[], sourceMap: sourceMap as SourceMap }
}

export const loadStory = async (slug: string, perspective: Perspective) =>
  (await queryStory(slug, perspective)).data[0]
