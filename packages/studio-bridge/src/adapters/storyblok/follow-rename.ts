import type { AdapterHost } from '../../protocol/adapter.js'

/** The editor may load the new address itself, and knows it better, so it gets a head start. */
const HEAD_START_MS = 500

export type StoryPath = (slug: string) => string | undefined

/** The page's path with the story's new name in place of its last segment. */
export function renamedPath(pathname: string, slug: string): string {
  const name = encodeURIComponent(slug.split('/').findLast(Boolean) ?? '')
  return name ? pathname.replace(/[^/]+?(?=(?:\.html?)?\/?$)/, name) : pathname
}

/** Takes the page to a renamed story, whose old address would refresh into a 404. */
export function followRename(host: AdapterHost, storyPath?: StoryPath) {
  let timer: ReturnType<typeof setTimeout> | undefined
  let outdated: string | undefined
  const here = () => location.pathname + location.search

  const isLeaving = () => outdated === here()

  function stop() {
    clearTimeout(timer)
    removeEventListener('beforeunload', stop)
  }

  function start(slug: string) {
    stop()
    const path = storyPath?.(slug) ?? renamedPath(location.pathname, slug)
    const target = new URL(path, location.origin)
    target.search ||= location.search
    outdated = target.pathname + target.search === here() ? undefined : here()
    if (!outdated) return
    addEventListener('beforeunload', stop)
    timer = setTimeout(() => {
      stop()
      if (isLeaving()) host.emit('navigate', { type: 'replace', url: target.href })
    }, HEAD_START_MS)
  }

  return { start, stop, isLeaving }
}
