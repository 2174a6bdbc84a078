// Starts the tests' Payload and site for a person. With `--no-marks`, the site has only the overlay.
import { startServer } from '../harness/server.js'
import { createArticle } from './content.js'
import { preparePayload } from './prepare-payload.js'
import { serveSite } from './serve-site.js'
import { startPayload } from './start-payload.js'

await preparePayload()
console.log('Payload: start…')
const site = await startServer('localhost')
const payload = await startPayload(site.origin)
const settings = await serveSite(site, payload)
settings.marks = !process.argv.includes('--no-marks')
for (const collection of ['pages', 'posts']) await createArticle(payload.api, collection)

const { chief, writer } = payload.users
console.log(`
A page, which waits for Save:  ${payload.origin}/admin/collections/pages/1
A post, which saves itself:    ${payload.origin}/admin/collections/posts/1

Log in as ${chief.email}, or with fewer rights as ${writer.email}.
The password is ${chief.password}. Then open Live Preview with the eye button.
Ctrl+C stops, and deletes the content.`)

for (const signal of ['SIGINT', 'SIGTERM']) {
  process.once(signal, () => payload.stop().then(() => process.exit(0)))
}
