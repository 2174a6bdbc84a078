// No script can hold `:hover`. So the styles of the panels around a field are noted while the
// pointer is on it, and those that hide once it has left are set back, with nothing added
// to the DOM.

import { onAbort } from '@inkpath/stega-encoder/internal'
import { selectorOf } from '@inkpath/studio-bridge/fields/internal'
import { floatsFreely } from '../geometry/popups.js'
import { adoptStyles } from '../page/adopt-styles.js'
import { lineageOf } from '../page/composed-tree.js'

const HIDING = ['display', 'visibility', 'opacity', 'maxHeight', 'clipPath', 'scale'] as const
const PINNED = [...HIDING, 'pointerEvents', 'transform', 'translate'] as const

type Styles = Record<(typeof PINNED)[number], string>

function stylesOf(panel: Element) {
  const style = getComputedStyle(panel)
  return Object.fromEntries(PINNED.map((name) => [name, style[name]])) as Styles
}

function isHiding(panel: Element, noted: Styles) {
  const now = stylesOf(panel)
  // At the start of a transition the value is still the old one.
  const fades = (animation: Animation) =>
    /^(opacity|visibility|max-height|clip-path|scale)$/.test(
      (animation as CSSTransition).transitionProperty,
    )
  return HIDING.some((name) => now[name] !== noted[name]) || panel.getAnimations().some(fades)
}

function pinPanel(panel: Element, { display, ...styles }: Styles, signal: AbortSignal) {
  const animation = panel.animate([styles, styles], { fill: 'forwards' })
  onAbort(signal, () => animation.cancel())
  // What only an animation displays is inert, so that takes a rule.
  const selector = getComputedStyle(panel).display !== display && selectorOf(panel)
  if (selector) adoptStyles(panel, `${selector}{display:${display}!important}`, signal)
}

export function createPins() {
  let content: Element | undefined
  let panels: Element[] = []
  let noted: Styles[] = []

  return {
    /** The pointer is on this element. */
    note(element: Element) {
      if (element !== content) panels = lineageOf(element).filter(floatsFreely)
      content = element
      noted = panels.map(stylesOf)
    },
    /** The pointer has left. The panels stay until `signal` aborts. */
    pin(signal: AbortSignal) {
      for (const [index, panel] of panels.entries())
        if (isHiding(panel, noted[index]!)) pinPanel(panel, noted[index]!, signal)
    },
    forget() {
      content = undefined
      panels = []
    },
  }
}
