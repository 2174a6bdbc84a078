// The module knows this file by its name, to keep visitors from prefetching its chunk.

import options from '#build/inkpath-client.mjs'
import { messageOf } from '@inkpath/stega-encoder/internal'
import { useNuxtApp, useRouter, useRuntimeConfig } from 'nuxt/app'
import { nextTick } from 'vue'
import { editDraftPage } from '../draft/edit-draft-page.js'
import type { PageSettings } from '../draft/page-settings.js'
import { loadPage, type Router } from '../session/router.js'
import { useDraftMode } from './use-draft-mode.js'

export function startEditing(settings: PageSettings) {
  const app = useNuxtApp()
  const routes = useRouter()
  const draft = useDraftMode()
  const base = useRuntimeConfig().app.baseURL.replace(/\/?$/, '/')
  /** `useAsyncData` keeps its errors, and does not throw them. */
  const errors = () => Object.values(app.payload._errors).filter(Boolean)

  const router: Router = {
    navigate: (url, type) =>
      url.startsWith(base) ? routes[type](url.slice(base.length - 1)) : loadPage(url, type),
    async refresh() {
      const known = errors()
      // What `refreshNuxtData` does, but with no wait for an idle moment, which a frame may not get.
      await app.hooks.callHookParallel('app:data:refresh', undefined)
      await nextTick()
      // A page that is not published yet is not found, which is no failure.
      const failure = errors().find((error) => !known.includes(error) && error?.statusCode !== 404)
      if (failure) throw new Error(`Loading the page's data failed: ${messageOf(failure)}`)
    },
  }

  const refresh: typeof options.refresh = (update) => {
    draft.value.perspective = update.perspective ?? draft.value.perspective
    return options.refresh ? app.runWithContext(() => options.refresh!(update)) : false
  }

  const site = { router, contexts: { vue: app.vueApp._context } }
  const session = editDraftPage(settings, () => ({ ...options, refresh }), site)
  routes.afterEach(session.update)
}
