// Typing in place never touches a node that a framework owns. The site's element is hidden, and a
// copy of it, the stand-in, is edited beside it: the site's CSS and layout apply to the copy, while
// the framework goes on rendering the original. If a render replaces the original, the stand-in
// moves to its successor. In the end the copy goes, and so does the one attribute on the original.

import { attempt, onAbort } from '@inkpath/stega-encoder/internal'
import { HOST_TAG, IGNORE_ATTRIBUTE } from '../../page/attributes.js'
import { css } from '../../ui/elements.js'
import { adoptStyles } from '../../page/adopt-styles.js'
import type { EditingContext } from '../editing-context.js'
import { RENDER_GAP } from '../session/on-leaving.js'
import { keepStyles } from './keep-styles.js'

const HIDDEN = 'data-inkpath-hidden'

/** What a site must not hear of, lest it follow a link, close its dialog or take over a paste. */
const PRIVATE_EVENTS =
  'pointerdown pointerup mousedown mouseup click dblclick focusin focusout beforeinput input paste cut drop'

// In a layer, `!important` also beats a site's own, whatever its selector.
const styles = (accent: string) =>
  css`
    @layer inkpath {
      [data-inkpath-hidden] {
        display: none !important;
      }
      inkpath-run,
      inkpath-text {
        all: unset !important;
      }
      inkpath-text[contenteditable] {
        /* The "all" above also resets what makes it editable in Chromium and Safari. */
        -webkit-user-modify: read-write !important;
        user-select: text !important;
        cursor: text !important;
      }
      inkpath-text[data-typed] {
        white-space-collapse: preserve !important;
      }
      inkpath-text:empty {
        display: inline-block !important;
        min-width: 0.5em !important;
        min-height: 1lh !important;
        vertical-align: top !important;
      }
      [data-inkpath-stand-in] {
        outline: none !important;
      }
      [data-inkpath-stand-in='editing'] {
        outline: 2px solid var(--_accent) !important;
        outline-offset: 4px !important;
        caret-color: auto;
      }
      [data-inkpath-stand-in='editing'][data-inkpath-editor] {
        outline-offset: 10px !important;
      }
    }
  `.replace('var(--_accent)', accent)

/** Whether a copy of this element would look like it, and do no harm. */
export const canStandIn = (element: Element): element is HTMLElement =>
  element instanceof HTMLElement &&
  element.ownerDocument === document &&
  !element.matches('html,body,option,textarea,dialog,[popover],:read-write') &&
  !element.localName.includes('-') &&
  !element.shadowRoot &&
  !element.querySelector(HOST_TAG) &&
  element.getClientRects().length > 0

/** An entrance would play again for a new element, and for one that is displayed again. */
function skipEntrances(element: Element) {
  // An endless animation cannot be finished.
  for (const animation of element.getAnimations({ subtree: true }))
    attempt(() => animation.finish())
}

export interface StandInOptions {
  original: HTMLElement
  copy: HTMLElement
  signal: AbortSignal
  /** The elements that may have taken the original's place. */
  findSuccessors(): Element[]
  /** The copy was out of the page, and so has lost the focus. */
  onReturn(): void
  /** There is no place left for the copy. */
  onLost(): void
}

/** Shows `copy` in place of `original`, until `signal` aborts. */
export function standIn({ view }: EditingContext, options: StandInOptions) {
  const { copy, signal, findSuccessors, onReturn, onLost } = options
  let { original } = options
  let timer: ReturnType<typeof setTimeout> | undefined
  let releaseStyles = () => {}

  function place() {
    releaseStyles()
    copy.remove()
    original.removeAttribute(HIDDEN)
    const restoreStyles = keepStyles(original, copy)
    original.setAttribute(HIDDEN, '')
    // Only the first summary is the label of its <details>, even if it is hidden.
    original[original.matches('summary') ? 'before' : 'after'](copy)
    skipEntrances(copy)
    releaseStyles = restoreStyles()
  }

  function follow() {
    if (!original.isConnected) {
      const alike = findSuccessors().filter(({ localName }) => localName === original.localName)
      const successor = alike.find(({ className }) => className === original.className) ?? alike[0]
      if (successor && canStandIn(successor)) {
        original.removeAttribute(HIDDEN)
        original = successor
      }
    }
    // A site may render nothing for an emptied text. The copy then stays where it is.
    if (
      original.isConnected &&
      (copy.parentNode !== original.parentNode || !original.hasAttribute(HIDDEN))
    ) {
      if (copy.parentNode === original.parentNode) original.setAttribute(HIDDEN, '')
      else {
        place()
        onReturn()
      }
    }
    clearTimeout(timer)
    if (!copy.isConnected) timer = setTimeout(onLost, RENDER_GAP)
  }

  const accent = getComputedStyle(view.root.host).getPropertyValue('--_accent') || 'Highlight'
  adoptStyles(original, styles(accent), signal)
  copy.setAttribute(IGNORE_ATTRIBUTE, '')
  copy.setAttribute('data-inkpath-stand-in', 'editing')
  copy.draggable = false
  for (const type of PRIVATE_EVENTS.split(' '))
    copy.addEventListener(type, (event) => event.stopPropagation())
  // It may be, or be in, a link, a button or a label.
  copy.addEventListener('click', (event) => event.preventDefault())
  place()

  const observer = new MutationObserver(follow)
  for (const root of new Set([document, original.getRootNode()])) {
    observer.observe(root, { subtree: true, childList: true, attributeFilter: [HIDDEN] })
  }
  onAbort(signal, () => {
    observer.disconnect()
    clearTimeout(timer)
    releaseStyles()
    copy.remove()
    original.removeAttribute(HIDDEN)
    skipEntrances(original)
  })
}
