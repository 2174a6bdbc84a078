import type { APIContext } from 'astro'
import { loadStory } from '../../cms'

export const storyOf = ({ params, locals }: Pick<APIContext, 'params' | 'locals'>) =>
  loadStory(params.slug!, locals.draft.perspective)
