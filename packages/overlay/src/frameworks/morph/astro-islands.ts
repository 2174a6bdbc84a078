// Once an Astro island has hydrated, its content belongs to its framework. It renders again when
// its `props` attribute is set, with the slots that it finds inside itself.

export const ISLAND = 'astro-island'

export const isHydrated = (element: Element) => element.matches(`${ISLAND}:not([ssr])`)

/** Astro writes the code for each `client:` directive only into pages that use it. */
export function lacksIslandCode(fresh: Document): boolean {
  const { Astro: directives = {} } = window as { Astro?: object }
  return [...fresh.querySelectorAll(ISLAND)].some(
    (island) => !(island.getAttribute('client')! in directives),
  )
}

const slotsOf = (island: Element) =>
  [...island.querySelectorAll('astro-slot,template[data-astro-template]')].filter(
    (slot) => slot.closest(ISLAND) === island,
  )

const nameOf = (slot: Element) =>
  slot.getAttribute('name') || slot.getAttribute('data-astro-template') || 'default'

/** `morphContent` makes the children of its first element like those of its second. */
export function updateIsland(
  island: Element,
  fresh: Element,
  morphContent: (element: Element, fresh: Element) => void,
) {
  const shown = slotsOf(island)
  for (const freshSlot of slotsOf(fresh)) {
    const slot = shown.find((other) => nameOf(other) === nameOf(freshSlot))
    if (slot) morphContent(slot, freshSlot)
    else {
      // A slot that the component does not show at the moment is handed over in a template.
      const template = document.createElement('template')
      template.dataset.astroTemplate = nameOf(freshSlot)
      const { content = freshSlot } = freshSlot as Partial<HTMLTemplateElement>
      template.content.append(...content.childNodes)
      island.append(template)
    }
  }
  // A renderer leaves an island alone unless it looks fresh from the server.
  island.setAttribute('ssr', '')
  island.setAttribute('props', fresh.getAttribute('props') ?? '{}')
}
