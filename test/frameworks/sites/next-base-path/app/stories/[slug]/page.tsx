import Link from 'next/link'
import { loadStory } from '@/cms'
import { draft } from '@/lib/draft'
import { StoryView } from '@/story-view'

export const generateStaticParams = () => [{ slug: 'lighthouse' }]

export default async function Page({ params }: { params: Promise<{ slug: string }> }) {
  const story = await loadStory((await params).slug, await draft.perspective())
  return (
    <StoryView story={story}>
      <Link href="/stories/harbour">Next story</Link>
    </StoryView>
  )
}
