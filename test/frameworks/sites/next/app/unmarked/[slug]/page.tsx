import { Sources } from '@inkpath/react'
import { extractSources } from '@inkpath/stega-encoder'
import { loadStory } from '@/cms'
import { draft } from '@/lib/draft'
import { StoryView } from '@/story-view'

export default async function Page({ params }: { params: Promise<{ slug: string }> }) {
  const isDraft = await draft.isEnabled()
  const story = await loadStory((await params).slug, await draft.perspective())
  const { content, sources } = extractSources(story)
  return (
    <StoryView story={content}>
      <Sources value={isDraft && sources} />
    </StoryView>
  )
}
