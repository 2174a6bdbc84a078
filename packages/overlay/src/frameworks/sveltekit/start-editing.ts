import { goto, refreshAll } from '$app/navigation'
import { navigating, page } from '$app/state'
import { tick } from 'svelte'
import type { VisualEditingOptions } from '../../options.js'
import { editDraftPage } from '../draft/edit-draft-page.js'
import type { PageSettings } from '../draft/page-settings.js'
import type { Router } from '../session/router.js'
import type { AppContexts } from '../session/sessions.js'

async function navigationEnded() {
  while (navigating.complete) {
    // It rejects when another navigation takes over.
    await navigating.complete.catch(() => {})
    await new Promise((resolve) => setTimeout(resolve))
  }
}

const router: Router = {
  navigate: (url, type) => goto(url, { replaceState: type === 'replace' }),
  async refresh() {
    // A refresh cancels a navigation that is under way, and a navigation cancels a refresh.
    let url
    do {
      await navigationEnded()
      url = page.url.href
      await refreshAll()
    } while (navigating.complete || url !== page.url.href)
    await tick()
    if (page.status >= 500) throw new Error(`A load function failed: ${page.error?.message}`)
  },
}

export const startEditing = (
  settings: PageSettings,
  options: () => VisualEditingOptions,
  contexts: AppContexts,
) => editDraftPage(settings, options, { router, contexts })
