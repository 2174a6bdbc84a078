import { queryStory } from '../../../../cms'

export default defineEventHandler((event) =>
  queryStory(getRouterParam(event, 'slug')!, event.context.draft.perspective),
)

// @ts-expect-error The flag is typed.
export const wrong: import('h3').H3EventContext['draft']['enabled'] = 'yes'
