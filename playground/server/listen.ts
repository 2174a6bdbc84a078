import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { getRequestListener } from '@hono/node-server'
import type { Hono } from 'hono'

interface Listener {
  port: number
  /** Requests wait until this is called: each app needs the other's port before it can exist. */
  serve(app: Hono): void
  close(): void
}

/** Listens on loopback: on `port` if it is free, else on any free one. */
export async function listen(port: number): Promise<Listener> {
  let serve!: (app: Hono) => void
  const app = new Promise<Hono>((resolve) => (serve = resolve))
  const server = createServer(
    getRequestListener(async (request) => (await app).fetch(request), {
      overrideGlobalObjects: false,
    }),
  )
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening')
  } catch (error) {
    if (port === 0 || (error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error
    console.log(`Port ${port} is busy, so another is used.`)
    return listen(0)
  }
  return {
    port: (server.address() as AddressInfo).port,
    serve,
    close() {
      server.close()
      server.closeAllConnections()
    },
  }
}
