import { frameAncestors } from '@inkpath/studio-bridge/draft-mode'

const policy = frameAncestors(process.env.NEXT_PUBLIC_STUDIO_URL)

export default {
  headers: async () => [
    { source: '/:path*', headers: [{ key: 'Content-Security-Policy', value: policy }] },
  ],
}
