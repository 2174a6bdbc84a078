import { draftMode } from '@inkpath/overlay/sveltekit'

export const handle = draftMode()
