'use client'

import type { Editable, SlotOptions, VisualEditingController } from '@inkpath/overlay'
import { useLayoutEffect, useState, type ReactNode } from 'react'
import { createPortal } from 'react-dom'
import { useLatest } from '../use-latest.js'

interface Props extends Pick<SlotOptions, 'placement' | 'exclusive'> {
  controller: VisualEditingController
  editable: Editable
  /** The overlay took the slot away. */
  onDismiss?: () => void
  children: ReactNode
}

/** Renders its children in one of the overlay's slots, where they keep the app's React context. */
export function SlotPortal(props: Props): ReactNode {
  const { controller, editable, placement, exclusive, children } = props
  const onDismiss = useLatest(props.onDismiss)
  const [element, setElement] = useState<HTMLElement>()

  useLayoutEffect(() => {
    let mounted = true
    const onRemove = () => mounted && onDismiss.current?.()
    const slot = controller.createSlot(editable, { placement, exclusive, onRemove })
    setElement(slot.element)
    return () => {
      mounted = false
      slot.remove()
    }
  }, [controller, editable, placement, exclusive, onDismiss])

  return element ? createPortal(children, element) : null
}
