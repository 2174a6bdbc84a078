export interface Story {
  slug: string
  title: string
  summary: string
}

/** Reads the playground's CMS. Drafts need the token, and come with marks. */
export async function loadStory(slug: string, drafts: boolean): Promise<Story> {
  const query = new URLSearchParams({
    query: 'story',
    params: JSON.stringify({ slug }),
    perspective: drafts ? 'drafts' : 'published',
  })
  const response = await fetch(`${process.env.STUDIO_URL}/api/query?${query}`, {
    headers: drafts ? { Authorization: `Bearer ${process.env.READ_TOKEN}` } : {},
  })
  if (!response.ok) throw new Error(`The CMS answered ${response.status}.`)
  return (await response.json()).result[0]
}
