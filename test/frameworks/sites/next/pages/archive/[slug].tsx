import type { GetStaticPropsContext } from 'next'
import Link from 'next/link'
import { loadStory, type Story } from '@/cms'
import { draft } from '@/lib/pages-draft'
import { StoryView } from '@/story-view'

export const getStaticPaths = () => ({ paths: ['/archive/lighthouse'], fallback: 'blocking' })

export async function getStaticProps(context: GetStaticPropsContext<{ slug: string }>) {
  return {
    props: { story: await loadStory(context.params!.slug, await draft.perspective(context)) },
  }
}

export default function Page({ story }: { story: Story }) {
  return (
    <StoryView story={story}>
      <Link href="/archive/harbour">Next story</Link>
    </StoryView>
  )
}
