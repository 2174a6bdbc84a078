import { defineNuxtPlugin } from 'nuxt/app'
import { readPageSettings } from '../draft/page-settings.js'

export default defineNuxtPlugin((app) => {
  const settings = readPageSettings()
  if (!settings) return
  // After hydration, which must find the page as the server wrote it.
  app.hooks.hookOnce('app:suspense:resolve', () => {
    import('./inkpath-editing.js')
      .then(({ startEditing }) => app.runWithContext(() => startEditing(settings)))
      .catch((error) => console.error('Inkpath: starting visual editing failed.', error))
  })
})
