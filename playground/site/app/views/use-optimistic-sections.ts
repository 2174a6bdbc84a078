import { useOptimistic } from '@inkpath/react'
import type { Page, Section } from '../../content.js'

/**
 * The overlay shows typed text by itself. This does the same for what is not text, the order of
 * the sections and a banner's look, so that neither waits for the save.
 */
export function useOptimisticSections(page: Page): Section[] {
  return useOptimistic<Section[], Page>(page.sections, (sections, { id, document }) => {
    if (id !== page._id) return sections
    // The edited document has no marks and no expanded references, so the rest comes from the server.
    return document.sections.flatMap((edited) => {
      const section = sections.find(({ _key }) => _key === edited._key)
      if (section?._type !== 'banner' || edited._type !== 'banner') return section ?? []
      return { ...section, colour: edited.colour, radius: edited.radius }
    })
  })
}
