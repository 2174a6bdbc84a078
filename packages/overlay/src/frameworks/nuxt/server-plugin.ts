import { draftHeaders } from '@inkpath/studio-bridge/draft-mode'
import { setResponseHeaders, type H3Event } from 'h3'
import type { NitroApp } from 'nitropack/types'
import { visitorState } from '../draft/draft-server.js'
import type { DraftState } from '../draft/page-settings.js'
import { routePath, runtimeConfig, server } from './server.js'

const draftOf = (event: H3Event) => event.context.draft as DraftState | undefined

function keepFromCaches(event: H3Event) {
  const isAsset = () => event.path.includes(runtimeConfig().app.buildAssetsDir)
  if (draftOf(event)?.enabled && !event.handled && !isAsset()) {
    setResponseHeaders(event, draftHeaders)
  }
}

export default ({ hooks }: NitroApp) => {
  hooks.hook('request', async (event) => {
    const draft = await server.stateOf(event)
    // A cached handler shares this context, and what it renders goes to every visitor.
    Object.defineProperty(event.context, 'draft', {
      configurable: true,
      get: () => (event.context.cache ? visitorState() : draft),
    })
    keepFromCaches(event)
  })
  // Again, in case the site's handler has asked for caching.
  hooks.hook('beforeResponse', keepFromCaches)
  hooks.hook('render:html', (html, { event }) => {
    const draft = draftOf(event)
    if (draft?.enabled) html.head.push(server.tagFor(draft, routePath()))
  })
}
