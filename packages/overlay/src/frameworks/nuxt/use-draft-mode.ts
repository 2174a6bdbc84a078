import { useRequestEvent, useState } from 'nuxt/app'
import type { Ref } from 'vue'
import { readPageSettings, type DraftState } from '../draft/page-settings.js'

/** Whether this is a draft, and which content to load. It follows the studio's switch. */
export function useDraftMode(): Readonly<Ref<DraftState>> {
  return useState('inkpath-draft', (): DraftState => {
    const onServer = useRequestEvent()?.context.draft as DraftState | undefined
    if (onServer) return { ...onServer }
    const settings = typeof document === 'undefined' ? undefined : readPageSettings()
    return { enabled: Boolean(settings), perspective: settings?.perspective ?? 'published' }
  })
}
