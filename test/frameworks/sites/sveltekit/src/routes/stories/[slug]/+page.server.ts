import type { ServerLoad } from '@sveltejs/kit'
import { queryStory } from '../../../../../cms'

export const load: ServerLoad = ({ params, locals, setHeaders }) => {
  setHeaders({ 'Cache-Control': 'public, max-age=0, s-maxage=60' })
  return queryStory(params.slug!, locals.draft.perspective)
}
