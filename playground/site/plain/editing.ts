import { enableVisualEditing } from '@inkpath/overlay'
import { showDraftBanner } from '@inkpath/overlay/draft-banner'
import { studioLink } from '../studio-link.js'

const studio = document.documentElement.dataset.studio!

enableVisualEditing({
  allowedOrigins: studio,
  resolveHref: (info) => studioLink(studio, info),
  // Without `refresh` the page would reload, which works too.
  async refresh() {
    const response = await fetch(location.href)
    if (response.status >= 500) throw new Error(`The site answered ${response.status}.`)
    const page = new DOMParser().parseFromString(await response.text(), 'text/html')
    const content = page.getElementById('app')
    if (!content) return false
    document.getElementById('app')?.replaceWith(content)
  },
})

showDraftBanner({ exitUrl: '/api/draft/disable', insideStudio: 'hide' })
