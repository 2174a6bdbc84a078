'use client'

import { useEffect, useState } from 'react'

function focusedElement(root: DocumentOrShadowRoot = document): HTMLElement | null {
  const element = root.activeElement as HTMLElement | null
  return (element?.shadowRoot && focusedElement(element.shadowRoot)) ?? element
}

/** On unmounting, gives the focus back to what had it before, unless it has gone elsewhere. */
export function useReturnFocus(): void {
  const [opener] = useState(() => focusedElement())
  useEffect(
    () => () => {
      // The opener may be the overlay's label, which is drawn again with the next frame.
      requestAnimationFrame(() => {
        const isLost = document.hasFocus() && document.activeElement === document.body
        if (isLost) opener?.focus({ preventScroll: true })
      })
    },
    [opener],
  )
}
