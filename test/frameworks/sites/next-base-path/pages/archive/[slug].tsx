import type { GetServerSidePropsContext } from 'next'
import Link from 'next/link'
import { loadStory, type Story } from '@/cms'
import { draft } from '@/lib/pages-draft'
import { StoryView } from '@/story-view'

export async function getServerSideProps(context: GetServerSidePropsContext<{ slug: string }>) {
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
