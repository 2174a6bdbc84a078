import { serve } from '@hono/node-server'
import { serveStatic } from '@hono/node-server/serve-static'
import { app } from './api'

app.use(serveStatic({ root: 'dist' }))
serve({ fetch: app.fetch, hostname: process.env.HOST, port: Number(process.env.PORT) })
