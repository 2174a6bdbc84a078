import { createDraftMode } from '@inkpath/react/next/server'

export const draft = createDraftMode({ secret: process.env.DRAFT_SECRET })
