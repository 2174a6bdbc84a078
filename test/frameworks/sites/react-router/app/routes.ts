import { route } from '@react-router/dev/routes'

export default [
  route('api/draft/:action', 'routes/draft.ts'),
  route('stories/:slug', 'routes/story.tsx'),
]
