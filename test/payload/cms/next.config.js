import { join } from 'node:path'
import { withPayload } from '@payloadcms/next/withPayload'

export default withPayload({
  // The project is built in `.data/project`, two levels beneath its packages.
  turbopack: {
    root: join(import.meta.dirname, '../..'),
    resolveAlias: { '@payload-config': './payload.config.js' },
  },
  // By default a build may look up advisories on the network.
  experimental: { agentUpgrade: false },
})
