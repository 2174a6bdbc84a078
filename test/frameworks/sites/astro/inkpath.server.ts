import type { DraftOptions } from '@inkpath/overlay/astro'

export default {
  authorize: (request, { verified }) => verified && !request.url.includes('banned'),
} satisfies DraftOptions
