import { contain } from '@inkpath/stega-encoder/internal'
import options from 'virtual:inkpath/client'
import { editDraftPage } from '../draft/edit-draft-page.js'
import { readPageSettings } from '../draft/page-settings.js'
import { morphPage } from '../morph/morph-page.js'
import { loadPage, type Router } from '../session/router.js'

const hasClientRouter = () => document.querySelector('[name=astro-view-transitions-enabled]')

const router: Router = {
  async navigate(url, type) {
    if (!hasClientRouter()) return loadPage(url, type)
    const { navigate } = await import('astro:transitions/client')
    await navigate(url, { history: type })
  },
  // Astro's own `navigate` would scroll to the top, and replace the whole body.
  refresh: morphPage,
}

export function startEditing() {
  const settings = readPageSettings()
  const session =
    settings &&
    contain('starting visual editing', () => editDraftPage(settings, () => options, { router }))
  if (session) document.addEventListener('astro:page-load', session.update)
}
