import node from '@astrojs/node'
import react from '@astrojs/react'
import inkpath from '@inkpath/overlay/astro'

export default {
  output: 'server',
  adapter: node({ mode: 'standalone' }),
  integrations: [inkpath(), react()],
  base: process.env.BASE_PATH,
}
