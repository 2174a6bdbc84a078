import { createPagesDraftMode } from '@inkpath/react/next/server'

export const draft = createPagesDraftMode({ secret: process.env.DRAFT_SECRET })
