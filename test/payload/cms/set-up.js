// `node set-up.js import-map` before the build, and `node set-up.js users` on a new database.
import { generateImportMap, getPayload } from 'payload'
import config from './payload.config.js'

if (process.argv[2] === 'import-map') await generateImportMap(await config, { log: false })
else {
  const payload = await getPayload({ config })
  for (const data of JSON.parse(process.env.USERS)) {
    await payload.create({ collection: 'users', data })
  }
}
process.exit(0)
