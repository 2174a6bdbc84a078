import { createDraftMode } from '@inkpath/react/react-router'

export const draft = createDraftMode({
  secret: process.env.DRAFT_SECRET,
  basename: import.meta.env.BASE_URL,
})
