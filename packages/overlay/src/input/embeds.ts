// Frames and players keep the pointer's events to themselves. A frame of the same origin is
// listened to like the page. Any other, if it lies in an editable, is made to let the pointer through.

import { onAbort } from '@inkpath/stega-encoder/internal'
import { pointInPage } from '../geometry/frames.js'
import { IGNORED } from '../page/attributes.js'
import { closest, innerRootOf, lineageOf } from '../page/composed-tree.js'
import { targetOf } from './hit-test.js'
import type { Needs } from './parts.js'

const EMBEDS = 'iframe,embed,object,video[controls],audio[controls]'

/** How long after a change of the page, in milliseconds, it is searched for new embeds. */
const DELAY = 150

/** A frame's event, with `x` and `y` in the page's viewport. The site's own stays as it is. */
function asInPage(event: Event, shown: Document): Event {
  const point = 'x' in event ? pointInPage(shown, event as MouseEvent) : {}
  return new Proxy(event, {
    get(_, key) {
      const value = Reflect.get(Object.hasOwn(point, key) ? point : event, key)
      return typeof value === 'function' ? value.bind(event) : value
    },
  })
}

export function reachIntoEmbeds({ state, page, life }: Needs<'state' | 'page' | 'life'>): void {
  const embeds = new Set<Element>()
  const frames = new Map<Element, { shown: Document; end: AbortController }>()
  /** An animation changes a style and leaves no trace in the DOM. */
  const sieves = new Map<Element, Animation>()
  let timer: ReturnType<typeof setTimeout> | undefined

  function leave(frame: Element) {
    const { shown, end } = frames.get(frame)!
    frames.delete(frame)
    end.abort()
    page.revisit([...page.known.keys()].filter(({ ownerDocument }) => ownerDocument === shown))
  }

  function enter(frame: Element, shown: Document) {
    const end = new AbortController()
    const options = { capture: true, signal: end.signal }
    frames.set(frame, { shown, end })
    for (const [type, listener] of life.listeners) {
      const relay = (event: Event) =>
        innerRootOf(frame) === shown && listener(asInPage(event, shown) as never)
      shown.defaultView!.addEventListener(type, relay, options)
    }
    shown.addEventListener('load', onLoad, options)
    page.discover(frame)
    search(shown)
  }

  const isInEditable = (embed: Element) =>
    !closest(embed, IGNORED) && lineageOf(embed).some((element) => page.fieldsAt(element).length)

  function update() {
    for (const embed of embeds) {
      const isThere = embed.isConnected && embed.ownerDocument.defaultView
      const shown = isThere && (innerRootOf(embed) as Document | null)
      if (frames.has(embed) && frames.get(embed)!.shown !== shown) leave(embed)
      if (shown && !frames.has(embed)) enter(embed, shown)
      if (!isThere) embeds.delete(embed)
      // One that the editor went into with Alt stays usable until the focus leaves it.
      const isInUse = embed.ownerDocument.activeElement === embed && embed.localName === 'iframe'
      const isOwn = (embed as HTMLIFrameElement).contentDocument
      const sieved =
        isThere && !isOwn && state.enabled && !state.bypassed && !isInUse && isInEditable(embed)
      if (sieved && !sieves.has(embed)) {
        sieves.set(embed, embed.animate({ pointerEvents: ['none', 'none'] }, { fill: 'forwards' }))
      } else if (!sieved) {
        sieves.get(embed)?.cancel()
        sieves.delete(embed)
      }
    }
  }

  function search(root: ParentNode) {
    for (const embed of root.querySelectorAll(EMBEDS)) embeds.add(embed)
  }

  function onLoad(event: Event) {
    const target = targetOf(event)
    if (!target?.matches(EMBEDS)) return
    embeds.add(target)
    update()
  }

  function searchAll() {
    timer = undefined
    for (const root of [document, ...[...frames.values()].map(({ shown }) => shown)]) search(root)
    update()
  }

  document.addEventListener('load', onLoad, { capture: true, signal: life.signal })
  // Those in shadow roots are found as the pointer comes near.
  life.listen('pointerover', (event) => {
    const root = targetOf(event)?.getRootNode()
    if (root?.nodeType !== Node.DOCUMENT_FRAGMENT_NODE) return
    search(root as ShadowRoot)
    update()
  })
  state.on('change', update)
  state.on('editables', () => (timer ??= setTimeout(searchAll, DELAY)))
  onAbort(life.signal, () => {
    clearTimeout(timer)
    for (const { end } of frames.values()) end.abort()
    for (const sieve of sieves.values()) sieve.cancel()
  })
  searchAll()
}
