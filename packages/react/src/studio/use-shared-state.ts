'use client'

import { useEffect } from 'react'
import { addShare } from './shared-state.js'

/** Shares a JSON value with the previews of `usePreviewFrame`, while the component is mounted. */
export function useSharedState(key: string, value: unknown): void {
  useEffect(() => addShare({ key, value }), [key, value])
}
