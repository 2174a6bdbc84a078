import type { DraftOptions } from '@inkpath/overlay/nuxt'

export default {
  authorize: (request, { verified }) => verified && !request.url.includes('banned'),
} satisfies DraftOptions
