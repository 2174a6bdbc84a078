import { createCms } from './cms/create-cms.js'
import { openDatabase, storedSecret } from './cms/storage/database.js'
import { listen } from './server/listen.js'
import { createSite } from './site/server/create-site.js'

export interface PlaygroundOptions {
  /** Holds the database. It is made if missing. */
  dataFolder: string
  /**
   * The port of the CMS and its studio. A busy one is replaced by a free one.
   * @default any free port
   */
  cmsPort?: number
  /** @default any free port */
  sitePort?: number
  /**
   * Another site's route that enters draft mode. The studio then previews that site.
   * @default starts the sample site
   */
  previewUrl?: string
  /**
   * Signs preview URLs. The site needs the same one.
   * @default random, and kept in the database
   */
  draftSecret?: string
  /**
   * Lets the site's server read drafts.
   * @default random, and kept in the database
   */
  readToken?: string
}

export interface Playground {
  studioUrl: string
  siteUrl: string
  close(): void
}

/** `localhost` and `127.0.0.1` are different sites to a browser, as a real CMS and site are. */
export async function startPlayground(options: PlaygroundOptions): Promise<Playground> {
  const database = openDatabase(options.dataFolder)
  const draftSecret = options.draftSecret ?? storedSecret(database, 'draft')
  const readToken = options.readToken ?? storedSecret(database, 'read')

  const cms = await listen(options.cmsPort ?? 0)
  const site = options.previewUrl ? undefined : await listen(options.sitePort ?? 0)
  const cmsOrigin = `http://localhost:${cms.port}`
  const previewUrl = options.previewUrl ?? `http://127.0.0.1:${site?.port}/api/draft/enable`
  const shared = { cmsOrigin, draftSecret, readToken }

  function close() {
    cms.close()
    site?.close()
    database.close()
  }

  try {
    await Promise.all([
      createCms({ ...shared, database, previewUrl }).then(cms.serve),
      site && createSite(shared).then(site.serve),
    ])
  } catch (error) {
    close()
    throw error
  }
  return { studioUrl: cmsOrigin, siteUrl: new URL(previewUrl).origin, close }
}
