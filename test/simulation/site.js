import { REFS } from './cms.js'

/**
 * The site in a preview. It shows the document as the CMS had it at its last render, and its
 * refresh is slow, fails or never ends.
 */
export function createSite({ clock, random, cms, tally, weather, bug }) {
  const site = { shown: undefined, failed: false, refresh, attach }

  function render() {
    const value = site.shown && cms.valueOf(REFS[0])
    return new Promise((resolve, reject) => {
      const fails = random.chance(weather.refreshFailures)
      site.failed = fails
      if (fails) tally.failedRefreshes++
      if (fails && random.chance(0.1)) return
      clock.after(random.below(800), window, () => {
        if (fails) return reject(new Error('The site is down.'))
        site.shown = value ?? site.shown
        resolve()
      })
    })
  }

  function refresh() {
    return bug.refresh?.(render()) ?? render()
  }

  function attach(connection, store) {
    if (!bug.hidesDocuments) connection.send('documents', { documents: REFS })
    // It takes a DOM to notice a page that is older than its document's first load.
    store.onChange(({ document }) => {
      if (!document.locale) site.shown ??= cms.valueOf(REFS[0])
    })
    site.retry = () => connection.refresh({ source: 'manual' })
  }

  return site
}
