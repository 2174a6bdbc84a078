import { createDraftMode, draftHeaders } from '@inkpath/studio-bridge/draft-mode'
import { Hono } from 'hono'
import { loadStory } from '../cms'

const draft = createDraftMode({ secret: process.env.DRAFT_SECRET })

export const app = new Hono()
  .get('/api/draft/enable', ({ req }) => draft.enable(req.raw))
  .get('/api/draft/disable', ({ req }) => draft.disable(req.raw))
  .get('/api/stories/:slug', async ({ req }) => {
    const isDraft = await draft.isEnabled(req.raw)
    const story = await loadStory(req.param('slug'), isDraft)
    return Response.json({ story, isDraft }, { headers: isDraft ? draftHeaders : {} })
  })
