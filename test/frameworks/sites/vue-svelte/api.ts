import { createDraftMode, draftHeaders } from '@inkpath/studio-bridge/draft-mode'
import { Hono } from 'hono'
import { queryStory } from '../cms'

const draft = createDraftMode({ secret: process.env.DRAFT_SECRET })

export const app = new Hono()
  .get('/api/draft/enable', ({ req }) => draft.enable(req.raw))
  .get('/api/draft/disable', ({ req }) => draft.disable(req.raw))
  .get('/api/stories/:slug', async ({ req }) => {
    const isDraft = await draft.isEnabled(req.raw)
    const result = await queryStory(req.param('slug'), await draft.perspective(req.raw))
    return Response.json({ ...result, isDraft }, { headers: isDraft ? draftHeaders : {} })
  })
