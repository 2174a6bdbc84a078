import { once } from 'node:events'
import { createServer } from 'node:net'

/** Holds a free loopback port until `release`, for a program that must be told its port. */
export async function reservePort() {
  const holder = createServer().listen(0, '127.0.0.1').unref()
  await once(holder, 'listening')
  return { port: holder.address().port, release: () => once(holder.close(), 'close') }
}
