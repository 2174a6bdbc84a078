import { Link, useLoaderData, type LoaderFunctionArgs } from 'react-router'
import { loadStory } from '../../../cms'
import { StoryView } from '../../../story-view'
import { draft } from '../draft.server'

export const loader = async ({ request, params }: LoaderFunctionArgs) =>
  loadStory(params.slug!, await draft.perspective(request))

export default function Story() {
  return (
    <StoryView story={useLoaderData<typeof loader>()}>
      <Link to="/stories/harbour">Next story</Link>
    </StoryView>
  )
}
